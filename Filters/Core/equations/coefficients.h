#pragma once

#include "equations/problem.h"
#include "forms/picker.h"

namespace subdiv {

/// The formulas of a Problem that hold all over the surface, parsed. By default the equation is Laplace's.
struct Coefficients
{
  Coefficients() = default;
  /// Throws InputError.
  Coefficients(const ControlMesh& mesh, const Problem& problem);

  Requirement source, diffusivity{1}, reaction;
  std::optional<Requirement> exact;
  /// Whether the source and the boundary values come from `exact`.
  bool manufactured = false;
  CurvatureMethod curvature_method = CurvatureMethod::exact;
};

} // namespace subdiv
