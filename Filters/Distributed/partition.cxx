#include "Distributed/partition.h"

#include "base/disjoint_sets.h"

#include <metis.h>

#include <array>
#include <numeric>

namespace subdiv::distributed {
namespace {

/// Faces, linked along their edges, as METIS reads them.
struct FaceGraph
{
  FaceGraph(const Topology& topology, const Points& points, const std::vector<Index>& faces) : offsets(faces.size() + 1)
  {
    std::vector<idx_t> place(topology.face_count(), no_index);
    for (Index position = 0; position < size_of(faces); ++position)
      place[faces[position]] = position;
    std::vector<std::array<idx_t, 3>> links;
    for (const Index face : faces) {
      work.push_back(topology.sides(face));
      for (Index edge = topology.first_corner(face); edge < topology.first_corner(face + 1); ++edge)
        if (const idx_t other = place[topology.face_of(topology.across[edge])];
            other != no_index && other != place[face]) {
          const idx_t weight = coupling(topology, points, edge);
          links.insert(links.end(), {{place[face], other, weight}, {other, place[face], weight}});
        }
    }
    std::sort(links.begin(), links.end());
    for (const auto& [from, to, weight] : links) {
      if (offsets[from + 1] == 0 || neighbours.back() != to) {
        ++offsets[from + 1];
        neighbours.push_back(to);
        couplings.push_back(0);
      }
      couplings.back() += weight;
    }
    std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  }

  /// Thin faces are tied strongly across their long edges, and the smoother suffers if they are parted there.
  static idx_t coupling(const Topology& topology, const Points& points, Index edge)
  {
    const auto length = [&](Index corner) {
      return (points.row(topology.vertex[corner]) - points.row(topology.vertex[topology.next(corner)])).stableNorm();
    };
    const double aspect = 2 * length(edge) / (length(topology.previous(edge)) + length(topology.next(edge)));
    return aspect > 1 ? static_cast<idx_t>(std::lround(std::min(aspect, 32.0))) : 1;
  }

  std::vector<idx_t> offsets, neighbours, couplings, work;
};

/// A part below `count` for each of `faces`. Some parts may be left empty.
std::vector<idx_t> metis_parts(const Topology& topology, const Points& points, const std::vector<Index>& faces,
                               idx_t count)
{
  std::vector<idx_t> parts(faces.size(), 0);
  if (size_of(faces) <= count)
    std::iota(parts.begin(), parts.end(), 0);
  if (size_of(faces) <= count || count == 1)
    return parts;

  FaceGraph graph(topology, points, faces);
  // Bisection balances a few faces better than the k-way method does.
  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  options[METIS_OPTION_SEED] = 1;
  idx_t face_count = size_of(faces), constraints = 1, cut = 0;
  const int status = METIS_PartGraphRecursive(&face_count, &constraints, graph.offsets.data(), graph.neighbours.data(),
                                              graph.work.data(), nullptr, graph.couplings.data(), &count, nullptr,
                                              nullptr, options.data(), &cut, parts.data());
  if (status == METIS_ERROR_MEMORY)
    throw std::bad_alloc();
  if (status != METIS_OK)
    throw NotDistributable("METIS could not partition the mesh");
  return parts;
}

/// Deals `faces` out to the first ranks, at most `count` of them. Returns how many got some.
int deal(const Topology& topology, const Points& points, const std::vector<Index>& faces, int count,
         DisjointSets& together, std::vector<int>& rank_of_face)
{
  std::vector<idx_t> parts = metis_parts(topology, points, faces, count), part_of_set(topology.face_count(), no_index);
  for (Index position = 0; position < size_of(faces); ++position) {
    idx_t& shared = part_of_set[together.find(faces[position])];
    parts[position] = shared = shared == no_index ? parts[position] : shared;
  }
  std::vector<int> rank_of_part(count, no_index);
  int used = 0;
  for (Index position = 0; position < size_of(faces); ++position) {
    int& rank = rank_of_part[parts[position]];
    if (rank == no_index)
      rank = used++;
    rank_of_face[faces[position]] = rank;
  }
  return used;
}

} // namespace

Partition partition(const Topology& topology, const Points& points, const std::vector<char>& domain,
                    Communicator& communicator, const std::vector<char>& unbroken)
{
  Partition result;
  std::vector<int>& ranks = result.rank_of_face;
  if (communicator.rank() == 0) {
    std::vector<Index> solved, only_shown;
    for (Index face = 0; face < topology.face_count(); ++face)
      (domain.empty() || domain[face] ? solved : only_shown).push_back(face);
    ranks.resize(topology.face_count());
    DisjointSets together(topology.face_count());
    const auto is_solved = [&](Index edge) { return domain.empty() || domain[topology.face_of(edge)]; };
    for (Index edge = 0; edge < size_of(unbroken); ++edge)
      if (unbroken[edge] && is_solved(edge) && is_solved(topology.across[edge]))
        together.join(topology.face_of(edge), topology.face_of(topology.across[edge]));
    const int solvers = deal(topology, points, solved, communicator.size(), together, ranks);
    deal(topology, points, only_shown, solvers, together, ranks);
  }
  communicator.broadcast(ranks);
  if (!communicator.keep_first(*std::max_element(ranks.begin(), ranks.end()) + 1))
    return result;

  double corners = 0;
  for (Index face = 0; face < topology.face_count(); ++face)
    if (ranks[face] == communicator.rank()) {
      result.own.faces.push_back(face);
      corners += topology.sides(face);
    }
  const double fraction = corners / topology.corner_count();
  result.own.share = {fraction, communicator.sum_on_machine(fraction)};
  return result;
}

} // namespace subdiv::distributed
