#pragma once

#include "expression/expression.h"

namespace subdiv {

/// The components of what `name` refers to: one for a scalar, none if it is unknown.
/// The language's own names hide arrays, unless the name was `quoted`.
std::vector<Expression> look_up(const std::string& name, bool quoted, const Scope& scope);

/// How to type a component of the array `name`.
std::string component_name(const std::string& name, int component, int components);

/// A sentence that lists the arrays of `scope`.
std::string arrays_present(const Scope& scope);

} // namespace subdiv
