#pragma once

#include "base/lists.h"
#include "forms/point_kernels.h"
#include "surface/node_values.h"
#include "surface/patch.h"

namespace subdiv {

/// Evaluates some functions, which are given at the nodes of patches, at the quadrature points of a batch.
class Interpolator
{
public:
  /// `derivatives` is 3 or 6.
  Interpolator(int width, int derivatives, int points);

  /// The functions on the piece that is being visited.
  NodeValues nodes;

  /// Makes that piece one lane of the batch.
  void take(int lane, const Patch& patch, Sampling sampling);
  /// Makes a lane of the plain tile with these nodes, out of `points`, which are measured from `origin`.
  void take_points(int lane, const double* points, Span tile_nodes, const double* origin);
  /// Fills an array for each of the six derivatives of each function. Lanes from `count` on repeat the first.
  void evaluate(const LineTable& line, int count, double* arrays);

private:
  void take_tile(int lane);

  int derivatives_, points_;
  Buffer<double> coefficients_;
  /// Pieces that are no tiles are evaluated at once, and wait here.
  std::array<Buffer<double>, lanes> evaluated_;
  std::array<bool, lanes> is_tile_{};
};

} // namespace subdiv
