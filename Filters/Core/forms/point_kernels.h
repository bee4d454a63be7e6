#pragma once

#include "surface/table.h"

#include <array>

// Kernels that work on a batch of `lanes` pieces at once. An array has `lanes` values for each quadrature point.

namespace subdiv {

constexpr int most_gauss_points = 8;
constexpr int most_piece_points = most_gauss_points * most_gauss_points;

/// The four B-splines of one direction at its Gauss points.
struct LineTable
{
  explicit LineTable(int points);
  static const LineTable& of(int points);

  int count;
  /// By order of derivative, point and B-spline.
  std::array<std::array<std::array<double, 4>, most_gauss_points>, 3> splines{};
};

/// Evaluates a function on plain tiles. `coefficients` has `lanes` values for each of the 16 slots, and then for the
/// offset of the value. `arrays` gets one array for each of the first `derivatives`, which are 3 or all 6.
void interpolate_tiles(const LineTable& line, const double* coefficients, int derivatives, double* arrays);

/// For each node, each of the first `derivatives` in turn at `points` points, a multiple of `lanes`.
struct NodeRows
{
  const double* first;
  Index nodes;
  int derivatives, points;
};

/// Evaluates functions at the points of a table. `values` has rows of `width`: an offset, and then one for each node.
/// `arrays` has six of most_piece_points for each column, and gets the first `derivatives`.
void interpolate_points(const NodeRows& table, const double* values, int width, int derivatives, double* arrays);

struct GeometryRequest
{
  /// The rows of `lanes` points to do, and the length of each array.
  int rows;
  std::ptrdiff_t length;
  const double* weights; ///< of the rule, one for each row
  bool duals, curvature;
};

/// From the six derivatives of each of x, y and z, computes the arrays of `Geometric` up to the curvature.
/// All are 0 where the surface has no area.
void measure_points(const GeometryRequest& request, const double* position, double* arrays);

/// Widens [least, most] to hold `count` values. False if one of them is not finite.
bool extend_range(const double* values, int count, double& least, double& most);

} // namespace subdiv
