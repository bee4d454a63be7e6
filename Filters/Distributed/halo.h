#pragma once

#include "Distributed/communicator.h"
#include "space/space.h"

namespace subdiv::distributed {

/// The DOFs of one rank's space that other ranks have too. The lowest of those that have a DOF owns it.
class Halo
{
public:
  /// `space` is uniform on this rank's faces, and its hierarchy reaches four rings of faces beyond them.
  /// `solver_of_face` has the rank whose space covers each control face, or no_index. Keeps a reference to
  /// `communicator`.
  Halo(const Space& space, const std::vector<int>& solver_of_face, const Communicator& communicator);

  const Communicator& communicator() const { return *communicator_; }
  int owner(Index dof) const { return owners_[dof]; }
  bool owns(Index dof) const { return owners_[dof] == communicator_->rank(); }
  /// The DOFs that another rank has too, in ascending order.
  const std::vector<Index>& shared() const { return shared_; }
  /// Of all ranks, each counted once.
  std::int64_t dof_count() const { return dof_count_; }

  /// Replaces the value of each DOF, in each field, by its sum over the ranks, which is the same on all to the last
  /// bit.
  void accumulate(Vector& values) const;
  /// Numbers some DOFs across the communicator, rank by rank. A rank that has one of them must list it.
  std::vector<std::int64_t> number(const std::vector<Index>& dofs) const;

private:
  struct Neighbour
  {
    int rank;
    /// In the order in which the neighbour has them.
    std::vector<Index> dofs;
  };

  void accumulate_field(Eigen::Ref<Vector> values) const;

  const Communicator* communicator_;
  std::vector<Neighbour> neighbours_;
  std::vector<Index> shared_;
  std::vector<int> owners_;
  std::int64_t dof_count_;
};

} // namespace subdiv::distributed
