#include "Distributed/halo.h"

#include <map>

namespace subdiv::distributed {
namespace {

/// For each face of a level, the number that it would have if the whole mesh were refined.
std::vector<std::int64_t> whole_mesh_faces(const Hierarchy& hierarchy, int level)
{
  std::vector<std::int64_t> numbers(hierarchy[0].control_face.begin(), hierarchy[0].control_face.end());
  for (int below = 1; below <= level; ++below) {
    const Buffer<Index>& parents = hierarchy[below].parent;
    std::vector<std::int64_t> finer(parents.size());
    for (Index face = 0; face < size_of(parents); ++face) {
      if (face > 0 && parents[face] == parents[face - 1])
        finer[face] = finer[face - 1] + 1;
      else
        finer[face] = below == 1 ? hierarchy[0].topology.first_corner(parents[face]) : 4 * numbers[parents[face]];
    }
    numbers = std::move(finer);
  }
  return numbers;
}

/// What all ranks call a DOF: the first face that it lives on, and its place among the nodes there.
struct DofName
{
  std::int64_t face = INT64_MAX, place = 0;

  bool operator<(const DofName& other) const { return face != other.face ? face < other.face : place < other.place; }
  bool operator==(const DofName& other) const { return face == other.face && place == other.place; }
};

} // namespace

Halo::Halo(const Space& space, const std::vector<int>& solver_of_face, const Communicator& communicator)
    : communicator_(&communicator), owners_(space.dof_count(), communicator.rank())
{
  const SplineBasis& basis = *space.splines();
  const Surface& surface = space.surface();
  const int level = surface.depth() - basis.coarsening();
  const std::vector<std::int64_t> faces = whole_mesh_faces(surface.hierarchy(), level);
  std::vector<DofName> names(space.dof_count());
  std::map<int, std::vector<Index>> dofs_of_rank;
  for (Index face = 0; face < size_of(faces); ++face) {
    const Index control_face = surface.hierarchy().control_face({level, face});
    const int rank = solver_of_face[control_face];
    const Span nodes = surface.nodes({level, face});
    for (Index place = 0; place < nodes.size() && rank != no_index; ++place) {
      Index dof = basis.dof(level, nodes[place]);
      if (dof >= 0 && space.cuts())
        dof = space.cuts()->copy_on(dof, control_face);
      if (dof < 0)
        continue;
      names[dof] = std::min(names[dof], {faces[face], place});
      if (rank != communicator.rank())
        dofs_of_rank[rank].push_back(dof);
    }
  }

  std::vector<std::vector<DofName>> lists(communicator.size());
  for (auto& [rank, dofs] : dofs_of_rank) {
    std::sort(dofs.begin(), dofs.end(), [&](Index left, Index right) { return names[left] < names[right]; });
    dofs.erase(std::unique(dofs.begin(), dofs.end()), dofs.end());
    for (const Index dof : dofs) {
      owners_[dof] = std::min(owners_[dof], rank);
      lists[rank].push_back(names[dof]);
      shared_.push_back(dof);
    }
    neighbours_.push_back({rank, dofs});
  }
  if (communicator.deliver(lists) != lists)
    throw NotDistributable("the ranks disagree on the functions along their borders");
  std::sort(shared_.begin(), shared_.end());
  shared_.erase(std::unique(shared_.begin(), shared_.end()), shared_.end());
  dof_count_ = std::llround(
      communicator.sum(static_cast<double>(std::count(owners_.begin(), owners_.end(), communicator.rank()))));
}

void Halo::accumulate(Vector& values) const
{
  for (Index first = 0; first < size_of(values); first += size_of(owners_))
    accumulate_field(values.segment(first, size_of(owners_)));
}

void Halo::accumulate_field(Eigen::Ref<Vector> values) const
{
  std::vector<Vector> outgoing(neighbours_.size()), incoming(neighbours_.size());
  std::vector<Communicator::Swap> swaps;
  for (std::size_t index = 0; index < neighbours_.size(); ++index) {
    const auto& [rank, dofs] = neighbours_[index];
    outgoing[index] = values(dofs);
    incoming[index].resize(size_of(dofs));
    const std::size_t bytes = dofs.size() * sizeof(double);
    swaps.push_back({rank, outgoing[index].data(), bytes, incoming[index].data(), bytes});
  }
  communicator_->swap(swaps);

  // Every rank adds the parts in the order of their ranks, and so rounds alike.
  const Vector own = values(shared_);
  values(shared_).setZero();
  std::size_t index = 0;
  for (; index < neighbours_.size() && neighbours_[index].rank < communicator_->rank(); ++index)
    values(neighbours_[index].dofs) += incoming[index];
  values(shared_) += own;
  for (; index < neighbours_.size(); ++index)
    values(neighbours_[index].dofs) += incoming[index];
}

std::vector<std::int64_t> Halo::number(const std::vector<Index>& dofs) const
{
  std::int64_t next =
      communicator_->sum_before(std::count_if(dofs.begin(), dofs.end(), [&](Index dof) { return owns(dof); }));
  Vector numbers = Vector::Zero(size_of(owners_));
  for (const Index dof : dofs)
    if (owns(dof))
      numbers[dof] = static_cast<double>(next++);
  accumulate(numbers);
  std::vector<std::int64_t> listed(dofs.size());
  std::transform(dofs.begin(), dofs.end(), listed.begin(),
                 [&](Index dof) { return static_cast<std::int64_t>(numbers[dof]); });
  return listed;
}

} // namespace subdiv::distributed
