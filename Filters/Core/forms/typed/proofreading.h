#pragma once

#include "expression/expression.h"

namespace subdiv {

/// One entry of an EquationSystem's tables, with what it takes to check it without a mesh.
struct TypedEntry
{
  enum class Kind
  {
    name,
    initial_value,
    equation,
    where,
    unknown,
    value
  };
  Kind kind;
  int row;
  std::string text, label;
  /// Of all unknowns.
  std::vector<std::string> names;
  Scope scope = {};
  /// How many of the scope's arrays are on points. Those on cells follow.
  int point_arrays = 0;
};

/// Throws what solving would at a mistake in the entry: ParseError, another InputError, or LimitError.
void proofread(const TypedEntry& entry);

/// area, xmin, xmax, ymin, ymax, zmin, zmax.
const std::vector<std::string>& mesh_constant_names();
/// dt, grad, div, lap, random.
const std::vector<std::string>& operator_names();

} // namespace subdiv
