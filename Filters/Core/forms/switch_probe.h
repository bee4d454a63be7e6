#pragma once

#include "forms/batch.h"
#include "forms/cut_rule.h"
#include "surface/node_values.h"

namespace subdiv {

/// Finds where the formulas of a batch switch on one piece of a face or an edge. Variables are read from the batch at
/// Gauss points, and interpolated by cubics: that is exact for all but the normal.
class SwitchProbe
{
public:
  /// The Gauss points in each direction at which the batch must hold the variables.
  static constexpr int gauss_points = 4;

  /// Keeps a reference to `batch`.
  SwitchProbe(const Surface& surface, const Formulas& formulas, const Batch& batch);

  /// A quick test, by the convex hull of a patch's `count` nodes. The batch need only have read the patch's face.
  bool may_switch(const NodeValues& geometry, Index count);
  bool has_all_from_nodes() const { return has_all_from_nodes_; }
  /// Follows that test on a piece that is no polynomial. What the hull does not bound, twice the range at the batch's
  /// points does.
  bool may_switch_near_points();
  /// The rule for the piece whose points the batch holds, or no points if nothing switches on it.
  const std::vector<RulePoint>& cut(int dimensions, int points);
  bool gave_up() const { return rule_.gave_up(); }

private:
  struct Variable
  {
    const double* values;
    /// Its column among the nodes of the geometry, or -1.
    int column;
    bool is_constant_on_faces;
    /// A range this small is rounding.
    double noise;
  };

  /// A point if the range is only rounding.
  static Interval settled(Interval range, const Variable& variable);
  static Interval range_at_points(const Variable& variable, int count);

  CutRule rule_;
  std::vector<Variable> variables_;
  /// Whether the convex hull bounds every variable.
  bool has_all_from_nodes_ = true;
  std::vector<Interval> box_;
  std::vector<CutRule::Net> nets_;
  /// Bezier coefficients from the values at the Gauss points.
  Eigen::Matrix4d to_bezier_;
};

/// Warns that formulas switch too often to be followed.
void warn_of_dense_switches(Context& context);

} // namespace subdiv
