#include "equations/heat/cooling.h"

#include "expression/node.h"
#include "forms/integrate.h"

namespace subdiv {

Expression settle_insulated_parts(Wall& wall, const WallSpaces& spaces, Context& context)
{
  // What varies with T may cool at another temperature, though it does not at the first.
  const auto follows_temperature = [](const Expression& formula) { return formula.uses(trial().variables()[0]); };
  const Expression start = wall.initial_temperature.value;
  const auto is_active = [&](const Expression& formula) {
    return apply(Operation::not_equal, at_temperature(formula, start), 0) +
           (follows_temperature(formula) ? apply(Operation::not_equal, at_temperature(formula, 1.1 * start + 100), 0)
                                         : 0);
  };
  Expression cools, heats;
  for (const auto* rows : {&wall.convection, &wall.radiation})
    for (const Wall::Exchange& row : *rows)
      cools = cools + is_active(row.coefficient);
  for (const Wall::Heater& heater : wall.heaters) {
    Expression& sum = follows_temperature(heater.watts) ? cools : heats;
    sum = sum + is_active(select(heater.patch, heater.watts, 0));
  }
  const Expression capacity = at_temperature(wall.heat_capacity * wall.thickness, start);
  const Expression conductance = at_temperature(wall.conductivity * wall.thickness, start);
  Integration integration{spaces.quadrature, {wall.initial_temperature}, {nullptr, 0, {}, &wall.face_values}};
  for (const auto& [value, label, sign] : wall.requirements)
    integration.requirements.push_back({at_temperature(value, start), label, sign});
  const Space& space = *spaces.free;
  const Matrix by_element =
      integrate(space, {cools, heats, capacity, capacity * start, conductance, 1}, integration, context).values;

  const std::vector<Index>& part_of_face = spaces.parts.part_of_face;
  Matrix sums = Matrix::Zero(spaces.parts.part_count(), by_element.cols());
  for (Index element = 0; element < space.element_count(); ++element)
    sums.row(part_of_face[space.control_face(element)]) += by_element.row(element);
  for (const FixedValue& row : wall.fixed)
    for (const auto& edge : row.edges)
      sums(part_of_face[wall.topology.face_of(edge.first)], 0) = 1;

  Vector weights = Vector::Zero(size_of(part_of_face)), means = weights;
  for (Index face = 0; face < size_of(part_of_face); ++face) {
    if (part_of_face[face] == no_index || sums(part_of_face[face], 0) > 0)
      continue;
    const auto part = sums.row(part_of_face[face]);
    if (part[1] > 0)
      throw InputError(text("There is no steady state, as nothing cools ",
                            sums.rows() == 1 ? "the wall" : "a heated part of the wall that touches no other",
                            ". Add a row to Convection, Radiation, FixedEdges or FixedFaces, or set EndTime."));
    means[face] = part[3] / part[2];
    weights[face] = part[4] / (part[5] * part[5]);
  }
  if (!weights.any())
    return 0;
  context.note(text("Nothing heats or cools ", sums.rows() == 1 ? "the wall" : "a part of the wall",
                    ", so it settles at the mean of its initial temperature."));
  const Expression weight = wall.on_faces(weights);
  return weight * (trial() - wall.on_faces(means));
}

} // namespace subdiv
