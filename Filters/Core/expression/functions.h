#pragma once

#include "expression/expression.h"

#include <functional>

namespace subdiv {

/// A function that expressions can call.
struct NamedFunction
{
  using Arguments = std::vector<Expression>;

  std::string name; ///< in lower case
  int fewest_arguments, most_arguments;
  std::function<Expression(const Arguments&)> call;
};

/// Null if there is none. near() is listed with its tolerance, which the parser supplies where the user does not.
const NamedFunction* find_function(const std::string& lower_case_name);

/// 1 where `condition` is non-zero, and 0 where it is zero.
Expression truth_of(const Expression& condition);

} // namespace subdiv
