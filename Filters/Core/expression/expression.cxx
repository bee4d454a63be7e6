#include "expression/expression.h"

#include "expression/node.h"
#include "expression/rewrite.h"

#include <algorithm>
#include <cmath>

namespace subdiv {
namespace {

/// An expression as factor * rest.
struct Scaled
{
  double factor;
  Expression rest;
};

Scaled split_factor(const Expression& expression)
{
  const Expression::Node& node = *expression.node();
  if (node.operation == Operation::constant)
    return {node.value, 1};
  if (node.operation == Operation::negate)
    return {-1, Expression(node.operands[0])};
  if (node.operation == Operation::multiply && node.operands[0]->operation == Operation::constant)
    return {node.operands[0]->value, Expression(node.operands[1])};
  return {1, expression};
}

} // namespace

Expression::Expression(double constant)
{
  auto node = std::make_shared<Node>();
  node->value = constant;
  node_ = std::move(node);
}

Expression Expression::variable(int index)
{
  auto node = std::make_shared<Node>();
  node->operation = Operation::variable;
  node->index = index;
  return Expression(std::move(node));
}

std::optional<double> Expression::constant() const
{
  return node_->operation == Operation::constant ? std::optional(node_->value) : std::nullopt;
}

std::vector<int> Expression::variables() const
{
  return variables_of({*this});
}

bool Expression::uses(int index) const
{
  const std::vector<int> indices = variables();
  return std::binary_search(indices.begin(), indices.end(), index);
}

Expression operator+(const Expression& left, const Expression& right)
{
  if (right.node()->operation == Operation::negate)
    return apply(Operation::subtract, left, -right);
  return apply(Operation::add, left, right);
}

Expression operator-(const Expression& left, const Expression& right)
{
  if (right.node()->operation == Operation::negate)
    return apply(Operation::add, left, -right);
  return apply(Operation::subtract, left, right);
}

Expression operator*(const Expression& left, const Expression& right)
{
  // With constant factors moved to the front, derivatives share most of their products.
  const Scaled a = split_factor(left), b = split_factor(right);
  const double factor = a.factor * b.factor;
  if (!std::isnormal(factor))
    return apply(Operation::multiply, left, right);
  return apply(Operation::multiply, factor, apply(Operation::multiply, a.rest, b.rest));
}

Expression operator/(const Expression& left, const Expression& right)
{
  return apply(Operation::divide, left, right);
}

Expression operator-(const Expression& operand)
{
  const Scaled scaled = split_factor(operand);
  return apply(Operation::multiply, -scaled.factor, scaled.rest);
}

} // namespace subdiv
