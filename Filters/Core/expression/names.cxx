#include "expression/names.h"

#include "expression/tokens.h"

#include <array>
#include <cmath>

namespace subdiv {
namespace {

constexpr std::array<const char*, variable::first_array> own_variables{"x", "y", "z", "nx", "ny", "nz", "t"};
constexpr std::array<const char*, 3> calculator_coordinates{"coordsX", "coordsY", "coordsZ"};

std::vector<Expression> variable_range(int first, int count)
{
  std::vector<Expression> components;
  for (int index = first; index < first + count; ++index)
    components.push_back(Expression::variable(index));
  return components;
}

std::vector<Expression> look_up_own(const std::string& name)
{
  for (int index = 0; index < variable::first_array; ++index)
    if (name == own_variables[index] || (index < 3 && name == calculator_coordinates[index]))
      return variable_range(index, 1);
  if (name == "coords")
    return variable_range(variable::x, 3);
  if (name == "pi")
    return {std::acos(-1.0)};
  if (name == "e")
    return {std::exp(1.0)};
  return {};
}

/// Spellings that give way to an array of the same name. T and E are not among them: they are likely to be arrays.
std::vector<Expression> look_up_alias(const std::string& name)
{
  const std::string lower = lower_case(name);
  if (lower == "pi" || name == "\u03c0")
    return look_up_own("pi");
  if (lower == "true" || lower == "false")
    return {lower == "true" ? 1.0 : 0.0};
  return {};
}

/// ParaView's name for a component.
std::string component_label(int component, int components)
{
  constexpr std::array<const char*, 6> symmetric{"XX", "YY", "ZZ", "XY", "YZ", "XZ"};
  if (components <= 3)
    return {"XYZ"[component]};
  return components == 6 ? symmetric[component] : std::to_string(component);
}

std::vector<Expression> look_up_array(const std::string& name, const Scope& scope)
{
  const std::size_t underscore = name.rfind('_');
  const std::string stem = name.substr(0, underscore);
  const std::string suffix = underscore == std::string::npos ? "" : lower_case(name.substr(underscore + 1));
  std::vector<Expression> component;
  int first = variable::first_array;
  for (const Scope::Array& array : scope.arrays) {
    if (array.name == name)
      return variable_range(first, array.components);
    if (array.name == stem && array.components > 1)
      for (int i = 0; i < array.components && component.empty(); ++i)
        if (suffix == std::to_string(i) || suffix == lower_case(component_label(i, array.components)))
          component = variable_range(first + i, 1);
    first += array.components;
  }
  return component;
}

std::string as_typed(const std::string& name)
{
  if (is_plain_name(name) && look_up_own(name).empty())
    return name;
  const char quote = name.find('"') == std::string::npos ? '"' : '\'';
  return quote + name + quote;
}

} // namespace

std::vector<Expression> look_up(const std::string& name, bool quoted, const Scope& scope)
{
  if (quoted)
    return look_up_array(name, scope);
  std::vector<Expression> found = look_up_own(name);
  if (found.empty())
    found = look_up_array(name, scope);
  return found.empty() ? look_up_alias(name) : found;
}

const std::vector<std::string>* value_names_of(const std::string& name, const Scope& scope)
{
  for (const Scope::Array& array : scope.arrays)
    if (array.name == name)
      return array.components == 1 && !array.value_names.empty() ? &array.value_names : nullptr;
  return nullptr;
}

std::vector<int> values_named(const std::string& name, const std::vector<std::string>& value_names)
{
  std::vector<int> values;
  for (std::size_t value = 0; value < value_names.size(); ++value)
    if (("; " + value_names[value] + "; ").find("; " + name + "; ") != std::string::npos)
      values.push_back(static_cast<int>(value));
  return values;
}

std::string component_name(const std::string& name, int component, int components)
{
  if (name == "coords" && components == 3)
    return calculator_coordinates[component];
  return as_typed(components == 1 ? name : name + "_" + component_label(component, components));
}

std::string names_present(const std::vector<std::string>& value_names)
{
  constexpr std::size_t most = 20;
  std::string list;
  for (std::size_t value = 0; value < value_names.size() && value < most; ++value)
    list += text(value == 0 ? "'" : ", '", value_names[value], "'");
  return text("Its names are ", list, value_names.size() > most ? " and others." : ".");
}

std::string arrays_present(const Scope& scope)
{
  if (scope.arrays.empty())
    return "The input has no arrays; the variables are x, y, z, nx, ny, nz and t.";
  std::string list;
  for (const Scope::Array& array : scope.arrays)
    list += (list.empty() ? "" : ", ") + as_typed(array.name);
  return text("The input has the ", scope.arrays.size() == 1 ? "array " : "arrays ", list, ".");
}

std::vector<std::string> constant_names()
{
  return {"pi", "e"};
}

std::vector<std::string> variable_names(const Scope& scope)
{
  std::vector<std::string> names(own_variables.begin(), own_variables.end());
  names.insert(names.end(), calculator_coordinates.begin(), calculator_coordinates.end());
  for (const Scope::Array& array : scope.arrays)
    for (int component = 0; component < array.components; ++component)
      names.push_back(component_name(array.name, component, array.components));
  return names;
}

} // namespace subdiv
