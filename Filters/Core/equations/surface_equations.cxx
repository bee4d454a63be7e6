#include "equations/surface_equations.h"

#include "equations/discretisation.h"
#include "expression/node.h"
#include "forms/evolution/evolution.h"
#include "forms/jumps.h"
#include "forms/nitsche.h"
#include "forms/projection.h"
#include "forms/typed/diagnosis.h"
#include "space/spaces.h"

#include <random>
#include <set>

namespace subdiv {
namespace {

/// The boundary edges through which the flux of a field is left as it comes. An unknown whose gradient is nowhere, such
/// as the velocity of a wave, takes no condition of its own, so it is open where the unknown that it follows has one.
Edges open_edges(const TypedEquations& typed, int field)
{
  const auto uses_gradient = [&](const BalanceLaw& law) { return law.uses_gradient(field); };
  if (std::any_of(typed.laws.begin(), typed.laws.end(), uses_gradient))
    return {};
  std::set<Index> edges;
  for (const auto* rows : {&typed.fixed_values, &typed.inflows})
    for (const TypedEquations::Condition& row : *rows)
      if (typed.laws[field].diffuses(row.field))
        edges.insert(row.places.begin(), row.places.end());
  return {{edges.begin(), edges.end()}};
}

/// Nitsche's terms along the cuts of a space, for a law that diffuses its own field.
Form joint_of(const BalanceLaw& law, const Space& space, int field)
{
  const Expression k = law.flux_slope(field);
  Form form = joint(space, k, field);
  // Those terms pass k du/dn on. The rest of the flux is averaged with the same weights.
  const Expression rest = across_edge(law.flux) + across_edge(law.known_flux) - k * dot(grad(trial(field)), conormal());
  const Expression own = from_inside(k, space.surface()), both = own + other(own);
  const Expression weighted = select(both, other(own) / both, 0.5) * from_inside(rest, space.surface());
  for (Integral& integral : form.integrals)
    integral.integrand = integral.integrand - jump(weighted) * jump(test(field));
  return form;
}

/// For each law: source v + flux . grad v on the faces, less what enters by the boundary.
Form typed_weak_form(const TypedEquations& typed, const Space& space)
{
  Form form;
  const auto add_inflow = [&](const Edges& edges, const Expression& inflow, int field) {
    if (!edges.corners.empty() && inflow.constant() != 0.0)
      form = form + over(edges, -inflow * test(field));
  };
  for (int field = 0; field < typed.fields(); ++field) {
    const BalanceLaw& law = typed.laws[field];
    form = form + over(faces, law.weak_form(field));
    if (law.diffuses(field))
      form = form + joint_of(law, space, field);
    add_inflow(boundary_edges(typed.topology), across_edge(law.known_flux), field);
    add_inflow(open_edges(typed, field), across_edge(law.flux), field);
  }
  for (const auto& [field, value, edges] : typed.inflows)
    add_inflow({edges}, typed.laws[field].orientation(field, typed.unknowns, typed.fields()) * value, field);
  return form;
}

/// The fixed values, held by a penalty with a weight for each field. Unlike Nitsche's terms, that suits any equation.
Form typed_penalties(const TypedEquations& typed, const Vector& weights)
{
  const Topology& topology = typed.topology;
  const auto gap = [&](const TypedEquations::Condition& row) {
    return weights[row.field] * (trial(row.field) - row.value) * test(row.field);
  };
  Form form;
  for (const TypedEquations::Condition& row : typed.fixed_values)
    form = form + over(Edges{row.places}, inverse_width() * gap(row));
  for (const TypedEquations::Condition& row : typed.fixed_points) {
    PointSet points;
    for (const Index vertex : row.places) {
      const Index corner = topology.vertex_corner[vertex], face = topology.face_of(corner);
      points.places.push_back(Place{face}.child(corner - topology.first_corner(face)));
    }
    form = form + over(points, gap(row));
  }
  return form;
}

/// For each field, about the force that moves one of its DOFs by 1, directly or through another field.
Vector stiffnesses(const BlockMatrix& matrix)
{
  Matrix sizes(matrix.fields, matrix.fields);
  for (Index block = 0; block < sizes.size(); ++block) {
    const auto& values = matrix.blocks[block].interior.values;
    sizes.data()[block] = Vector::Map(values.data(), size_of(values)).cwiseAbs().sum() / matrix.field_size;
  }
  Vector result = sizes.diagonal();
  for (int field = 0; field < matrix.fields; ++field) {
    for (int through = 0; through < matrix.fields; ++through)
      if (through != field && sizes(through, through) > 0)
        result[field] += sizes(field, through) * sizes(through, field) / sizes(through, through);
    if (!(result[field] > 0))
      result[field] = sizes.row(field).maxCoeff() > 0 ? sizes.row(field).maxCoeff() : 1;
  }
  return result;
}

/// Control values between 0 and 1, and so a function between them. Each column has a sequence of its own.
Matrix random_functions(const Space& space, int count, int seed)
{
  Matrix values(space.dof_count(), count);
  for (int column = 0; column < count; ++column) {
    std::seed_seq seeds{seed, column};
    std::mt19937_64 random(seeds);
    for (Index dof = 0; dof < space.dof_count(); ++dof) {
      const Index original = space.cuts() ? space.cuts()->original(dof) : dof;
      values(dof, column) = original == dof ? std::ldexp(random() >> 11, -53) : values(original, column);
    }
  }
  return values;
}

/// The edges along which a diffusivity jumps, so that the solution kinks.
std::vector<char> cuts_for(const ControlMesh& mesh, const TypedEquations& typed, Context& context)
{
  std::vector<Expression> diffusivities;
  bool can_be_joined = true;
  for (int field = 0; field < typed.fields(); ++field) {
    for (const BalanceLaw& law : typed.laws) {
      if (law.diffuses(field))
        diffusivities.push_back(apply(Operation::abs, typed.with_uniform_unknowns(law.mean_flux_slope(field))));
      can_be_joined = can_be_joined && (typed.laws[field].diffuses(field) || !law.uses_gradient(field));
    }
    can_be_joined = can_be_joined && (typed.laws[field].diffuses(field) || !typed.laws[field].has_flux());
  }
  std::vector<char> cuts = jumps_of(mesh, diffusivities, {}, context, "A diffusivity").edges;
  if (cuts.empty() || can_be_joined)
    return cuts;
  context.warn(
      "A diffusivity jumps along smooth edges, where the solution should kink. It can only do so if each "
      "equation diffuses its own unknown. Mark those edges as creases, or raise Levels until the result settles.");
  return {};
}

} // namespace

struct SurfaceEquations::Run
{
  Run(const ControlMesh& mesh, const EquationSystem& equations, const Schedule& schedule,
      const Discretisation& discretisation, Context& context);

