#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

struct FitOptions
{
  /// Subdivisions of the mesh before the fit.
  int levels = 0;
  /// The most steps to take. With none, the mesh is only measured.
  int iterations = 100;
  /// The weight of the control mesh's mean squared bending, beside the mean squared distance.
  double smoothing = 0;
};

struct Fit
{
  ControlMesh mesh;
  /// From the target's points to the limit of `mesh`.
  double rms_distance = 0, max_distance = 0;
  int iterations = 0;
  /// From the limit to the target's faces and curves, or else to its points.
  double max_reverse_distance = 0;
};

/// `mesh`, with the control points whose limit surface or curves are nearest to `target` in least squares.
/// The target is its faces and curves, which need no repair, or else its points.
/// Boundaries follow the target's. Warns if the target leaves control points undetermined; they follow their
/// neighbours. Warns also if the limit folds or strays from the target. The result is never farther from the target
/// than `mesh`, unless it covers much less beside it or smoothing pays for that.
/// Throws InputError if the target is empty, not finite, or has too few dimensions.
Fit fit(const ControlMesh& mesh, const ControlMesh& target, const FitOptions& options, Context& context);

} // namespace subdiv
