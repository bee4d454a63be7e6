#include "forms/typed/typed_equations.h"

#include "expression/rewrite.h"
#include "forms/evolution/form_system.h"
#include "forms/measure.h"
#include "forms/picker.h"
#include "forms/symbol.h"
#include "forms/typed/equation_reader.h"
#include "surface/where.h"

namespace subdiv {
namespace {

Vocabulary vocabulary_of(const ControlMesh& mesh, double area, Context& context)
{
  Vocabulary vocabulary{scope_of(mesh), variable::first_array, {area}};
  for (const Array& array : mesh.point_arrays)
    vocabulary.first_face_variable += static_cast<int>(array.values.cols());
  const Where where(mesh, context);
  for (int axis = 0; axis < 3; ++axis)
    vocabulary.constants.insert(vocabulary.constants.end(),
                                {where.positions().col(axis).minCoeff(), where.positions().col(axis).maxCoeff()});
  return vocabulary;
}

/// A where knows arrays alone, so it gets the constants as cell arrays.
ControlMesh with_constants(ControlMesh mesh, const Vocabulary& vocabulary)
{
  for (std::size_t index = 0; index < vocabulary.constants.size(); ++index)
    mesh.face_arrays.push_back(
        {mesh_constant_names()[index], Matrix::Constant(mesh.faces.size(), 1, vocabulary.constants[index])});
  return mesh;
}

/// Leaves each place of each field to the last row that has it.
void let_later_rows_hold(std::vector<TypedEquations::Condition>& rows, const std::string& table, Context& context)
{
  std::map<std::pair<int, Index>, Index> holder;
  for (Index row = 0; row < size_of(rows); ++row)
    for (const Index place : std::exchange(rows[row].places, {}))
      holder[{rows[row].field, place}] = row;
  for (const auto& [where, row] : holder)
    rows[row].places.push_back(where.second);
  for (Index row = 0; row < size_of(rows); ++row)
    if (rows[row].places.empty())
      context.warn(text(table, " ", row + 1,
                        " has no effect, as later rows override it wherever it holds. Move it down, "
                        "or narrow the others."));
}

} // namespace

TypedEquations::TypedEquations(const ControlMesh& mesh, const EquationSystem& system, Context& context)
    : topology(topology_of(mesh)), unknowns(size_of(system.unknowns)), area(measure(mesh, context).area)
{
  if (unknowns == 0)
    throw InputError("There is no unknown. Give Unknowns a name and an initial value, such as u and 0.");
  if (size_of(system.equations) != unknowns)
    throw InputError(text("There ", unknowns == 1 ? "is " : "are ", counted(unknowns, "unknown"), " and ",
                          counted(size_of(system.equations), "equation"), ". Give one equation for each unknown."));
  for (const EquationSystem::Unknown& unknown : system.unknowns) {
    names.push_back(trimmed_name(unknown.name));
    check_unknown_name(names, size_of(names) - 1, text("The name of unknown ", names.size()));
  }
  const Vocabulary vocabulary = vocabulary_of(mesh, area, context);
  EquationReader reader(vocabulary, names);
  for (int field = 0; field < unknowns; ++field) {
    const std::string initial = "The initial value of " + names[field], equation = text("Equation ", field + 1);
    initial_values.push_back(reader.initial_value(system.unknowns[field].initial_value, initial));
    laws.push_back(reader.equation(system.equations[field], equation));
    require_smooth_arrays(mesh, initial_values.back(), initial);
    require_smooth_arrays(mesh, laws.back().weak_form(field), equation);
  }

  const ControlMesh for_wheres = with_constants(mesh, vocabulary);
  Picker picker(for_wheres, topology, context);
  const auto read = [&](const std::vector<EquationSystem::Row>& rows, const std::string& table, bool on_edges) {
    std::vector<Condition> conditions;
    for (const EquationSystem::Row& row : rows) {
      const std::string label = text(table, " ", conditions.size() + 1);
      conditions.push_back({reader.field_named(row.unknown, label), reader.value(row.value, "The value of " + label),
                            on_edges ? picker.edges(row.where, label, "fix values at vertices with FixedPoints")
                                     : picker.vertices(row.where, label)});
      require_smooth_arrays(mesh, conditions.back().value, "The value of " + label);
    }
    let_later_rows_hold(conditions, table, context);
    return conditions;
  };
  fixed_values = read(system.fixed_values, "Fixed value", true);
  fixed_points = read(system.fixed_points, "Fixed point", false);
  inflows = read(system.inflows, "Inflow", true);
  for (Index row = 0; row < size_of(inflows); ++row)
    if (const int field = inflows[row].field; !laws[field].has_flux())
      throw InputError(
          text("Inflow ", row + 1, " is for ", names[field], ", but equation ", field + 1,
               " has no div or lap by which it could enter. Give it to an unknown whose equation has one."));

  random_fields = reader.random_fields();
  for (const EquationReader::Hidden& hidden : reader.hidden()) {
    names.push_back(hidden.name);
    laws.push_back(hidden.law);
    require_smooth_arrays(mesh, hidden.law.weak_form(0), hidden.name);
  }
  const std::vector<int> used = variables_of(formulas());
  for (int field = 0; field < unknowns; ++field)
    if (!has_rate(field) && std::none_of(used.begin(), used.end(), [&](int index) {
          return Symbol::of(index).kind == Symbol::Kind::trial && Symbol::of(index).number == field;
        }))
      throw InputError(text("The unknown ", names[field], " is in no equation. Use it, or remove it."));
}

std::vector<Expression> TypedEquations::formulas() const
{
  std::vector<Expression> all;
  for (const BalanceLaw& law : laws)
    all.insert(all.end(), {law.source, law.flux[0], law.flux[1], law.known_flux[0], law.known_flux[1]});
  for (const auto* rows : {&fixed_values, &fixed_points, &inflows})
    for (const Condition& row : *rows)
      all.push_back(row.value);
  return all;
}

bool TypedEquations::has_rate(int field) const
{
  const std::vector<int> used = variables_of(formulas());
  return std::any_of(used.begin(), used.end(), [&](int index) { return field_of_rate(index) == field; });
}

bool TypedEquations::floats(int field, bool steady) const
{
  const int value = trial(field).variables()[0];
  return (steady || !has_rate(field)) &&
         std::none_of(laws.begin(), laws.end(), [&](const BalanceLaw& law) { return law.weak_form(0).uses(value); });
}

Expression TypedEquations::with_uniform_unknowns(const Expression& formula) const
{
  return substituted({formula}, [&](int index) -> Expression {
    const Symbol symbol = Symbol::of(index);
    if (symbol.kind != Symbol::Kind::trial && symbol.kind != Symbol::Kind::given)
      return symbol.variable();
    if (symbol.derivative != d0 || field_of_rate(index) >= 0)
      return 0;
    const bool is_unknown = symbol.kind == Symbol::Kind::trial && symbol.number < unknowns;
    return is_unknown ? initial_values[symbol.number].constant().value_or(0.5) : 0.5;
  })[0];
}

} // namespace subdiv
