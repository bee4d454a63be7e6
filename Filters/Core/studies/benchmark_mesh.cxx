#include "studies/benchmark_mesh.h"

#include "base/errors.h"
#include "fitting/interpolate.h"
#include "forms/projection.h"
#include "mesh/subdivide.h"
#include "studies/car.h"
#include "studies/quad_grid.h"
#include "studies/quad_model.h"

namespace subdiv {
namespace {

using Splits = std::vector<std::array<int, 2>>;

/// The paper's least squares, with every point of the limit surface as a sample, matched with the nearest point of the
/// unit sphere or cylinder. The axes before `first_round` are straight. It barely moves the control points
/// along the surface, so the elements keep their shapes.
ControlMesh rounded(ControlMesh mesh, int first_round, Context& context)
{
  VectorExpression nearest = position(), radial = position();
  std::fill_n(radial.begin(), first_round, 0);
  const Expression radius = parse(first_round == 0 ? "sqrt(x^2+y^2+z^2)" : "sqrt(y^2+z^2)", "", {});
  for (int axis = first_round; axis < 3; ++axis)
    nearest[axis] = nearest[axis] / radius;
  const Points start = mesh.points;
  constexpr int rounds = 20;
  for (int round = 0; round < rounds; ++round) {
    const Space space(SplineBasis(std::make_shared<const Surface>(mesh, context), {}, 0, context), context);
    const Matrix fitted = project(space, {nearest.begin(), nearest.end()}, {{4, 3}}, context);
    for (Index vertex = 0; vertex < mesh.vertex_count(); ++vertex)
      for (int axis = first_round; axis < 3; ++axis)
        // What starts on a coordinate plane stays there, as the rim of the hemisphere must.
        if (start(vertex, axis) != 0)
          mesh.points(vertex, axis) = fitted(space.splines()->dof(0, vertex), axis);
  }
  mesh.face_source.clear();
  return mesh;
}

ControlMesh plate(const Splits& splits)
{
  return grid_mesh({{4, 4}, {false, false}, splits},
                   [](double s, double t) { return Eigen::RowVector3d(2 * s, 2 * t, 0); });
}

Eigen::RowVector3d on_cylinder(double s, double t)
{
  return {2 * s, std::cos(2 * pi * t), -std::sin(2 * pi * t)};
}

/// Subdividing once sets the extraordinary vertices apart, as in the paper.
ControlMesh cylinder(const Splits& splits, Context& context)
{
  const ControlMesh cage = subdivide(grid_mesh({{8, 8}, {false, true}, splits}, on_cylinder), 1, context);
  return rounded(cage, 1, context);
}

/// A cube, or its upper half, with `faces` along each edge, blown up to the unit sphere at even angles.
ControlMesh cubed_sphere(int faces, bool whole)
{
  const auto place = [&](QuadModel::Site site) {
    Eigen::Array3d on_cube = Eigen::Array3d(site[0], site[1], site[2]) * 2 / faces - 1;
    if (!whole)
      on_cube[2] = (on_cube[2] + 1) / 2;
    return QuadModel::Point((on_cube * pi / 4).tan().matrix().normalized());
  };
  return QuadModel({faces, faces, faces}, place, whole).mesh();
}

Eigen::RowVector3d on_torus(double s, double t)
{
  const double tube = 0.4, radius = 1 + tube * std::cos(2 * pi * t);
  return {radius * std::cos(2 * pi * s), radius * std::sin(2 * pi * s), tube * std::sin(2 * pi * t)};
}

/// From -1 to 1, in steps that are shorter at the ends. A limit surface has no curvature across its boundary, so it
/// follows a curved shape better with narrow faces there.
double narrowing(double t)
{
  return 2 * t - 1 - 0.8 / pi * std::sin(2 * pi * t);
}

Eigen::RowVector3d on_roof(double s, double t)
{
  const double angle = 40 * pi / 180 * narrowing(t);
  return {50 * s, 25 * std::sin(angle), 25 * std::cos(angle)};
}

Eigen::RowVector3d on_pinched_cylinder(double s, double t)
{
  return {600 * s, 300 * std::sin(2 * pi * t), 300 * std::cos(2 * pi * t)};
}

Eigen::RowVector3d on_pinched_hemisphere(double s, double t)
{
  const double latitude = 36 * pi / 180 * (1 - narrowing(s)), radius = 10 * std::cos(latitude);
  return {radius * std::cos(2 * pi * t), radius * std::sin(2 * pi * t), 10 * std::sin(latitude)};
}

} // namespace

ControlMesh benchmark_mesh(BenchmarkShape shape, Context& context)
{
  switch (shape) {
  case BenchmarkShape::plate:
    return plate({});
  case BenchmarkShape::irregular_plate:
    return plate({{2, 2}});
  case BenchmarkShape::cylinder:
    return cylinder({}, context);
  case BenchmarkShape::cylinder_4:
    return cylinder({{4, 4}}, context);
  case BenchmarkShape::cylinder_7:
    return cylinder({{3, 4}, {5, 4}}, context);
  case BenchmarkShape::hemisphere:
    return rounded(cubed_sphere(4, false), 0, context);
  case BenchmarkShape::sphere:
    return rounded(cubed_sphere(4, true), 0, context);
  case BenchmarkShape::torus_7:
    return grid_mesh({{16, 8}, {true, true}, {{3, 2}, {5, 2}}}, on_torus);
  case BenchmarkShape::car:
    return racing_car(context);
  case BenchmarkShape::roof:
    return interpolate(grid_mesh({{16, 24}, {false, false}}, on_roof), context);
  case BenchmarkShape::pinched_cylinder:
    return interpolate(grid_mesh({{16, 48}, {false, true}}, on_pinched_cylinder), context);
  case BenchmarkShape::pinched_hemisphere:
    return interpolate(grid_mesh({{16, 48}, {false, true}}, on_pinched_hemisphere), context);
  }
  throw InputError(text("Shape = ", static_cast<int>(shape), " is no shape. Pick one from the list."));
}

} // namespace subdiv
