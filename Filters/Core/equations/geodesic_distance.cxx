#include "equations/geodesic_distance.h"

#include "algebra/linear_solver.h"
#include "base/errors.h"
#include "equations/discretisation.h"
#include "equations/geodesic_source.h"
#include "expression/node.h"
#include "forms/assemble.h"
#include "forms/integrate.h"
#include "mesh/local_refinement.h"
#include "space/grid_levels.h"
#include "space/result_display.h"

namespace subdiv {
namespace {

/// A spline rounds a cone off over one element, which shortens all paths through it by a quarter of that.
Hierarchy graded_to_tips(Hierarchy hierarchy, const GeodesicSource& source, Context& context)
{
  constexpr double elements_per_ring = 50;
  const double room = std::max<double>(hierarchy[hierarchy.depth()].core_faces, 4000);
  for (int ring = 1; ring <= 6 && source.tip_count > 0 && ring * source.tip_count * elements_per_ring <= room; ++ring) {
    std::vector<Cell> marked;
    for (const Index corner : source.tips) {
      Cell cell{0, hierarchy[0].topology.face_of(corner)};
      for (Index child = corner - hierarchy[0].topology.first_corner(cell.face); hierarchy.is_refined(cell); child = 0)
        cell = hierarchy.child(cell, child);
      marked.push_back(cell);
    }
    hierarchy = refined_at(hierarchy, marked, context);
  }
  return hierarchy;
}

Gradient unit_along(const Gradient& gradient)
{
  return (1 / apply(Operation::sqrt, apply(Operation::maximum, dot(gradient, gradient), 0) + 1e-300)) * gradient;
}

/// The heat method (Crane, Weischedel and Wardetzky 2013), and then Gauss-Newton steps on |grad u| = 1.
class EikonalSolver
{
public:
  EikonalSolver(const Space& space, const GeodesicSource& source, const Discretisation& discretisation,
                Context& context)
      : space_(space), source_(source), quadrature_(quadrature_of(discretisation)),
        penalty_(discretisation.penalty_factor), context_(context)
  {
  }

  /// Heat that has spread from the source for a short time. Under 4 squared element widths it would oscillate.
  Matrix heat(double width)
  {
    Assembler assembler(space_, over(faces, parameter(0) * u * v + dot(grad(u), grad(v))) + held_at(1), quadrature_);
    for (double time = 4 * width * width;; time *= 9) {
      Vector heat;
      Assembled system = assembler.system({nullptr, 0, {1 / time}}, context_);
      solver_for(system).solve(system.loads[0], heat, context_);
      // Along a thin strip it can fall below the least double.
      if (heat.cwiseAbs().minCoeff() > 1e-250 || time > 1e12 * width * width)
        return heat;
    }
  }

  /// The function whose gradient is nearest to the unit vectors against that of `heat`.
  Matrix first_guess(const Matrix& heat)
  {
    const Gradient away = unit_along((-1 / (apply(Operation::abs, given()) + 1e-280)) * grad(given()));
    Assembled system = assemble(space_, over(faces, dot(grad(u), grad(v)) - dot(away, grad(v))) + held_at(0),
                                {quadrature_, {}, {&heat}}, context_);
    Vector distance;
    solver_for(system).solve(system.loads[0], distance, context_);
    return distance;
  }

  /// Returns the number of steps.
  int improve(Matrix& distance, double width)
  {
    const Gradient path = unit_along(grad(given()));
    const Expression damping = parameter(0), along_v = dot(path, grad(v));
    // Upstream counts for more, so that errors travel away from the source and ridges can move.
    const Expression reached = apply(Operation::maximum, given(), 0);
    const double decay = std::max(2 * width, distance.maxCoeff() / 100);
    const Expression weight = apply(Operation::exp, -reached / decay) / (1 + 16 * reached / width);
    Form step = over(faces, weight * (dot(path, grad(u)) * along_v + damping * dot(grad(u), grad(v)) -
                                      (1 + damping) * along_v)) +
                held_at(0);
    // The straight way through a hole has unit slope too, but no true path comes in over the boundary.
    const Expression enters = apply(Operation::less, dot(path, conormal()), 0);
    if (!source_.free_boundary.corners.empty())
      step =
          step + over(source_.free_boundary, 10 * weight * enters / apply(Operation::maximum, inverse_width(), 1e-300) *
                                                 (dot(grad(u), conormal()) * dot(grad(v), conormal())));
    Assembler assembler(space_, step, quadrature_);
    constexpr int most_steps = 15;
    for (int steps = 1; steps <= most_steps; ++steps) {
      context_.progress(1 - std::pow(0.8, steps));
      Assembled system = assembler.system({&distance, 0, {std::max(std::pow(0.3, steps), 0.01)}}, context_);
      Vector next = distance;
      solver_for(system).solve(system.loads[0], next, context_);
      const double change = (next - distance).cwiseAbs().mean() / next.cwiseAbs().mean();
      distance = next;
      if (change < 1e-4)
        return steps;
    }
    return most_steps;
  }

private:
  Form held_at(double value) const
  {
    Form form;
    if (!source_.edges.corners.empty())
      form = over(source_.edges, penalty_ * inverse_width() * (u - value) * v);
    return source_.points.places.empty() ? form : form + over(source_.points, penalty_ * (u - value) * v);
  }

