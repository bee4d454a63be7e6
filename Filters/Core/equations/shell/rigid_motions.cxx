#include "equations/shell/rigid_motions.h"

#include <Eigen/Geometry>

#include <numeric>

namespace subdiv::shell {

RigidMotions::RigidMotions(const Space& space, const std::vector<Index>& part_of_face, Index part_count)
    : part_of_dof_(space.dof_count()), offsets_(space.dof_count(), 3), held_(part_count, Columns::Zero(6, 6))
{
  // The nodes' positions are the coefficients of the position itself.
  for (Index element = 0; element < space.element_count(); ++element) {
    const Cell cell = space.cells()[element];
    for (const Index dof : space.dofs(element))
      part_of_dof_[dof] = part_of_face[space.control_face(element)];
    for (const Index node : space.surface().nodes(cell))
      if (const Index dof = space.splines()->dof(cell.level, node); dof >= 0)
        offsets_.row(dof) = space.surface().points(cell.level).row(node);
  }
  std::vector<Eigen::AlignedBox3d> boxes(part_count);
  for (Index dof = 0; dof < space.dof_count(); ++dof) {
    if (space.cuts())
      offsets_.row(dof) = offsets_.row(space.cuts()->original(dof));
    boxes[part_of_dof_[dof]].extend(offsets_.row(dof).transpose());
  }
  for (Index dof = 0; dof < space.dof_count(); ++dof) {
    const Eigen::AlignedBox3d& box = boxes[part_of_dof_[dof]];
    offsets_.row(dof) = (offsets_.row(dof) - box.center().transpose()) / box.diagonal().norm();
  }
}

Eigen::Matrix<double, 3, 6> RigidMotions::motions_at(Index dof) const
{
  Eigen::Matrix<double, 3, 6> motions = Eigen::Matrix<double, 3, 6>::Identity();
  for (int axis = 0; axis < 3; ++axis)
    motions.col(3 + axis) = Eigen::Vector3d::Unit(axis).cross(offsets_.row(dof).transpose());
  return motions;
}

void RigidMotions::hold(Index dof, const Eigen::Vector3d& direction)
{
  const Eigen::Matrix<double, 6, 1> moves = motions_at(dof).transpose() * direction;
  held_[part_of_dof_[dof]] += moves.lazyProduct(moves.transpose());
  holds_.emplace_back(dof, direction);
}

void RigidMotions::hold_rotation(Index part, const Eigen::Vector3d& axis)
{
  held_[part].bottomRightCorner<3, 3>() += axis * axis.transpose();
}

NullSpace RigidMotions::free() const
{
  // Supports that are on a line to the digits of a float do not hold the rotation about it.
  constexpr double least_hold = 1e-12;
  NullSpace space;
  std::vector<Index> number(held_.size(), no_index);
  std::vector<Columns> combinations;
  Eigen::Index width = 0;
  for (std::size_t part = 0; part < held_.size(); ++part) {
    const Eigenpairs pairs = dense_eigenpairs(held_[part]);
    if (const auto count = (pairs.values.array() <= least_hold * pairs.values[5]).count(); count > 0) {
      number[part] = space.parts++;
      combinations.emplace_back(pairs.vectors.leftCols(count));
      width = std::max(width, count);
    }
  }
  if (space.parts == 0)
    return space;

  const Index count = size_of(part_of_dof_);
  space.part_of.resize(3 * part_of_dof_.size());
  space.basis.setZero(3 * count, width);
  const auto at = [&](Index dof) {
    return Eigen::Matrix3Xd::Map(&space.basis(dof, 0), 3, width,
                                 Eigen::Stride<Eigen::Dynamic, Eigen::Dynamic>(3 * count, count));
  };
  for (Index dof = 0; dof < count; ++dof) {
    const Index part = number[part_of_dof_[dof]];
    space.part_of[dof] = space.part_of[count + dof] = space.part_of[2 * count + dof] = part;
    if (part != no_index)
      at(dof).leftCols(combinations[part].cols()) = motions_at(dof).lazyProduct(combinations[part]);
  }
  // The supports are so stiff that even rounding must not move them.
  for (const auto& [dof, direction] : holds_)
    at(dof) -= (direction * direction.transpose()).eval().lazyProduct(at(dof)).eval();
  return space;
}

Index dimension_of(const NullSpace& space)
{
  std::vector<Index> counts(space.parts);
  for (Index column = 0; column < space.basis.cols(); ++column)
    for (Index row = 0; row < space.basis.rows(); ++row)
      if (space.basis(row, column) != 0)
        counts[space.part_of[row]] = column + 1;
  return std::accumulate(counts.begin(), counts.end(), 0);
}

} // namespace subdiv::shell
