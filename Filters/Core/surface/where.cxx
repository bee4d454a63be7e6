#include "surface/where.h"

#include "expression/evaluate_at.h"
#include "surface/limit_surface.h"

#include <cmath>
#include <limits>

namespace subdiv {
namespace {

/// Gives coordinates the values that a user would write for them, so that <= and >= hold where they should.
/// Rounding all of them would not do: it would move one that is exactly 1/3 or pi.
class Unrounder
{
public:
  /// `extent` is the largest magnitude among the coordinates.
  explicit Unrounder(double extent)
      : noise_(1e-14 * extent), double_scale_(scale_for(10, extent)), float_scale_(scale_for(6, extent))
  {
  }

  /// The short decimal that `value` differs from only by rounding, or else `control` if that is as near.
  double operator()(double value, double control) const
  {
    if (const double decimal = rounded(value, double_scale_); std::abs(decimal - value) <= noise_)
      value = decimal;
    else if (std::abs(control - value) <= noise_)
      value = control;
    // Most of ParaView's sources make single-precision points, in which 0.7 is 0.699999988.
    const double decimal = rounded(value, float_scale_);
    const bool is_float = std::abs(decimal) <= std::numeric_limits<float>::max() &&
                          std::abs(static_cast<float>(decimal) - value) <= noise_;
    return is_float ? decimal : value;
  }

private:
  static double scale_for(int digits, double extent)
  {
    return std::pow(10.0, std::max(digits - std::ceil(std::log10(extent)), 0.0));
  }
  static double rounded(double value, double scale) { return std::round(value * scale) / scale; }

  double noise_, double_scale_, float_scale_;
};

} // namespace

Scope scope_of(const ControlMesh& mesh)
{
  Scope scope;
  for (const auto* arrays : {&mesh.point_arrays, &mesh.face_arrays})
    for (const Array& array : *arrays)
      scope.arrays.push_back({array.name, static_cast<int>(array.values.cols())});
  scope.near_tolerance = 1e-6 * mesh.size();
  return scope;
}

Where::Where(const ControlMesh& mesh, Context& context) : mesh_(mesh)
{
  if (mesh.faces.size() == 0)
    return;
  const Tessellation limit = limit_surface(mesh, {0}, context);
  positions_ = limit.points(limit.faces.items, Eigen::all);
  normals_ = limit.point_arrays.front().values(limit.faces.items, Eigen::all);
  positions_ =
      positions_.binaryExpr(mesh.points(mesh.faces.items, Eigen::all), Unrounder(positions_.cwiseAbs().maxCoeff()));
  normals_ = normals_.binaryExpr(normals_, Unrounder(1));
}

std::vector<bool> Where::holds(const std::string& source, const std::string& label) const
{
  const Expression expression = parse(source, label, scope_of(mesh_));
  const Lists& faces = mesh_.faces;
  std::vector<Index> corner_faces;
  for (Index face = 0; face < faces.size(); ++face)
    corner_faces.resize(faces.offsets[face + 1], face);

  std::vector<std::function<double(Index)>> variables;
  for (const Points* vectors : {&positions_, &normals_})
    for (int axis = 0; axis < 3; ++axis)
      variables.emplace_back([=](Index corner) { return (*vectors)(corner, axis); });
  variables.emplace_back([](Index) { return 0.0; });
  const auto add_arrays = [&](const std::vector<Array>& arrays, const std::vector<Index>& row_of_corner) {
    for (const Array& array : arrays)
      for (int column = 0; column < array.values.cols(); ++column)
        variables.emplace_back([&, column](Index corner) { return array.values(row_of_corner[corner], column); });
  };
  add_arrays(mesh_.point_arrays, faces.items);
  add_arrays(mesh_.face_arrays, corner_faces);

  const Vector values =
      evaluate_at(expression, size_of(faces.items), [&](int index, Index corner) { return variables[index](corner); });
  std::vector<bool> result(faces.items.size());
  for (Index corner = 0; corner < values.size(); ++corner) {
    if (std::isnan(values[corner]))
      throw InputError(text(label, ", \"", source, "\", is not a number at (", positions_(corner, 0), ", ",
                            positions_(corner, 1), ", ", positions_(corner, 2),
                            "). It must be a number at every vertex."));
    result[corner] = values[corner] != 0;
  }
  return result;
}

} // namespace subdiv
