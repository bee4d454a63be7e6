#include "forms/averaged_curvature.h"

#include "algebra/linear_solver.h"
#include "base/errors.h"
#include "forms/assemble.h"
#include "space/field.h"
#include "space/grid_levels.h"
#include "space/spaces.h"
#include "surface/curvature.h"

#include <Eigen/Geometry>

namespace subdiv {
namespace {

/// Where each entry of a symmetric tensor is among its six components.
constexpr int tensor_component[3][3] = {{0, 1, 2}, {1, 3, 4}, {2, 4, 5}};

/// Subdivisions that make the elements about as small as `radius`, as long as they stay few.
int levels_to_resolve(const ControlMesh& mesh, double radius, Context& context)
{
  double length = 0;
  for (Index face = 0; face < mesh.faces.size(); ++face)
    for (Index corner = 0, sides = mesh.faces[face].size(); corner < sides; ++corner)
      length += (mesh.points.row(mesh.faces[face][corner]) - mesh.points.row(mesh.faces[face][(corner + 1) % sides]))
                    .stableNorm() /
                size_of(mesh.faces.items);
  int levels = 0;
  for (; (length > radius / 2 || faces_after(mesh.faces, levels) < 1000) && faces_after(mesh.faces, levels + 1) < 5e4;
       length /= 2)
    ++levels;
  if (length > 2 * radius)
    context.note(text("Averaged the curvature over about ", length,
                      ", as CurvatureRadius is far smaller than the faces. 0 gives the curvature at each point."));
  return levels;
}

/// The shape operator, and then the projection onto the tangent plane. Both turn with the surface and so lose alike by
/// averaging, which leaves their ratio as it was.
Field averaged_tensors(const ControlMesh& mesh, double radius, Context& context)
{
  const auto space = spline_space(mesh, {levels_to_resolve(mesh, radius, context)}, context);
  const VectorExpression unit = normal();
  const std::array<Gradient, 3> turning{grad(unit[0]), grad(unit[1]), grad(unit[2])};
  Expression masses = trial() * test();
  for (int row = 0; row < 3; ++row)
    for (int column = row; column < 3; ++column)
      masses = masses - turning[row][column] * test(tensor_component[row][column]) -
               ((row == column ? 1 : 0) - unit[row] * unit[column]) * test(6 + tensor_component[row][column]);
  const Integration integration{{4, space->element_count() < 20000 ? 3 : 0}};
  const Assembled mass = assemble(*space, over(faces, masses), integration, context);

  // Two implicit steps of diffusion, which together spread as far as a disc of the radius does.
  const double time = std::pow(std::min(radius, 10 * mesh.size()), 2) / 16;
  const Form step = over(faces, trial() * test() + time * dot(grad(trial()), grad(test())));
  LinearSolver solver(assemble(*space, step, integration, context).matrix,
                      {MatrixKind::definite, Solver::direct, levels_of(*space)}, context);
  Field tensors{space, Matrix(space->dof_count(), 12)};
  for (int component = 0; component < tensors.components(); ++component) {
    context.progress(0.4 + 0.04 * component);
    Vector values, load;
    solver.solve(mass.loads[component], values, context);
    mass.matrix.apply(values, load, context);
    solver.solve(load, values, context);
    tensors.coefficients.col(component) = values;
  }
  return tensors;
}

Eigen::Matrix2d on_tangents(const double* components, const Eigen::Matrix<double, 3, 2>& tangents)
{
  Eigen::Matrix3d tensor;
  for (int row = 0; row < 3; ++row)
    for (int column = 0; column < 3; ++column)
      tensor(row, column) = components[tensor_component[row][column]];
  return tangents.transpose() * tensor * tangents;
}

} // namespace

Tessellation limit_surface_with_averaged_curvature(const ControlMesh& mesh, const LimitOptions& options, double radius,
                                                   Context& context)
{
  if (!(radius > 0 && std::isfinite(radius)))
    throw InputError(
        text("CurvatureRadius is ", radius, ". Give it a distance, or 0 for the curvature at each point."));
  require_tessellation_fits(mesh, "Level", options.level);
  require_memory(900 * faces_after(mesh.faces, options.level), "Averaging the curvature", "Lower Level.");
  if (mesh.faces.size() == 0)
    return {};
  Tessellated shown =
      tessellate(mesh, averaged_tensors(mesh, radius, context), {options.level, options.split_creases}, context);
  Matrix principal(shown.function.rows(), 5);
  for (Index point = 0; point < principal.rows(); ++point) {
    const Eigen::Vector3d unit = shown.surface.point_arrays.front().values.row(point);
    Eigen::Matrix<double, 3, 2> tangents;
    tangents << unit.unitOrthogonal(), unit.cross(unit.unitOrthogonal());
    tangents *= mesh.size();
    principal.row(point) =
        principal_curvatures(tangents.col(0), tangents.col(1), on_tangents(&shown.function(point, 6), tangents),
                             on_tangents(&shown.function(point, 0), tangents));
  }
  add_curvature_arrays(principal, shown.surface.point_arrays);
  return std::move(shown.surface);
}

} // namespace subdiv
