#pragma once

#include "expression/dialect.h"
#include "expression/operation.h"

namespace subdiv {

// The algebra of a dialect's numbers, vectors and matrices. Each function gives nothing if the shapes do not fit.

/// A sum or difference of equal shapes, a product with a number, or a quotient by one.
Dialect::Components combine(Operation operation, const Dialect::Components& left, const Dialect::Components& right);
/// dot, cross or mag.
Dialect::Components call_on_vectors(const std::string& function, const std::vector<Dialect::Components>& arguments);

/// "a number", "a vector", "a matrix", or "an array of 4 components".
std::string shape_name(const Dialect::Components& value);

} // namespace subdiv
