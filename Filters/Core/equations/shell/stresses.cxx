#include "equations/shell/body.h"
#include "equations/shell/element_shapes.h"
#include "equations/shell/solution.h"
#include "expression/node.h"
#include "forms/projection.h"
#include "space/result_display.h"

namespace subdiv {
namespace shell {
namespace {

/// The columns of stress_field().
constexpr int force_column = 3, bending_column = 9, log_thickness_column = 15;

/// The body's splines, cut wherever stress can jump: at its own cuts, at creases, and where the normal flips.
std::shared_ptr<const Space> stress_space(const Body& body, Context& context)
{
  const Topology& topology = body.structure().topology;
  std::vector<char> cuts = body.structure().cuts;
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    if (!topology.is_boundary(edge) &&
        (topology.is_sharp(edge) || topology.vertex[edge] == topology.vertex[topology.across[edge]]))
      cuts[edge] = 1;
  return std::make_shared<const Space>(*body.space()->splines(), context, std::move(cuts));
}

/// The displacement, the resultants and the logarithm of the thickness. The last two are projected onto the splines,
/// which smooths the steps between elements, and gives them a value at extraordinary vertices.
Field stress_field(const Body& body, Theory theory, const Vector& displacement, Context& context)
{
  const auto space = stress_space(body, context);
  const Matrix coarse = by_dof(displacement);
  Matrix moves(space->dof_count(), 3);
  for (Index element = 0; element < space->element_count(); ++element)
    for (Index at = 0; at < space->dofs(element).size(); ++at)
      moves.row(space->dofs(element)[at]) = coarse.row(body.space()->dofs(element)[at]);

  const Energy energy = body.energy(theory);
  const Matrix values = with_moments(
      body.shapes(), body.integrals(Integrator(at_given(energy.membrane().moments)), displacement, context));
  std::vector<Expression> formulas = at_given(energy.resultants());
  formulas.push_back(apply(Operation::log, body.structure().wall.thickness));
  const Integration integration{body.integration().quadrature, {}, {&moves, 0, {}, nullptr, &values}};
  Field field{space, Matrix(space->dof_count(), log_thickness_column + 1)};
  // One factor is quicker than multigrid for this many columns, and is a ninth of the shell's own.
  field.coefficients << moves, project(*space, formulas, integration, context, Solver::direct);
  return field;
}

double von_mises(const Eigen::Matrix<double, 1, 6>& stress)
{
  const Eigen::RowVector3d differences(stress[0] - stress[1], stress[1] - stress[2], stress[2] - stress[0]);
  return std::sqrt(differences.squaredNorm() / 2 + 3 * stress.tail<3>().squaredNorm());
}

std::vector<Array> stress_arrays(const Matrix& values)
{
  const Vector thickness = values.col(log_thickness_column).array().exp();
  Matrix worst(values.rows(), 1);
  for (Index point = 0; point < values.rows(); ++point) {
    const double wall = thickness[point];
    const Eigen::Matrix<double, 1, 6> stretching = values.block<1, 6>(point, force_column) / wall;
    const Eigen::Matrix<double, 1, 6> bending = values.block<1, 6>(point, bending_column) * (6 / (wall * wall));
    worst(point) = std::max(von_mises(stretching + bending), von_mises(stretching - bending));
  }
  return {{"Displacement", values.leftCols(3)},
          {"MembraneForce", values.middleCols(force_column, 6)},
          {"BendingMoment", values.middleCols(bending_column, 6)},
          {"VonMises", std::move(worst)},
          {"WallThickness", thickness}};
}

} // namespace
} // namespace shell

Tessellation display(const ShellSolution& solution, double load_factor, int level, Context& context)
{
  using namespace shell;
  context.stage("Evaluating the limit surface", 0.9, 1);
  const Body& body = *solution.body;
  const ControlMesh& mesh = body.structure().mesh;
  const SolvedField solved = solved_field(solution, load_factor);
  if (solution.modes.values.size() > 0)
    return display(mesh, solved, level, context);
  const Theory theory = solution.analysis == ShellAnalysis::statics ? Theory::linear : Theory::nonlinear;
  const Field field = stress_field(body, theory, solution.state_at(load_factor).displacement, context);
  Tessellated shown = tessellate_result(mesh, {field, {}, solution.levels}, level, context);
  for (Array& array : stress_arrays(shown.function))
    add_result(std::move(array), shown.surface.point_arrays, context);
  return std::move(shown.surface);
}

} // namespace subdiv
