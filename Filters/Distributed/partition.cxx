#include "Distributed/partition.h"

#include <metis.h>

#include <array>
#include <numeric>

namespace subdiv::distributed {
namespace {

/// A part below `count` for each of `faces`. Some parts may be left empty.
std::vector<idx_t> metis_parts(const Topology& topology, const std::vector<Index>& faces, idx_t count)
{
  std::vector<idx_t> parts(faces.size(), 0);
  if (size_of(faces) <= count)
    std::iota(parts.begin(), parts.end(), 0);
  if (size_of(faces) <= count || count == 1)
    return parts;

  std::vector<idx_t> place(topology.face_count(), no_index), offsets{0}, neighbours, weights;
  for (Index position = 0; position < size_of(faces); ++position)
    place[faces[position]] = position;
  std::vector<std::pair<idx_t, idx_t>> links;
  for (const Index face : faces) {
    weights.push_back(topology.sides(face));
    for (Index edge = topology.first_corner(face); edge < topology.first_corner(face + 1); ++edge)
      if (const idx_t other = place[topology.face_of(topology.across[edge])]; other != no_index && other != place[face])
        links.insert(links.end(), {{place[face], other}, {other, place[face]}});
  }
  std::sort(links.begin(), links.end());
  links.erase(std::unique(links.begin(), links.end()), links.end());
  offsets.resize(faces.size() + 1, 0);
  for (const auto& [from, to] : links) {
    ++offsets[from + 1];
    neighbours.push_back(to);
  }
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());

  // Bisection balances a few faces better than the k-way method does.
  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  options[METIS_OPTION_SEED] = 1;
  idx_t face_count = size_of(faces), constraints = 1, cut = 0;
  const int status =
      METIS_PartGraphRecursive(&face_count, &constraints, offsets.data(), neighbours.data(), weights.data(), nullptr,
                               nullptr, &count, nullptr, nullptr, options.data(), &cut, parts.data());
  if (status == METIS_ERROR_MEMORY)
    throw std::bad_alloc();
  if (status != METIS_OK)
    throw NotDistributable("METIS could not partition the mesh");
  return parts;
}

/// Deals `faces` out to the first ranks, at most `count` of them. Returns how many got some.
int deal(const Topology& topology, const std::vector<Index>& faces, int count, std::vector<int>& rank_of_face)
{
  const std::vector<idx_t> parts = metis_parts(topology, faces, count);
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

Partition partition(const Topology& topology, const std::vector<char>& domain, Team& team)
{
  Partition result;
  std::vector<int>& ranks = result.rank_of_face;
  if (team.rank() == 0) {
    std::vector<Index> solved, only_shown;
    for (Index face = 0; face < topology.face_count(); ++face)
      (domain.empty() || domain[face] ? solved : only_shown).push_back(face);
    ranks.resize(topology.face_count());
    deal(topology, only_shown, deal(topology, solved, team.size(), ranks), ranks);
  }
  team.broadcast(ranks);
  if (!team.keep_first(*std::max_element(ranks.begin(), ranks.end()) + 1))
    return result;

  double corners = 0;
  for (Index face = 0; face < topology.face_count(); ++face)
    if (ranks[face] == team.rank()) {
      result.own.faces.push_back(face);
      corners += topology.sides(face);
    }
  const double fraction = corners / topology.corner_count();
  result.own.share = {fraction, team.sum_on_machine(fraction)};
  return result;
}

} // namespace subdiv::distributed