  Formulation formulation(Form residual) const { return {typed.names, std::move(residual), {}, quadrature, randoms}; }
  bool is_held() const { return !typed.fixed_values.empty() || !typed.fixed_points.empty(); }
  Vector initial_state(bool meets_fixed_values, Context& context) const;

  TypedEquations typed;
  int levels;
  Quadrature quadrature;
  std::shared_ptr<const Space> space;
  Matrix randoms;
  /// The integral of each function.
  Vector areas;
  std::optional<FloatingConstants> floating;
  std::optional<Evolution> evolution;
};

SurfaceEquations::Run::Run(const ControlMesh& mesh, const EquationSystem& equations, const Schedule& schedule,
                           const Discretisation& discretisation, Context& context)
    : typed(mesh, equations, context), levels(discretisation.levels), quadrature(quadrature_of(discretisation))
{
  bool steady = true;
  for (int field = 0; field < typed.fields(); ++field)
    steady = steady && (schedule.end_time == 0 || !typed.has_rate(field));
  describe_conditions(typed, context);
  context.stage("Refining", 0, 0.1);
  space = spline_space(
      mesh, {levels, discretisation.refinement, discretisation.boundary_basis, {}, cuts_for(mesh, typed, context)},
      context);
  randoms = random_functions(*space, typed.random_fields, equations.seed);
  areas = -assemble(*space, over(faces, test()), {quadrature}, context).loads[0];

  context.stage("Assembling", 0.1, 0.3);
  Form form = typed_weak_form(typed, *space);
  Vector state = initial_state(is_held() && !steady, context);
  if (is_held()) {
    // The penalty must also outweigh the mass matrix over a short step.
    const BlockMatrix free = FormSystem(*space, formulation(form))
                                 .tangent_at({0, state, 0 * state}, steady ? 0 : 1e4 / schedule.end_time, context);
    form = form + typed_penalties(typed, discretisation.penalty_factor * stiffnesses(free));
  }
  Formulation whole = formulation(form);
  whole.null_space = floating.emplace(mesh, typed, *space, areas, steady, context).null_space();
  whole.helpers = typed.fields() - typed.unknowns;
  evolution.emplace(*space, std::move(whole), schedule, std::move(state), context);
}

Vector SurfaceEquations::Run::initial_state(bool meets_fixed_values, Context& context) const
{
  const Index size = space->dof_count();
  Integration integration{quadrature, {}, {&randoms}};
  for (int field = 0; field < typed.unknowns; ++field)
    integration.requirements.push_back({typed.initial_values[field], "The initial value of " + typed.names[field]});
  Vector state = Vector::Zero(size * typed.fields());
  state.head(size * typed.unknowns) = project(*space, typed.initial_values, integration, context).reshaped();
  // A constant stays exact: rounding in it would seed an instability.
  for (int field = 0; field < typed.unknowns; ++field)
    if (const std::optional<double> value = typed.initial_values[field].constant())
      state.segment(field * size, size).setConstant(*value);
  if (!meets_fixed_values)
    return state;
  Form nearest = typed_penalties(typed, Vector::Constant(typed.fields(), 1e8 * areas.maxCoeff()));
  for (int field = 0; field < typed.fields(); ++field) {
    const Expression wanted = field < typed.unknowns ? typed.initial_values[field] : 0;
    nearest = nearest + over(faces, (trial(field) - wanted) * test(field));
  }
  return Evolution(*space, formulation(nearest), {}, std::move(state), context).at(0, context).state;
}

SurfaceEquations::SurfaceEquations(const ControlMesh& mesh, const EquationSystem& system, const Schedule& schedule,
                                   const Discretisation& discretisation, Context& context)
    : run_(std::make_unique<Run>(mesh, system, schedule, for_evolution(mesh, schedule, discretisation, context),
                                 context))
{
}

SurfaceEquations::~SurfaceEquations() = default;

EquationSolution SurfaceEquations::at(double time, Context& context)
{
  Run& run = *run_;
  const TypedEquations& typed = run.typed;
  const Frame frame = run.evolution->at(time, context);
  run.floating->warn_of_imbalance(run.evolution->system(), frame, context);
  warn_of_advection(typed, run.evolution->system(), frame, run.levels, context);

  EquationSolution solution;
  const Field unknowns = unstacked(run.space, frame.state.head(run.space->dof_count() * typed.unknowns));
  solution.unknowns = {unknowns, {}, run.levels, frame.time};
  for (int field = 0; field < typed.unknowns; ++field) {
    solution.unknowns.parts.push_back({typed.names[field]});
    solution.integrals.push_back(run.areas.dot(unknowns.coefficients.col(field)));
  }
  solution.area = typed.area;
  solution.effort = {unknowns.coefficients.size(), frame.newton_iterations, frame.steps, run.evolution->newton_steps()};
  return solution;
}

} // namespace subdiv
