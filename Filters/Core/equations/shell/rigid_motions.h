#pragma once

#include "algebra/null_space.h"
#include "space/space.h"

namespace subdiv::shell {

/// The six rigid motions of each part of a surface, less those that supports hold.
class RigidMotions
{
public:
  RigidMotions(const Space& space, const std::vector<Index>& part_of_face, Index part_count);

  void hold(Index dof, const Eigen::Vector3d& direction);
  void hold_rotation(Index part, const Eigen::Vector3d& axis);
  /// As vectors of a Body, without weights. Parts that cannot move are left out.
  NullSpace free() const;

private:
  /// The displacement of a DOF in each motion.
  Eigen::Matrix<double, 3, 6> motions_at(Index dof) const;

  std::vector<Index> part_of_dof_;
  /// Of each DOF from the middle of its part, over the part's size.
  Points offsets_;
  /// For each part, the sum of the squares of what is held, as a form in the six motions.
  std::vector<Columns> held_;
  std::vector<std::pair<Index, Eigen::Vector3d>> holds_;
};

/// The number of vectors in all parts.
Index dimension_of(const NullSpace& space);

} // namespace subdiv::shell