  /// Multigrid neither resolves heat that is almost 0, nor copes with a step's anisotropy. One solver serves all
  /// systems, as ordering their common pattern takes longer than factorising it.
  LinearSolver& solver_for(Assembled& system)
  {
    if (solver_)
      solver_->update(std::move(system.matrix), context_);
    else
      solver_.emplace(std::move(system.matrix), SolverOptions{MatrixKind::definite, Solver::direct, levels_of(space_)},
                      context_);
    return *solver_;
  }

  const Expression u = trial(), v = test();
  const Space& space_;
  const GeodesicSource& source_;
  Quadrature quadrature_;
  double penalty_;
  Context& context_;
  std::optional<LinearSolver> solver_;
};

double widest_element(const ControlMesh& mesh, const std::vector<char>& domain, int levels)
{
  double longest = 0;
  for (Index face = 0; face < mesh.faces.size(); ++face)
    for (Index corner = 0, sides = mesh.faces[face].size(); domain[face] && corner < sides; ++corner)
      longest = std::max(
          longest, (mesh.points.row(mesh.faces[face][corner]) - mesh.points.row(mesh.faces[face][(corner + 1) % sides]))
                       .stableNorm());
  return std::ldexp(longest, -levels);
}

} // namespace

GeodesicDistance geodesic_distance(const ControlMesh& mesh, const std::string& from,
                                   const Discretisation& discretisation, Context& context)
{
  if (mesh.faces.size() == 0)
    throw InputError("The input has no polygons. Distances are measured on a surface, so give it a polygon mesh.");
  check(discretisation);
  context.stage("Refining", 0.02, 0.1);
  const Topology topology = topology_of(mesh);
  const GeodesicSource source = geodesic_source(mesh, topology, from, context);
  if (!source.unreached.empty())
    context.warn(text("No path leads from the source to ", counted(size_of(source.unreached), "face"),
                      ", such as face ", mesh.source_of(source.unreached[0]), ", so Distance is ", unreached_distance,
                      " there. Pick a source on each part, or remove those parts with Threshold."));
  SpaceOptions options{discretisation.levels, discretisation.refinement, discretisation.boundary_basis, source.domain,
                       source.cuts};
  if (options.refinement == Refinement::adaptive) {
    context.warn("Used Graded refinement: Adaptive would spend all unknowns on the ridges where paths meet.");
    options.refinement = Refinement::graded;
  }
  const auto space = spline_space(
      mesh, graded_to_tips(hierarchy_for(mesh, topology, options, context), source, context), options, context);

  context.stage("Spreading heat from the source", 0.1, 0.25);
  EikonalSolver solver(*space, source, discretisation, context);
  const double width = widest_element(mesh, source.domain, options.levels);
  Matrix distance = solver.first_guess(solver.heat(width));
  context.stage("Straightening the paths", 0.25, 0.85);
  const int iterations = solver.improve(distance, width);

  const Expression slope_error = norm(grad(given())) - 1;
  const Matrix integrals =
      integrate(*space, {1, slope_error * slope_error}, {quadrature_of(discretisation), {}, {&distance}}, context)
          .values;
  const double area = integrals.col(0).sum(), error = std::sqrt(integrals.col(1).sum() / area);
  if (error > 0.25)
    context.warn(text("The slope of the distance is ", error,
                      " from 1, as an RMS: the elements are too large for the "
                      "shape or the source. Raise Levels."));
  return {{{space, std::move(distance)}, {{"Distance"}}, options.levels, 0, {{source.unreached, {unreached_distance}}}},
          iterations,
          area};
}

Tessellation display(const ControlMesh& mesh, const GeodesicDistance& distance, int level, Context& context)
{
  context.stage("Evaluating the limit surface", 0.85, 1);
  const SolvedField& solved = distance.solved;
  Tessellated shown = tessellate_result(mesh, solved, level, context);
  Tessellation& surface = shown.surface;
  shown.function = shown.function.cwiseMax(0);
  Vector outside = Vector::Zero(mesh.faces.size());
  outside(solved.regions[0].faces).setConstant(unreached_distance);
  for (Index polygon = 0; polygon < surface.faces.size(); ++polygon)
    if (const Index face = surface.control_face[polygon]; !solved.field.space->splines()->covers(face))
      for (const Index point : surface.faces[polygon]) {
        shown.function(point, 0) = outside[face];
        shown.gradient.row(point).setZero();
      }
  add_result({"Gradient", std::move(shown.gradient)}, surface.point_arrays, context);
  add_result({"Distance", std::move(shown.function)}, surface.point_arrays, context);
  return std::move(surface);
}

} // namespace subdiv
