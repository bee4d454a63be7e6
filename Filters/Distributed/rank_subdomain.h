#pragma once

#include "Distributed/partition.h"
#include "Distributed/rank_level.h"
#include "equations/model.h"

namespace subdiv::distributed {

/// One rank's space on a model, and its ties to those of the other ranks.
class RankSubdomain : public Subdomain
{
public:
  /// Refines this rank's faces, of which there must be some. Keeps a reference to `model`.
  /// Throws LimitError, before allocating, if a solve would not fit in memory.
  RankSubdomain(const Model& model, const Discretisation& discretisation, Partition partition,
                std::shared_ptr<const Communicator> communicator, Context& context);

  const std::shared_ptr<const Space>& space() const { return space_; }
  const Halo& halo() const { return level_->halo(); }

  int rank() const override { return communicator_->rank(); }
  int ranks() const override { return communicator_->size(); }
  OwnedFaces owned_faces() const override { return partition_.own; }
  void sum(double* values, Index count) const override { communicator_->reduce(values, count, MPI_SUM); }
  void maximise(double* values, Index count) const override { communicator_->reduce(values, count, MPI_MAX); }
  void accumulate(Vector& load) const override { level_->accumulate(load); }
  std::shared_ptr<const GridLevel> levels(const Space& /*space*/) const override { return level_; }
  void match_borders(Tessellation& shown, int level) const override;

private:
  std::shared_ptr<const Space> own_space(const Discretisation& discretisation, Context& context) const;

  const Model& model_;
  std::shared_ptr<const Communicator> communicator_;
  Partition partition_;
  /// The partition's ranks, but no_index inside Dirichlet regions.
  std::vector<int> solver_of_face_;
  std::shared_ptr<const Space> space_;
  std::shared_ptr<const RankLevel> level_;
};

} // namespace subdiv::distributed
