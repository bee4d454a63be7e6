#include "expression/node.h"
#include "expression/rewrite.h"

#include <cmath>

namespace subdiv {
namespace {

/// f'(a), where `f` is the operation applied to `a`.
Expression outer_derivative(Operation operation, const Expression& f, const Expression& a)
{
  const auto root = [](const Expression& square) { return apply(Operation::sqrt, square); };
  const double two_over_root_pi = 1.1283791670955125739;
  switch (operation) {
  case Operation::negate:
    return -1;
  case Operation::abs:
    return apply(Operation::sign, a);
  case Operation::sqrt:
    return 0.5 / f;
  case Operation::cbrt:
    return (1.0 / 3) / (f * f);
  case Operation::exp:
    return f;
  case Operation::expm1:
    return apply(Operation::exp, a);
  case Operation::log:
    return 1 / a;
  case Operation::log1p:
    return 1 / (1 + a);
  case Operation::log2:
    return (1 / std::log(2.0)) / a;
  case Operation::log10:
    return (1 / std::log(10.0)) / a;
  case Operation::sin:
    return apply(Operation::cos, a);
  case Operation::cos:
    return -apply(Operation::sin, a);
  case Operation::tan:
    return 1 + f * f;
  case Operation::asin:
    return 1 / root((1 - a) * (1 + a));
  case Operation::acos:
    return -1 / root((1 - a) * (1 + a));
  case Operation::atan:
    return 1 / (1 + a * a);
  case Operation::sinh:
    return apply(Operation::cosh, a);
  case Operation::cosh:
    return apply(Operation::sinh, a);
  case Operation::tanh:
    return 1 - f * f;
  case Operation::asinh:
    return 1 / root(a * a + 1);
  case Operation::acosh:
    return 1 / root((a - 1) * (a + 1));
  case Operation::atanh:
    return 1 / ((1 - a) * (1 + a));
  case Operation::erf:
    return two_over_root_pi * apply(Operation::exp, -(a * a));
  case Operation::erfc:
    return -two_over_root_pi * apply(Operation::exp, -(a * a));
  default: // steps
    return 0;
  }
}

/// Whether f' can be infinite where f is finite. There sqrt(max(x, 0)) must still have the slope 0 for x < 0.
bool has_vertical_tangent(Operation operation)
{
  return operation == Operation::sqrt || operation == Operation::cbrt || operation == Operation::asin ||
         operation == Operation::acos || operation == Operation::acosh;
}

Expression quotient(const Expression& numerator, const Expression& denominator)
{
  return numerator.constant() == 0.0 ? numerator : numerator / denominator;
}

/// The derivative of `f`, given those of its operands.
Expression differentiate(const Expression& f, const std::array<Expression, 3>& slopes)
{
  const Expression::Node& node = *f.node();
  const Expression a(node.operands[0]), b(node.operands[1]);
  const auto& [da, db, dc] = slopes;
  const auto chain = [](const Expression& outer, const Expression& inner) {
    return apply(Operation::chain, outer, inner);
  };
  switch (node.operation) {
  case Operation::add:
    return da + db;
  case Operation::subtract:
    return da - db;
  case Operation::multiply:
    return da * b + a * db;
  case Operation::divide:
    return quotient(da - f * db, b);
  case Operation::chain:
    return chain(da, b) + chain(a, db);
  case Operation::select:
    return select(a, db, dc);
  case Operation::minimum:
    return select(apply(Operation::less, a, b), da, db);
  case Operation::maximum:
    return select(apply(Operation::less, b, a), da, db);
  case Operation::power:
    if (const double exponent = b.constant().value_or(0); exponent >= 2)
      return b * apply(Operation::power, a, exponent - 1) * da;
    return chain(b * apply(Operation::power, a, b - 1), da) + chain(chain(apply(Operation::log, a), f), db);
  case Operation::modulo:
    return da - apply(Operation::round, (a - f) / b) * db;
  case Operation::atan2:
    return quotient(b * da - a * db, a * a + b * b);
  default:
    const Expression outer = outer_derivative(node.operation, f, a);
    return has_vertical_tangent(node.operation) ? chain(outer, da) : outer * da;
  }
}

/// Sorts a graph once, for any number of directions. Each shared node is differentiated once, so a result is at most
/// a fixed multiple of the graph in size.
class Differentiator
{
public:
  explicit Differentiator(const std::vector<Expression>& roots) : roots_(roots), order_(roots)
  {
    const auto none = static_cast<int>(order_.nodes().size());
    for (const Expression::Node::Pointer& node : order_.nodes()) {
      std::array<int, 3>& operands = operands_.emplace_back();
      for (std::size_t i = 0; i < operands.size(); ++i)
        operands[i] = node->operands[i] ? order_.position(node->operands[i]) : none;
    }
  }

  std::vector<Expression> along(const std::function<Expression(int)>& slope_of_variable) const
  {
    // Most slopes are 0, and stay empty.
    std::vector<std::optional<Expression>> slopes(operands_.size() + 1);
    for (std::size_t at = 0; at < operands_.size(); ++at) {
      const Expression::Node::Pointer& node = order_.nodes()[at];
      const auto& [a, b, c] = operands_[at];
      if (node->operation == Operation::variable)
        slopes[at] = slope_of_variable(node->index);
      else if (slopes[a] || slopes[b] || slopes[c])
        slopes[at] = differentiate(Expression(node),
                                   {slopes[a].value_or(zero_), slopes[b].value_or(zero_), slopes[c].value_or(zero_)});
      if (slopes[at] && slopes[at]->constant() == 0.0)
        slopes[at].reset();
    }
    std::vector<Expression> results;
    results.reserve(roots_.size());
    for (const Expression& root : roots_)
      results.push_back(slopes[order_.position(root.node())].value_or(zero_));
    return results;
  }

private:
  const std::vector<Expression>& roots_;
  NodeOrder order_;
  std::vector<std::array<int, 3>> operands_;
  Expression zero_;
};

} // namespace

std::vector<Expression> derivatives(const std::vector<Expression>& expressions,
                                    const std::function<Expression(int)>& slope_of_variable)
{
  return Differentiator(expressions).along(slope_of_variable);
}

std::vector<std::vector<Expression>> derivatives_by_each(const std::vector<Expression>& expressions,
                                                         const std::vector<int>& indices)
{
  const Differentiator differentiator(expressions);
  const Expression zero, one = 1;
  std::vector<std::vector<Expression>> results;
  results.reserve(indices.size());
  for (const int index : indices)
    results.push_back(differentiator.along([&](int other) { return other == index ? one : zero; }));
  return results;
}

std::vector<Expression> derivatives(const std::vector<Expression>& expressions, int index)
{
  return derivatives_by_each(expressions, {index})[0];
}

Expression Expression::derivative(int index) const
{
  return derivatives({*this}, index)[0];
}

} // namespace subdiv
