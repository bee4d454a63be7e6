#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

#include <array>

// The limit of a control polygon is a uniform cubic B-spline. An open one mirrors its second vertex in its first,
// and likewise at the other end, so it ends at its end vertices, without curvature.

namespace subdiv {

/// Moves the curves out of `mesh` into a mesh of their own. Both keep only the points that they use, in order, with
/// their point arrays. Curves then share no vertex but the ends of open ones; other shared vertices are copied.
ControlMesh take_curves(ControlMesh& mesh);

/// The way back, for a control mesh or a tessellation: adds the points of `curves` after `points`, and returns its
/// curves in the new numbers. An array that only one of the two has is 0 on the other.
Lists append_curves(const ControlMesh& curves, Points& points, std::vector<Array>& point_arrays);

/// The control polygons after `levels` steps, with their smooth point arrays. From one level up, the points are
/// numbered along the curves. `curves` comes from take_curves(), as in limit_curves().
/// Throws LimitError, before allocating, if the result would not fit in memory.
ControlMesh subdivide_curves(const ControlMesh& curves, int levels, Context& context);

/// The same polygons, with every point and value moved onto the limit curve.
ControlMesh limit_curves(const ControlMesh& curves, int level, Context& context);

/// The length of all limit curves together.
double curve_length(const ControlMesh& mesh, Context& context);

inline bool is_closed_curve(Span curve)
{
  return curve[0] == curve[curve.size() - 1];
}

/// The basis functions that do not vanish at a point of a curve.
struct CurveBasis
{
  /// A vertex may come twice, and then its weights add up.
  std::array<Index, 4> vertices;
  /// A column for each vertex: its value, and its first and second derivatives.
  Eigen::Matrix<double, 3, 4> weights;
};

/// The parameter is i at the curve's vertex i. Past the ends it wraps around a closed curve and stops on an open one.
CurveBasis curve_basis(Span curve, double parameter);

/// The position of the limit curve in row 0, and its first and second derivatives in rows 1 and 2.
Eigen::Matrix3d curve_point(const Points& points, Span curve, double parameter);

} // namespace subdiv
