#include "studies/convergence.h"

#include "base/errors.h"
#include "base/stopwatch.h"
#include "equations/adaptive.h"
#include "equations/discretisation.h"
#include "equations/laplace_beltrami.h"
#include "equations/spaces.h"

#include <algorithm>

namespace subdiv {
namespace {

/// Below this an estimate is mostly the error of the penalty and of rounding, which refining does not lower.
constexpr double least_useful_estimate = 1e-6;

bool has_irregular_face(const Model& model, Context& context)
{
  const Surface surface(model.mesh, context);
  for (Index face = 0; face < model.topology.face_count(); ++face)
    if (!surface.patch({0, face}).regular)
      return true;
  return false;
}

void set_orders(StudyRow& row, const StudyRow& before, Refinement refinement)
{
  const double finer = refinement == Refinement::uniform
                           ? 2
                           : std::sqrt(static_cast<double>(row.dofs) / static_cast<double>(before.dofs));
  const auto order = [&](double coarse_error, double fine_error) {
    return finer > 1 && coarse_error > 0 && fine_error > 0 ? std::log(coarse_error / fine_error) / std::log(finer) : 0;
  };
  row.l2_order = order(before.l2_error, row.l2_error);
  row.h1_order = order(before.h1_error, row.h1_error);
}

std::vector<StudyRow> study_method(Method method, const std::shared_ptr<const Model>& model,
                                   const Discretisation& finest, Context& context)
{
  std::vector<StudyRow> rows;
  double estimate = HUGE_VAL;
  for (int level = lowest_level(method, *model); level <= finest.levels; ++level) {
    context.stage(text(method.name, ", level ", level), 0, 0.1);
    Stopwatch watch;
    Discretisation step = finest;
    Solution solution;
    if (finest.refinement == Refinement::adaptive) {
      step.levels = 0;
      step.tolerance = std::min(std::ldexp(finest.tolerance, 2 * (finest.levels - level)),
                                std::max(estimate / 2, least_useful_estimate));
      solution = solve_adaptively(model, hierarchy_for(*model, step, context), step, context);
      estimate = solution.estimated_error.value_or(estimate);
    } else {
      step.levels = level;
      // Level 0 is never graded, which needs no note if finer ones follow.
      if (level == 0 && finest.levels > 0)
        step.refinement = Refinement::uniform;
      solution = solve_in(model, space_of(method, *model, step, context), step, context);
    }
    const double seconds = watch.lap();
    const Errors errors = integrate(solution, context).errors.value_or(Errors{});
    StudyRow row{level, solution.elements, solution.dofs, solution.nonzeros, errors.l2, errors.h1, 0, 0, seconds};
    if (!rows.empty())
      set_orders(row, rows.back(), finest.refinement);
    rows.push_back(row);
  }
  return rows;
}

} // namespace

std::vector<std::vector<StudyRow>> study_convergence(const ControlMesh& mesh, const Problem& problem,
                                                     const Discretisation& discretisation,
                                                     const std::vector<Method>& methods, Context& context)
{
  check(discretisation);
  if (methods.empty())
    throw InputError("Methods is empty. Choose at least one, such as Catmull-Clark.");
  const auto model = std::make_shared<const Model>(mesh, problem, context);
  if (!model->exact)
    throw InputError("Exact Solution is empty, so there is no error to measure. Give one, such as "
                     "sin(pi*x)*cos(pi*y)*exp(z); with Manufacture on, the source and boundary values follow from it.");

  for (const Method& method : methods) {
    require_method_fits(method, *model, discretisation.levels);
    const Discretisation suited = suited_to(method, discretisation);
    if (suited.gauss_points != discretisation.gauss_points)
      context.note(
          text(method.name, " uses ", suited.gauss_points, " Gauss points, the fewest that its degree needs."));
    if (suited.refinement != discretisation.refinement)
      context.note(text(method.name, " is refined uniformly: Refinement applies to Catmull-Clark alone."));
    if (lowest_level(method, *model) == 0)
      continue;
    if (discretisation.levels == 0)
      throw InputError(
          text(method.name, " elements are quads, and the mesh has other polygons. Set Levels to 1 or more."));
    context.note(text(method.name, " starts at level 1, as its elements are quads and the mesh has other polygons."));
  }
  if (!std::all_of(methods.begin(), methods.end(), std::mem_fn(&Method::is_spline)) &&
      has_irregular_face(*model, context))
    context.note("Lagrange and Bezier elements are polynomials in the surface's parameters, which are singular at "
                 "extraordinary vertices. They lose order there, as they would not on a smoothly mapped mesh.");

  std::vector<std::vector<StudyRow>> tables;
  tables.reserve(methods.size());
  for (const Method& method : methods)
    tables.push_back(study_method(method, model, suited_to(method, discretisation), context));
  return tables;
}

} // namespace subdiv
