#pragma once

#include "expression/expression.h"

#include <functional>
#include <map>

namespace subdiv {

/// Names and functions that are added to the language. A dialect also has vectors [a, b, c], matrices of three such
/// rows, their sums and multiples, and dot, cross and mag of any of them.
struct Dialect
{
  /// One for a number, 3 for a vector, and 9 for a matrix, row by row.
  using Components = std::vector<Expression>;
  struct Call
  {
    std::string function; ///< in lower case
    std::vector<Components> arguments;
    /// The whole call, and where it starts.
    std::string typed;
    int column;
  };

  /// These hide arrays, unless the name is quoted.
  std::map<std::string, Expression> variables = {};
  /// These give way to arrays.
  std::map<std::string, Expression> constants = {};
  std::vector<std::string> functions = {};
  /// Gives the value of one of `functions`, or throws ParseError.
  std::function<Components(const Call&)> call = {};
};

/// As parse() without a dialect. The result is a number.
Expression parse(const std::string& source, const std::string& label, const Scope& scope, const Dialect& dialect);

/// Reads "left = right", and gives left - right.
Expression parse_equation(const std::string& source, const std::string& label, const Scope& scope,
                          const Dialect& dialect);

} // namespace subdiv
