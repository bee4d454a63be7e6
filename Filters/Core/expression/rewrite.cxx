#include "expression/rewrite.h"

#include "expression/node.h"

#include <algorithm>
#include <cstring>
#include <map>

namespace subdiv {

std::vector<Expression>
rebuilt(const std::vector<Expression>& roots,
        const std::function<Expression(const Expression&, const std::array<Expression, 3>&)>& rule)
{
  const NodeOrder order(roots);
  const Expression zero;
  std::vector<Expression> made, results;
  made.reserve(order.nodes().size());
  for (const Expression::Node::Pointer& node : order.nodes()) {
    std::array<Expression, 3> operands{zero, zero, zero};
    for (std::size_t i = 0; i < operands.size() && node->operands[i]; ++i)
      operands[i] = made[order.position(node->operands[i])];
    made.push_back(rule(Expression(node), operands));
  }
  results.reserve(roots.size());
  for (const Expression& root : roots)
    results.push_back(made[order.position(root.node())]);
  return results;
}

std::vector<Expression> substituted(const std::vector<Expression>& expressions,
                                    const std::function<Expression(int)>& replacement)
{
  return rebuilt(expressions, [&](const Expression& old, const std::array<Expression, 3>& operands) {
    const Expression::Node& node = *old.node();
    const auto& [a, b, c] = operands;
    if (node.operation == Operation::variable)
      return replacement(node.index);
    if (std::equal(operands.begin(), operands.end(), node.operands.begin(),
                   [](const Expression& now, const auto& before) { return !before || before == now.node(); }))
      return old;
    if (node.operation == Operation::select)
      return select(a, b, c);
    // A term that the replacement has removed stays so, whatever it was divided by.
    if (node.operation == Operation::divide && a.constant() == 0.0 && node.operands[0] != a.node())
      return a;
    return node.operands[1] ? apply(node.operation, a, b) : apply(node.operation, a);
  });
}

std::vector<Expression> merged(const std::vector<Expression>& expressions)
{
  using Key = std::tuple<std::array<const Expression::Node*, 3>, Operation, int, std::uint64_t>;
  std::map<Key, Expression> known;
  return rebuilt(expressions, [&](const Expression& old, const std::array<Expression, 3>& operands) {
    auto node = std::make_shared<Expression::Node>(*old.node());
    Key key{{}, node->operation, node->index, 0};
    std::memcpy(&std::get<3>(key), &node->value, sizeof node->value);
    for (std::size_t i = 0; i < operands.size() && node->operands[i]; ++i)
      std::get<0>(key)[i] = (node->operands[i] = operands[i].node()).get();
    return known.try_emplace(key, std::move(node)).first->second;
  });
}

std::vector<int> variables_of(const std::vector<Expression>& expressions)
{
  const NodeOrder order(expressions);
  std::vector<int> indices;
  for (const Expression::Node::Pointer& node : order.nodes())
    if (node->operation == Operation::variable)
      indices.push_back(node->index);
  std::sort(indices.begin(), indices.end());
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
  return indices;
}

} // namespace subdiv
