#pragma once

#include "expression/expression.h"
#include "expression/operation.h"

#include <array>
#include <map>
#include <tuple>

namespace subdiv {

/// Expressions as straight-line code, in which each distinct value is computed once. Values are named by their
/// position. Each sine is followed by the cosine of the same angle, and some values are not needed at all.
class ValueList
{
public:
  struct Value
  {
    Operation operation;
    std::array<int, 3> operands; ///< unused ones repeat the first; a variable has its index here
    double constant = 0;

    bool is_computed() const { return operation != Operation::constant && operation != Operation::variable; }
  };

  explicit ValueList(const std::vector<Expression>& expressions);

  std::vector<Value> values;
  std::vector<int> results;

private:
  int intern(Value value);
  int binary(Operation operation, int a, int b) { return intern({operation, {a, b, a}}); }
  int lower(const Value& value);
  int power(int base, int exponent);
  void fuse_products();

  std::map<std::tuple<Operation, int, int, int, std::uint64_t>, int> known_;
};

} // namespace subdiv
