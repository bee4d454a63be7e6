#include "equations/adaptive.h"

#include "base/memory.h"
#include "base/stopwatch.h"
#include "equations/laplace_beltrami.h"
#include "equations/resolution.h"
#include "equations/spaces.h"
#include "forms/integrate.h"
#include "mesh/local_refinement.h"

#include <numeric>

namespace subdiv {
namespace {

/// Sets the estimate of `coarse`, and each element's share of it: the squares of the shares add up to its square.
void estimate_error(Solution& coarse, const Solution& fine, Context& context)
{
  const Space& space = *fine.space;
  const SparseRows prolongation = space.prolongation_from(*coarse.space, context);
  Matrix functions(space.dof_count(), 2);
  functions << fine.coefficients - multiply(prolongation, coarse.coefficients, context), fine.coefficients;
  const Expression& k = fine.model->diffusivity.value;
  const auto energy = [&](int which) { return k * dot(grad(given(which)), grad(given(which))); };
  // The slope of a constant solution is all rounding.
  const Expression least_slope = 1e-7 * given(1) / fine.model->mesh.size();
  const Matrix squares =
      integrate(space, {energy(0), energy(1) + k * least_slope * least_slope}, {{3, 3}, {}, {&functions}}, context)
          .values;

  const double norm = std::max(squares.col(1).sum(), std::numeric_limits<double>::min());
  Vector shares = Vector::Zero(coarse.elements);
  for (Index element = 0; element < space.element_count(); ++element) {
    const Cell cell = space.cells()[element];
    const Cell parent{cell.level - 1, space.surface().hierarchy()[cell.level].parent[cell.face]};
    shares[coarse.space->element_of(parent)] += squares(element, 0) / norm;
  }
  coarse.estimated_error = std::sqrt(shares.sum());
  shares = shares.cwiseSqrt();
  coarse.element_errors.assign(shares.begin(), shares.end());
}

/// Doerfler's marking: the fewest elements that have most of the squared error, or enough to meet the tolerance.
std::vector<Cell> worst_cells(const Solution& solution, const std::vector<std::vector<Index>>& faces, double tolerance)
{
  const std::vector<double>& errors = solution.element_errors;
  std::vector<Index> order(errors.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Index left, Index right) { return errors[left] > errors[right]; });
  const double total = std::pow(*solution.estimated_error, 2);
  const double may_remain = std::max(0.2 * total, 0.5 * tolerance * tolerance);
  std::vector<Cell> cells;
  double remaining = total, last_needed = 0;
  // Errors that all but equal the last one needed count too, so that rounding does not choose among them.
  for (auto element = order.begin();
       element != order.end() && (remaining > may_remain || errors[*element] > 0.999 * last_needed); ++element) {
    last_needed = remaining > may_remain ? errors[*element] : last_needed;
    remaining -= errors[*element] * errors[*element];
    if (const Cell cell = solution.space->cells()[*element]; cell.level + 1 < deepest_level)
      cells.push_back({cell.level, faces[cell.level][cell.face]});
  }
  return cells;
}

} // namespace

Solution solve_adaptively(const std::shared_ptr<const Model>& model, Hierarchy hierarchy,
                          const Discretisation& discretisation, Context& context)
{
  Stopwatch watch;
  Solution best;
  double assembly_seconds = 0, solve_seconds = 0;
  std::int64_t first_dofs = 0;
  std::string obstacle;
  for (int round = 1;; ++round) {
    double cells = 0;
    for (int level = 0; level <= hierarchy.depth(); ++level)
      cells += hierarchy[level].core_faces;
    require_memory(4 * cells * solve_bytes_per_element, "Estimating the error", "Lower MaximumDOFs or Levels.");
    std::vector<std::vector<Index>> faces;
    const auto fine_space =
        spline_space(*model, refined_everywhere(hierarchy, faces, context), discretisation.boundary_basis, context);
    const auto space = std::make_shared<const Space>(fine_space->coarser(context));
    if (round > 1 && space->dof_count() > discretisation.maximum_dofs) {
      obstacle = text("the next step needs ", space->dof_count(), " DOFs. Raise MaximumDOFs or Tolerance.");
      break;
    }
    // Multigrid's levels are all about as large as the finest if each adds only a few elements.
    Discretisation step = discretisation;
    if (step.solver == Solver::automatic && fine_space->dof_count() < 20000 * (hierarchy.depth() - step.levels))
      step.solver = Solver::direct;
    best = solve_in(model, space, step, context);
    const Solution fine = solve_in(model, fine_space, step, context);
    estimate_error(best, fine, context);
    assembly_seconds += best.assembly_seconds + fine.assembly_seconds;
    solve_seconds += best.solve_seconds + fine.solve_seconds;
    if (*best.estimated_error <= discretisation.tolerance)
      break;

    // Along a jump inside faces, twice the elements gain only a third.
    first_dofs = round == 1 ? best.dofs : first_dofs;
    if (model->jumps.through_faces && best.dofs > 2 * first_dofs + 2000) {
      obstacle = "refining along a jump inside faces gains too little to go on.";
      break;
    }
    const std::vector<Cell> marked = worst_cells(best, faces, discretisation.tolerance);
    constexpr int most_rounds = 60;
    if (marked.empty() || round == most_rounds) {
      obstacle = "refining no longer helps. Look for values that jump along the boundary, or raise Tolerance.";
      break;
    }
    hierarchy = refined_at(hierarchy, marked, context);
  }
  if (!obstacle.empty())
    context.warn(text("The estimated error, ", *best.estimated_error, ", is above the tolerance of ",
                      discretisation.tolerance, ", and ", obstacle));
  check_resolution(best, discretisation, 0, context);
  best.assembly_seconds = assembly_seconds;
  best.solve_seconds = solve_seconds;
  best.setup_seconds = watch.lap() - assembly_seconds - solve_seconds;
  return best;
}

} // namespace subdiv
