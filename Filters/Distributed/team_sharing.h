#pragma once

#include "Distributed/overlap.h"
#include "Distributed/partition.h"
#include "equations/model.h"

namespace subdiv::distributed {

/// One rank's space on a model, and its ties to those of the other ranks.
class TeamSharing : public Sharing
{
public:
  /// Refines this rank's faces, of which there must be some. Keeps a reference to `model`.
  /// Throws LimitError, before allocating, if a solve would not fit in memory.
  TeamSharing(const Model& model, const Discretisation& discretisation, Partition partition,
              std::shared_ptr<const Team> team, Context& context);

  const std::shared_ptr<const Space>& space() const { return space_; }
  const Overlap& overlap() const { return overlap_; }

  int rank() const override { return team_->rank(); }
  Portion portion() const override { return partition_.own; }
  void sum(double* values, Index count) const override { team_->reduce(values, count, MPI_SUM); }
  void maximise(double* values, Index count) const override { team_->reduce(values, count, MPI_MAX); }
  void complete(Vector& load) const override { overlap_.complete(load); }
  Solve solver(const Operator& matrix, bool definite, Context& context) const override;
  void match_borders(Tessellation& shown, int level) const override;

private:
  std::shared_ptr<const Space> own_space(const Discretisation& discretisation, Context& context) const;

  const Model& model_;
  std::shared_ptr<const Team> team_;
  Partition partition_;
  /// The partition's ranks, but no_index inside Dirichlet regions.
  std::vector<int> solver_of_face_;
  std::shared_ptr<const Space> space_;
  Overlap overlap_;
};

} // namespace subdiv::distributed
