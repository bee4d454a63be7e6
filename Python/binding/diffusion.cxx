// The functions of subdiviga/diffusion.py and studies.py.

#include "records.h"
#include "results.h"
#include "subdiv/heat_flow.h"
#include "subdiv/modes.h"
#include "subdiv/results.h"
#include "subdiv/solve.h"
#include "subdiv/studies.h"

namespace subdiv::python {
namespace {

Problem conditions_of(const Argument& in)
{
  Problem problem;
  problem.dirichlet_boundaries = condition_rows(in["dirichlet_boundaries"]);
  problem.dirichlet_regions = condition_rows(in["dirichlet_regions"]);
  problem.neumann_boundaries = condition_rows(in["neumann_boundaries"]);
  for (const auto& row : in["robin_boundaries"].rows({"where", "h", "v"}))
    problem.robin_boundaries.push_back({row[0].formula(), row[1].formula(), row[2].formula()});
  return problem;
}

Problem problem_of(const Argument& in)
{
  Problem problem = conditions_of(in);
  problem.source = in["source_term"].formula();
  problem.diffusivity = in["diffusivity"].formula();
  problem.reaction = in["reaction"].formula();
  problem.exact_solution = in["exact_solution"].formula();
  problem.manufacture = in["manufacture"].flag();
  problem.curvature_method = CurvatureMethod(in["curvature_method"].choice({"Exact", "Projected"}));
  return problem;
}

Method method_of(const Argument& name)
{
  std::vector<std::string> names;
  names.reserve(all_methods.size());
  for (const Method& method : all_methods)
    names.emplace_back(method.name);
  return all_methods[name.choice(names)];
}

Record record_of_solution(const SharedMesh& mesh, const Solution& solution, const Integrals& integrals,
                          const std::string& name)
{
  const auto shown = [=](int level, Context& context) { return display(solution, {level, name}, context); };
  const auto error = [&](double Errors::*norm) {
    return integrals.errors ? Value((*integrals.errors).*norm) : Value();
  };
  return record_of(mesh, solved_field(solution, name), shown) +
         Record{{"dofs", solution.dofs},
                {"elements", solution.elements},
                {"time", solution.time},
                {"area", integrals.area},
                {"integral", integrals.integral},
                {"energy", integrals.energy},
                {"iterations", solution.iterations},
                {"residual", solution.residual},
                {"assembly_seconds", solution.assembly_seconds},
                {"solve_seconds", solution.solve_seconds},
                {"flux", solution.flux},
                {"source", solution.source},
                {"absorbed", solution.absorbed},
                {"inflow", solution.inflow},
                {"estimated_error", solution.estimated_error ? Value(*solution.estimated_error) : Value()},
                {"l2_error", error(&Errors::l2)},
                {"h1_error", error(&Errors::h1)},
                {"max_error", error(&Errors::max)}};
}

const Offer offer_steady("laplace_beltrami", [](const Argument& in, Context& context) {
  const SharedMesh mesh = shared_surface_of(in, context);
  const Solution solution = solve(*mesh, problem_of(in), discretisation_of(in), context);
  return record_of_solution(mesh, solution, integrate(solution, context), in["result_name"].words());
});

const Offer offer_flow("surface_heat_flow", [](const Argument& in, Context& context) {
  const SharedMesh mesh = shared_surface_of(in, context);
  Problem problem = problem_of(in);
  problem.capacity = in["capacity"].formula();
  const Timeline timeline{in["end_time"].real(), in["steps"].integer()};
  const auto flow = std::make_shared<HeatFlow>(*mesh, problem, in["initial_value"].formula(), timeline,
                                               discretisation_of(in), context);
  return evolution_of(timeline.end_time, timeline.steps,
                      [mesh, flow, name = in["result_name"].words()](double time, Context& later) {
                        const Solution solution = flow->at(time, later);
                        return record_of_solution(mesh, solution, flow->integrals(solution, later), name);
                      });
});

const Offer offer_modes("laplace_beltrami_modes", [](const Argument& in, Context& context) {
  const SharedMesh mesh = shared_surface_of(in, context);
  const auto modes = std::make_shared<const Modes>(find_modes(
      *mesh, in["number_of_modes"].integer(), in["fixed_boundary"].formula(), discretisation_of(in), context));
  const auto shown = [modes](int level, Context& later) { return display(*modes, level, later); };
  return record_of(mesh, solved_field(*modes), shown) + Record{{"eigenvalues", modes->pairs.values},
                                                               {"elements", modes->space->element_count()},
                                                               {"area", modes->area},
                                                               {"assembly_seconds", modes->assembly_seconds},
                                                               {"solve_seconds", modes->solve_seconds}};
});

const Offer offer_conditions("condition_map", [](const Argument& in, Context& context) {
  return record_of(draw_conditions(surface_of(in, context), conditions_of(in), context));
});

const Offer offer_matrices("laplace_beltrami_matrices", [](const Argument& in, Context& context) -> Record {
  Matrices matrices = laplace_beltrami_matrices(*shared_surface_of(in, context), method_of(in["method"]),
                                                discretisation_of(in), context);
  return {{"rows", std::move(matrices.rows)},
          {"columns", std::move(matrices.columns)},
          {"stiffness", matrices.stiffness},
          {"mass", matrices.mass},
          {"dofs", matrices.size},
          {"elements", matrices.elements},
          {"assembly_seconds", matrices.assembly_seconds}};
});

const Offer offer_study("convergence_study", [](const Argument& in, Context& context) -> Record {
  std::vector<Method> methods;
  for (const Argument& name : in["methods"].items())
    methods.push_back(method_of(name));
  const auto studies =
      study_convergence(*shared_surface_of(in, context), problem_of(in), discretisation_of(in), methods, context);
  Record tables;
  for (std::size_t method = 0; method < studies.size(); ++method) {
    List rows;
    for (const StudyRow& row : studies[method])
      rows.emplace_back(List{row.level, row.elements, row.dofs, row.nonzeros, row.l2_error, row.h1_error, row.l2_order,
                             row.h1_order, row.seconds});
    tables.emplace_back(methods[method].name, std::move(rows));
  }
  return {{"tables", std::move(tables)}};
});

} // namespace
} // namespace subdiv::python
