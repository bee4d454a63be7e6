#include "equations/heat/wall_spaces.h"

#include "equations/discretisation.h"
#include "expression/node.h"
#include "forms/integrate.h"
#include "forms/jumps.h"
#include "space/spaces.h"

namespace subdiv {
namespace {

std::vector<char> faces_that_are(bool fixed, const Wall& wall)
{
  std::vector<char> marks;
  for (const Index row : wall.fixed_row_of_face)
    marks.push_back(static_cast<char>((row != no_index) == fixed));
  return std::count(marks.begin(), marks.end(), 0) == 0 ? std::vector<char>() : marks;
}

} // namespace

WallSpaces::WallSpaces(const ControlMesh& mesh, Wall& wall, const Discretisation& discretisation, Context& context)
    : quadrature(quadrature_of(discretisation)), domain(faces_that_are(false, wall)),
      parts(mesh, wall.topology, domain), wall_(wall)
{
  // A step in the initial temperature is none in the material.
  const double uniform = wall.initial_temperature.value.constant().value_or(293.15);
  const Expression conductance = at_temperature(wall.conductivity * wall.thickness, uniform);
  Jumps jumps = jumps_of(mesh, {conductance}, {nullptr, 0, {}, &wall.face_values}, context);
  jumps_through_faces = jumps.through_faces;
  free = spline_space(
      mesh,
      {discretisation.levels, discretisation.refinement, discretisation.boundary_basis, domain, std::move(jumps.edges)},
      context);
  if (!domain.empty()) {
    fixed_ = spline_space(
        mesh, {discretisation.levels, Refinement::uniform, discretisation.boundary_basis, faces_that_are(true, wall)},
        context);
    const auto& rows = wall.fixed_row_of_face;
    for (Index row = 0; row < size_of(wall.fixed); ++row)
      if (const Vector here = (Eigen::ArrayXi::Map(rows.data(), size_of(rows)) == row).cast<double>(); here.any())
        fixed_temperature_ = select(wall.on_faces(here), wall.fixed[row].value.value, fixed_temperature_);
  }
  if (!wall.heaters.empty())
    measure_heaters(0, true, context);
}

Matrix WallSpaces::on_fixed_faces(const std::vector<Expression>& formulas, double time, std::vector<double> parameters,
                                  Context& context, double* highest) const
{
  Matrix sums = Matrix::Zero(size_of(wall_.fixed), size_of(formulas));
  if (!fixed_)
    return sums;
  Integration integration{quadrature,
                          {{fixed_temperature_, "The temperature of a fixed face"}},
                          {nullptr, time, std::move(parameters), &wall_.face_values}};
  for (const auto& [value, label, sign] : wall_.requirements)
    integration.requirements.push_back({at_temperature(value, fixed_temperature_), label, sign});
  std::vector<Expression> integrands = formulas;
  for (Expression& integrand : integrands)
    integrand = at_temperature(integrand, fixed_temperature_);
  const ElementIntegrals integrals = integrate(*fixed_, integrands, integration, context);
  for (Index element = 0; element < fixed_->element_count(); ++element)
    sums.row(wall_.fixed_row_of_face[fixed_->control_face(element)]) += integrals.values.row(element);
  if (highest)
    *highest = std::max(*highest, integrals.ranges[0].most);
  return sums;
}

void WallSpaces::measure_heaters(double time, bool is_first, Context& context)
{
  std::vector<Expression> patches;
  for (const Wall::Heater& heater : wall_.heaters)
    patches.push_back(heater.patch);
  patches.emplace_back(1);
  const Matrix by_element =
      integrate(*free, patches, {quadrature, {}, {nullptr, time, {}, &wall_.face_values}}, context).values;
  const Vector areas = by_element.colwise().sum() + on_fixed_faces(patches, time, {}, context).colwise().sum();
  densities_.clear();
  densities_time_ = time;
  for (const Wall::Heater& heater : wall_.heaters) {
    const Index column = size_of(densities_);
    densities_.push_back(areas[column] > 0 ? 1 / areas[column] : 0);
    if (!is_first)
      continue;
    if (!(areas[column] > 0) && !heater.patch.uses(variable::t))
      throw InputError(heater.label + " holds nowhere on the surface. It is read at every point, so it must leave an "
                                      "area, as abs(x - 0.03) < 0.005 does.");
    Index element = 0;
    if (by_element.col(column).maxCoeff(&element) > 0 && areas[column] < by_element(element, size_of(wall_.heaters)))
      context.note(heater.label + " is smaller than an element. All its watts arrive, but the peak of the temperature "
                                  "under it is too low until Levels resolves it.");
  }
}

std::vector<double> WallSpaces::heater_densities(double time, Context& context)
{
  const auto moves = [](const Wall::Heater& heater) { return heater.patch.uses(variable::t); };
  if (time != densities_time_ && std::any_of(wall_.heaters.begin(), wall_.heaters.end(), moves))
    measure_heaters(time, false, context);
  return densities_;
}

} // namespace subdiv
