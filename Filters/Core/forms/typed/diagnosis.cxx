#include "forms/typed/diagnosis.h"

#include "space/parts.h"

namespace subdiv {
namespace {

/// Marks the parts on which neither the equations nor a condition determine the constant in a field.
std::vector<char> floating_parts(const TypedEquations& typed, int field, const Parts& parts, bool steady)
{
  const Topology& topology = typed.topology;
  std::vector<char> floats(parts.part_count(), static_cast<char>(typed.floats(field, steady)));
  for (const auto* rows : {&typed.fixed_values, &typed.fixed_points, &typed.inflows})
    for (const TypedEquations::Condition& row : *rows)
      if ((row.field == field && rows != &typed.inflows) || row.value.uses(trial(field).variables()[0]))
        for (const Index place : row.places) {
          const Index corner = rows == &typed.fixed_points ? topology.vertex_corner[place] : place;
          floats[parts.part_of_face[topology.face_of(corner)]] = 0;
        }
  return floats;
}

} // namespace

void describe_conditions(const TypedEquations& typed, Context& context)
{
  const bool is_open = !boundary_edges(typed.topology).corners.empty();
  const auto& sharpness = typed.topology.edge_sharpness;
  const bool has_creases = std::count_if(sharpness.begin(), sharpness.end(), [](float value) {
                             return value >= infinitely_sharp;
                           }) > size_of(boundary_edges(typed.topology).corners);
  for (int field = typed.unknowns; field < typed.fields(); ++field) {
    const std::string& name = typed.names[field];
    if (is_open && typed.laws[field].has_flux())
      context.note(text("The inner ", name,
                        " needs a second boundary condition: its own flux is 0 there, as is the slope "
                        "across a clamped edge. The first is the fixed value, the inflow, or else no flux. To fix ",
                        name, " instead, make it an unknown."));
    if (has_creases)
      context.note(text("Across creases the unknowns and ", name,
                        " are continuous, and so are their fluxes, as if the "
                        "surface were unfolded."));
  }
  if (typed.fields() == 1 && !typed.fixed_points.empty())
    context.note(
        "In an equation of the second order, a fixed point that takes up any flux makes a spike, which narrows "
        "as Levels rises. With lap(lap(u)) the solution is smooth there.");
}

void warn_of_advection(const TypedEquations& typed, FormSystem& system, const Instant& instant, int levels,
                       Context& context)
{
  for (int field = 0; field < typed.unknowns; ++field) {
    const Expression number = typed.laws[field].peclet_number(field, typed.fields());
    if (number.constant() == 0.0)
      continue;
    const Requirement finite{number, "The velocity of " + typed.names[field]};
    const double largest = system.integrate({1}, instant, context, faces, {finite}).ranges[0].most;
    if (const int more = static_cast<int>(std::ceil(std::log2(std::max(largest, 1.0) / 2))); more > 0)
      context.warn(text("Advection is too strong for the elements, so ", typed.names[field],
                        " oscillates at any sharp front or layer. ",
                        more > 20 ? "It has no diffusion along the flow: add some."
                                  : text("The Peclet number of an element is above ", 1 << more,
                                         ". Add diffusion, or raise Levels to ", levels + more, ".")));
  }
}

FloatingConstants::FloatingConstants(const ControlMesh& mesh, const TypedEquations& typed, const Space& space,
                                     const Vector& areas, bool steady, Context& context)
{
  const Parts parts(mesh, typed.topology);
  const std::vector<Index> part_of_dof = parts.parts_of_dofs(space);
  const Index size = space.dof_count();
  constants_.part_of.assign(size * typed.fields(), no_index);
  std::vector<Index> number_of_part(parts.part_count(), no_index);
  for (int field = 0; field < typed.unknowns; ++field) {
    const std::vector<char> floats = floating_parts(typed, field, parts, steady);
    if (std::count(floats.begin(), floats.end(), 1) == 0)
      continue;
    const Index column = size_of(fields_);
    fields_.push_back(field);
    context.note(
        text("Nothing determines the constant in ", typed.names[field], ", so it keeps the mean of its first guess."));
    for (Columns* columns : {&constants_.basis, &constants_.weights})
      columns->conservativeResizeLike(Columns::Zero(size * typed.fields(), column + 1));
    for (Index dof = 0; dof < size; ++dof)
      if (const Index part = part_of_dof[dof]; floats[part]) {
        if (number_of_part[part] == no_index)
          number_of_part[part] = constants_.parts++;
        constants_.part_of[field * size + dof] = number_of_part[part];
        constants_.basis(field * size + dof, column) = 1;
        constants_.weights(field * size + dof, column) = areas[dof];
      }
  }
}

// What the solver took off the load is what the residual still has.
void FloatingConstants::warn_of_imbalance(FormSystem& system, const Instant& instant, Context& context) const
{
  const std::vector<std::string>& names = system.formulation().names;
  const Index size = size_of(instant.state) / size_of(names);
  for (const int field : fields_) {
    Instant flat = instant;
    flat.state.segment(field * size, size).setZero();
    const Vector left = system.residual(instant, context), load = system.residual(flat, context);
    Vector imbalance = Vector::Zero(constants_.parts), scale = imbalance;
    for (Index row = field * size; row < (field + 1) * size; ++row)
      if (const Index part = constants_.part_of[row]; part != no_index) {
        imbalance[part] += left[row];
        scale[part] += std::abs(load[row]);
      }
    if ((imbalance.array().abs() > 1e-3 * scale.array()).any())
      context.warn(text("Equation ", field + 1,
                        " has no solution, as its sources do not add up to 0. Their mean was "
                        "taken off. Balance them, fix a value of ",
                        names[field], ", or add a term in ", names[field], " itself."));
  }
}

} // namespace subdiv
