#pragma once

#include "base/context.h"
#include "surface/tessellation.h"

#include <memory>
#include <optional>

namespace subdiv {

class Model;
class Space;

/// Distances from an exact solution. The first two are relative to its norm.
struct Errors
{
  double l2 = 0, h1 = 0, max = 0;
};

/// A function on a limit surface, and how it was found.
struct Solution
{
  std::shared_ptr<const Model> model;
  std::shared_ptr<const Space> space;
  Vector coefficients;
  double time = 0;
  /// The subdivisions that all of the space has had.
  int levels = 0;

  std::int64_t dofs = 0, elements = 0, nonzeros = 0;
  int iterations = 0;
  double residual = 0;
  double setup_seconds = 0; ///< refinement and sparsity
  double assembly_seconds = 0, solve_seconds = 0;
  /// What flows into the surface through each Dirichlet row, boundaries before regions.
  std::vector<double> flux;
  /// The relative error in the energy norm that adaptive refinement estimated, and each element's share of it.
  std::optional<double> estimated_error;
  std::vector<double> element_errors;
  /// The other terms of the balance: the integrals of f and of c u, and what enters by each Neumann and then each
  /// Robin row.
  double source = 0, absorbed = 0;
  std::vector<double> inflow;
  /// Whether it was found with a fixed Gauss rule, whose user expects the integrals to many digits on any mesh.
  bool has_fixed_quadrature = false;
};

struct Integrals
{
  double area = 0, integral = 0, energy = 0;
  /// Present if the problem has an exact solution.
  std::optional<Errors> errors;
};

/// Integrates the solution with a finer rule than assembly uses.
Integrals integrate(const Solution& solution, Context& context);

struct DisplayOptions
{
  int level = -1; ///< subdivisions of the control mesh; -1 picks a smooth, light one
  std::string result_name = "u";
};

/// The limit surface as limit_surface() gives it, with the point arrays `result_name`, Gradient and, with an
/// exact solution, Exact and Error; and the face arrays RefinementLevel and, if it was estimated, EstimatedError.
Tessellation display(const Solution& solution, const DisplayOptions& options, Context& context);

} // namespace subdiv
