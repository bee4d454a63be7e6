#pragma once

#include "forms/calculus.h"
#include "forms/symbol.h"

namespace subdiv {

/// Rates are given() functions from this column on, until a FormSystem binds them.
constexpr int first_rate_column = 1 << 16;

/// In the residual of a Formulation: the time derivative of trial(field).
inline Expression rate_of(int field = 0)
{
  return given(first_rate_column + field);
}

/// The field of a variable that is a jet of rate_of(), or -1.
inline int field_of_rate(int variable)
{
  const Symbol symbol = Symbol::of(variable);
  return symbol.kind == Symbol::Kind::given ? std::max(symbol.number - first_rate_column, -1) : -1;
}

} // namespace subdiv
