#include "equations/heat/wall.h"

#include "expression/dialect.h"
#include "expression/node.h"
#include "expression/rewrite.h"
#include "forms/picker.h"

namespace subdiv {
namespace {

/// Fills a Wall, a table at a time.
class WallReader
{
public:
  using Sign = Requirement::Sign;

  WallReader(const ControlMesh& mesh, Wall& wall, Context& context)
      : mesh_(mesh), wall_(wall), context_(context), picker_(mesh, wall.topology, context)
  {
  }

  void read_materials(const std::vector<HeatProblem::Material>& rows)
  {
    std::vector<Index> row_of_face(mesh_.faces.size(), no_index);
    for (Index row = 0; row < size_of(rows); ++row)
      for (const Index face : picker_.faces(rows[row].where, text("Material ", row + 1)))
        row_of_face[face] = row;
    if (const auto bare = std::count(row_of_face.begin(), row_of_face.end(), no_index); bare > 0)
      throw InputError(
          text("No material covers ", counted(bare, "face"),
               ". Start Materials with a row whose where is 1; later rows then take their faces from it."));
    for (Index row = 0; row < size_of(rows); ++row) {
      const std::string label = text("Material ", row + 1);
      const Expression here = mask(holders(row_of_face, row, label));
      const auto add = [&](Expression& property, const std::string& source, const char* name) {
        property = select(here, value(source, text("The ", name, " of ", label), here, Sign::positive), property);
      };
      add(wall_.conductivity, rows[row].conductivity, "conductivity");
      add(wall_.heat_capacity, rows[row].heat_capacity, "heat capacity");
      add(wall_.thickness, rows[row].thickness, "thickness");
    }
  }

  void read_heaters(const std::vector<Condition>& rows)
  {
    for (const auto& [where, watts] : rows) {
      const std::string label = text("Heater ", wall_.heaters.size() + 1);
      const Expression holds = parse(where, label, scope_of(mesh_));
      // Integers on points have no value between them, so there the where picks whole faces.
      Expression patch = apply(Operation::not_equal, holds, 0);
      try {
        require_smooth_arrays(mesh_, holds, label);
      } catch (const InputError&) {
        patch = mask(picker_.faces(where, label));
      }
      wall_.heaters.push_back({patch, value(watts, "The power of " + label, patch), text(label, ", \"", where, "\",")});
    }
  }

  std::vector<Wall::Exchange> exchanges(const std::vector<HeatProblem::Exchange>& rows, bool radiates)
  {
    std::vector<Wall::Exchange> read;
    for (const HeatProblem::Exchange& row : rows) {
      const std::string label = text(radiates ? "Radiation " : "Convection ", read.size() + 1);
      const Expression here = mask(picker_.faces(row.where, label));
      const Expression coefficient =
          value(row.coefficient, (radiates ? "The emissivity of " : "The h of ") + label, here, Sign::not_negative);
      const Expression ambient =
          value(row.ambient, "The ambient temperature of " + label, here, radiates ? Sign::not_negative : Sign::any);
      if (radiates)
        require({1 - coefficient, "1 less the emissivity of " + label + ",", Sign::not_negative}, here);
      read.push_back({select(here, coefficient, 0), select(here, ambient, 0)});
    }
    return read;
  }

