#include "forms/evolution/dependence.h"

#include "expression/node.h"

#include <algorithm>
#include <utility>

namespace subdiv {

std::optional<int> nonlinear_variable(const Expression& formula, const std::function<bool(int)>& is_among)
{
  const NodeOrder order({formula});
  // For each node, one of those variables below it, or -1.
  std::vector<int> below;
  for (const Expression::Node::Pointer& node : order.nodes()) {
    std::array<int, 3> in{-1, -1, -1};
    for (std::size_t at = 0; at < in.size() && node->operands[at]; ++at)
      in[at] = below[order.position(node->operands[at])];
    const Operation operation = node->operation;
    const int any =
        operation == Operation::variable && is_among(node->index) ? node->index : std::max({in[0], in[1], in[2]});
    const bool is_product = operation == Operation::multiply || operation == Operation::chain;
    const bool is_affine =
        operation == Operation::variable || operation == Operation::add || operation == Operation::subtract ||
        operation == Operation::negate || (is_product && std::min(in[0], in[1]) < 0) ||
        (operation == Operation::divide && in[1] < 0) || (operation == Operation::select && in[0] < 0);
    if (any >= 0 && !is_affine)
      return any;
    below.push_back(any);
  }
  return std::nullopt;
}

std::vector<Expression> signals_of(const std::vector<Expression>& formulas)
{
  enum Use
  {
    nothing,
    time_alone,
    more
  };
  const NodeOrder order(formulas);
  std::vector<Use> uses;
  std::vector<char> is_taken(order.nodes().size());
  std::vector<Expression> signals;
  const auto take = [&](const Expression::Node::Pointer& node) {
    if (node && uses[order.position(node)] == time_alone && !std::exchange(is_taken[order.position(node)], 1))
      signals.emplace_back(node);
  };
  for (const Expression::Node::Pointer& node : order.nodes()) {
    Use use = node->operation != Operation::variable ? nothing : node->index == variable::t ? time_alone : more;
    for (const Expression::Node::Pointer& operand : node->operands)
      use = operand ? std::max(use, uses[order.position(operand)]) : use;
    uses.push_back(use);
    if (use == more)
      std::for_each(node->operands.begin(), node->operands.end(), take);
  }
  for (const Expression& formula : formulas)
    take(formula.node());
  return signals;
}

} // namespace subdiv
