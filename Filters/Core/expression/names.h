#pragma once

#include "expression/expression.h"

namespace subdiv {

/// The components of what `name` refers to: one for a scalar, none if it is unknown.
/// The language's own names hide arrays, unless the name was `quoted`.
std::vector<Expression> look_up(const std::string& name, bool quoted, const Scope& scope);

/// The names of the values of the array `name`; null if there is no such array, or its values have no names.
const std::vector<std::string>* value_names_of(const std::string& name, const Scope& scope);

/// The values that `name` names, alone or among others.
std::vector<int> values_named(const std::string& name, const std::vector<std::string>& value_names);

/// How to type a component of the array `name`.
std::string component_name(const std::string& name, int component, int components);

/// A sentence that lists the first of `value_names`.
std::string names_present(const std::vector<std::string>& value_names);

/// A sentence that lists the arrays of `scope`.
std::string arrays_present(const Scope& scope);

} // namespace subdiv