  void read_fixed(const std::vector<Condition>& edges, const std::vector<Condition>& faces)
  {
    const Topology& topology = wall_.topology;
    const auto add = [&](const Condition& row, const std::string& label) {
      wall_.fixed.push_back({known(row.value, "The temperature of " + label), {}, 0, label});
      return size_of(wall_.fixed) - 1;
    };
    std::vector<Index> row_of_edge(topology.corner_count(), no_index);
    for (const Condition& row : edges) {
      const std::string label = text("Fixed edge ", wall_.fixed.size() + 1);
      const Index entry = add(row, label);
      for (const Index edge : picker_.edges(row.where, label, "fix the temperature of faces with FixedFaces"))
        row_of_edge[edge] = entry;
    }
    std::vector<Index>& row_of_face = wall_.fixed_row_of_face;
    row_of_face.assign(topology.face_count(), no_index);
    for (const Condition& row : faces) {
      const std::string label = text("Fixed face ", wall_.fixed.size() - edges.size() + 1);
      const Index entry = add(row, label);
      for (const Index face : picker_.faces(row.where, label))
        row_of_face[face] = entry;
    }
    if (std::count(row_of_face.begin(), row_of_face.end(), no_index) == 0)
      throw InputError("FixedFaces picks every face, so no temperature is left to find. Narrow its wheres.");

    for (Index edge = 0; edge < topology.corner_count(); ++edge)
      if (row_of_face[topology.face_of(edge)] != no_index)
        row_of_edge[edge] = no_index;
    for (Index row = 0; row < size_of(wall_.fixed); ++row)
      for (const Index held : holders(row < size_of(edges) ? row_of_edge : row_of_face, row, wall_.fixed[row].name))
        if (row < size_of(edges))
          wall_.fixed[row].edges.emplace_back(held, no_index);
    add_region_borders(topology, row_of_face, wall_.fixed);
  }

  /// A temperature that is given, and so cannot depend on T.
  Requirement known(const std::string& source, const std::string& label) const
  {
    Requirement temperature = parsed(source, label, Sign::any);
    if (temperature.value.uses(trial().variables()[0]))
      throw InputError(temperature.label +
                       " uses T, which it is to set. To read an array named T, write \"T\" in quotes.");
    return temperature;
  }

private:
  Requirement parsed(const std::string& source, const std::string& label, Sign sign) const
  {
    const Expression formula = parse(source, label, scope_of(mesh_), Dialect{{{"T", trial()}}});
    require_smooth_arrays(mesh_, formula, label);
    return {formula, text(label, ", \"", source, "\","), sign};
  }

  void require(Requirement requirement, const Expression& here)
  {
    // A number that is right needs no check at each point.
    if (const double number = requirement.value.constant().value_or(0); number > 0 && std::isfinite(number))
      return;
    requirement.value = select(here, requirement.value, 1);
    wall_.requirements.push_back(std::move(requirement));
  }

  Expression value(const std::string& source, const std::string& label, const Expression& here, Sign sign = Sign::any)
  {
    const Requirement requirement = parsed(source, label, sign);
    require(requirement, here);
    return requirement.value;
  }

  /// The edges or faces that a row still holds on. Warns if there are none.
  std::vector<Index> holders(const std::vector<Index>& row_of, Index row, const std::string& label)
  {
    std::vector<Index> found;
    for (Index item = 0; item < size_of(row_of); ++item)
      if (row_of[item] == row)
        found.push_back(item);
    if (found.empty())
      context_.warn(label + " has no effect, as other rows override it wherever it holds. Move it down, or narrow the "
                            "others.");
    return found;
  }

  Expression mask(const std::vector<Index>& picked)
  {
    if (picked.empty() || size_of(picked) == mesh_.faces.size())
      return picked.empty() ? 0 : 1;
    Vector values = Vector::Zero(mesh_.faces.size());
    values(picked).setOnes();
    return wall_.on_faces(values);
  }

  const ControlMesh& mesh_;
  Wall& wall_;
  Context& context_;
  Picker picker_;
};

} // namespace

Wall::Wall(const ControlMesh& mesh, const HeatProblem& problem, Context& context) : topology(topology_of(mesh))
{
  WallReader reader(mesh, *this, context);
  reader.read_materials(problem.materials);
  reader.read_heaters(problem.heaters);
  convection = reader.exchanges(problem.convection, false);
  radiation = reader.exchanges(problem.radiation, true);
  reader.read_fixed(problem.fixed_edges, problem.fixed_faces);
  initial_temperature = reader.known(problem.initial_temperature, "InitialTemperature");
}

Expression Wall::on_faces(const Vector& values)
{
  const auto column = static_cast<int>(face_values.cols());
  face_values.conservativeResize(values.size(), column + 1);
  face_values.col(column) = values;
  return face_value(column);
}

Expression at_temperature(const Expression& formula, const Expression& temperature)
{
  const int unknown = trial().variables()[0];
  return substituted({formula},
                     [&](int index) { return index == unknown ? temperature : Expression::variable(index); })[0];
}

} // namespace subdiv
