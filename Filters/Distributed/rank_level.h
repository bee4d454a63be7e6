#pragma once

#include "Distributed/halo.h"
#include "space/grid_levels.h"

namespace subdiv::distributed {

/// One rank's space on one level, and its halo. Its engine is hypre's conjugate gradients.
class RankLevel : public SpaceLevel
{
public:
  /// See Halo. Keeps references to `solver_of_face` and `communicator`.
  RankLevel(const std::shared_ptr<const Space>& space, const std::vector<int>& solver_of_face,
            const Communicator& communicator)
      : SpaceLevel(space), solver_of_face_(solver_of_face), halo_(*space, solver_of_face, communicator)
  {
  }

  const Halo& halo() const { return halo_; }

  int rank() const override { return halo_.communicator().rank(); }
  int ranks() const override { return halo_.communicator().size(); }
  void sum(double* values, Index count) const override { halo_.communicator().reduce(values, count, MPI_SUM); }
  void maximise(double* values, Index count) const override { halo_.communicator().reduce(values, count, MPI_MAX); }
  void accumulate(Vector& load) const override { halo_.accumulate(load); }

  std::vector<Index> shared() const override { return halo_.shared(); }
  std::vector<Index> number(const std::vector<Index>& unknowns) const override;
  std::vector<Entries::Entry> gather(const std::vector<Entries::Entry>& entries) const override;
  Engine engine(const RunMatrix& interior, const Entries& boundary, Context& context) const override;

private:
  std::shared_ptr<const GridLevel> level_of(std::shared_ptr<const Space> coarse) const override;

  const std::vector<int>& solver_of_face_;
  Halo halo_;
};

} // namespace subdiv::distributed
