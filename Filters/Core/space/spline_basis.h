#pragma once

#include "surface/surface.h"

namespace subdiv {

/// The truncated hierarchical Catmull-Clark basis on a surface (Wei, Zhang, Hughes and Scott, 2015).
/// On a uniform hierarchy it is just the basis of the finest level.
///
/// A node is an unknown (a DOF) if its function lies within the cells of its level, and not within their children.
/// A node at the rim of its level follows from the level above.
class SplineBasis
{
public:
  /// `domain` marks the control faces to cover; empty means all. `coarsening` leaves out that many of the finest
  /// levels, everywhere.
  SplineBasis(std::shared_ptr<const Surface> surface, std::vector<char> domain, int coarsening, Context& context);

  const std::shared_ptr<const Surface>& surface() const { return surface_; }
  Index dof_count() const { return dof_count_; }
  int coarsening() const { return coarsening_; }
  const std::vector<char>& domain() const { return domain_; }
  bool covers(Index control_face) const { return domain_.empty() || domain_[control_face] != 0; }
  /// The elements, in ascending order.
  const std::vector<Cell>& cells() const { return cells_; }

  /// The DOF that a node of an element is, or a negative number if it is a sum of DOFs.
  Index dof(int level, Index node) const { return meanings_[level][node]; }
  /// Whether a node is a DOF or a sum of them.
  bool is_used(int level, Index node) const { return !meanings_[level].empty() && dof(level, node) != unused; }
  bool has_sums() const { return sums_.size() > 0; }
  /// Calls visit(dof, weight) for each of the DOFs that make up a node of an element.
  template <class Visit>
  void for_dofs(int level, Index node, Visit&& visit) const
  {
    if (const Index meaning = dof(level, node); meaning >= 0)
      visit(meaning, 1.0);
    else
      sums_.for_row(first_sum - meaning, visit);
  }

  /// The basis with one level less, whose span is part of this one's.
  SplineBasis coarser(Context& context) const { return {surface_, domain_, coarsening_ + 1, context}; }
  /// The coefficients in this basis of a function in coarser().
  SparseRows prolongation_from(const SplineBasis& coarse, Context& context) const;

  /// For each level, a function's coefficients at the nodes of the elements there.
  std::vector<Vector> node_values(const Vector& coefficients) const;

private:
  static constexpr Index unused = -1;
  static constexpr Index first_sum = -2;

  void add_level(int level, Context& context);
  /// Adds the DOFs that make up any node, times `weight`, to the open row of `rows`.
  void add_node(int level, Index node, double weight, SparseRows& rows) const;

  std::shared_ptr<const Surface> surface_;
  std::vector<char> domain_;
  int coarsening_;
  Index dof_count_ = 0;
  std::vector<Cell> cells_;
  /// For each node of each level: its DOF, `unused`, or first_sum less its row in `sums_`.
  std::vector<Buffer<Index>> meanings_;
  SparseRows sums_;
};

} // namespace subdiv
