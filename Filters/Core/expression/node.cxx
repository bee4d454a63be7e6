#include "expression/node.h"

#include <cmath>

namespace subdiv {
namespace {

Expression new_node(Operation operation, std::array<Expression::Node::Pointer, 3> operands)
{
  auto node = std::make_shared<Expression::Node>();
  node->operation = operation;
  node->operands = std::move(operands);
  return Expression(std::move(node));
}

std::optional<Expression> shortcut(Operation operation, const Expression& a, const Expression& b)
{
  const std::optional<double> left = a.constant(), right = b.constant();
  switch (operation) {
  case Operation::add:
    if (left == 0.0 || right == 0.0)
      return left ? b : a;
    break;
  case Operation::subtract:
    if (left == 0.0 || right == 0.0)
      return left ? apply(Operation::negate, b) : a;
    break;
  case Operation::multiply:
    if (left == 0.0 || right == 0.0)
      return Expression(0);
    if (left == 1.0 || right == 1.0)
      return left ? b : a;
    if (left == -1.0 || right == -1.0)
      return apply(Operation::negate, left ? b : a);
    break;
  case Operation::chain:
    if (left || right)
      return a * b;
    break;
  case Operation::divide:
    if (right == 1.0)
      return a;
    break;
  case Operation::power:
    if (right == 0.0)
      return Expression(1);
    if (right == 1.0)
      return a;
    break;
  default:
    break;
  }
  return std::nullopt;
}

} // namespace

Expression::Node::~Node()
{
  std::vector<Pointer> orphans;
  const auto adopt_operands = [&](const Node& node) {
    for (Pointer& operand : node.operands) {
      if (operand.use_count() == 1)
        orphans.push_back(std::move(operand));
      operand = nullptr;
    }
  };
  adopt_operands(*this);
  while (!orphans.empty()) {
    const Pointer orphan = std::move(orphans.back());
    orphans.pop_back();
    adopt_operands(*orphan);
  }
}

Expression apply(Operation operation, const Expression& a)
{
  if (const std::optional<double> value = a.constant())
    return compute(operation, *value);
  if (operation == Operation::negate && a.node()->operation == Operation::negate)
    return Expression(a.node()->operands[0]);
  return new_node(operation, {a.node()});
}

Expression apply(Operation operation, const Expression& a, const Expression& b)
{
  const std::optional<double> left = a.constant(), right = b.constant();
  if (left && right)
    return compute(operation, *left, *right);
  if (std::optional<Expression> simpler = shortcut(operation, a, b))
    return *simpler;
  return new_node(operation, {a.node(), b.node()});
}

Expression select(const Expression& condition, const Expression& if_true, const Expression& if_false)
{
  if (const std::optional<double> value = condition.constant()) {
    if (std::isnan(*value))
      return condition;
    return *value != 0 ? if_true : if_false;
  }
  if (if_true.constant() == 0.0 && if_false.constant() == 0.0)
    return 0;
  return new_node(Operation::select, {condition.node(), if_true.node(), if_false.node()});
}

std::size_t NodeOrder::slot_of(const Expression::Node* node) const
{
  const std::size_t mask = table_.size() - 1;
  std::size_t slot = (std::hash<const void*>()(node) * 0x9e3779b97f4a7c15U) >> 32 & mask;
  while (table_[slot].first != nullptr && table_[slot].first != node)
    slot = (slot + 1) & mask;
  return slot;
}

void NodeOrder::append(const Expression::Node::Pointer& node)
{
  std::size_t first = nodes_.size();
  nodes_.push_back(node);
  if (2 * nodes_.size() > table_.size()) {
    table_.assign(4 * table_.size(), {});
    first = 0;
  }
  for (std::size_t at = first; at < nodes_.size(); ++at)
    table_[slot_of(nodes_[at].get())] = {nodes_[at].get(), static_cast<int>(at)};
}

NodeOrder::NodeOrder(const std::vector<Expression>& roots) : table_(64)
{
  struct Visit
  {
    const Expression::Node::Pointer* node;
    std::size_t next_operand;
  };
  std::vector<Visit> path;
  const auto enter = [&](const Expression::Node::Pointer& node) {
    if (node && table_[slot_of(node.get())].first == nullptr)
      path.push_back({&node, 0});
  };
  for (const Expression& root : roots) {
    enter(root.node());
    while (!path.empty()) {
      const Expression::Node::Pointer& node = *path.back().node;
      if (path.back().next_operand < node->operands.size()) {
        enter(node->operands[path.back().next_operand++]);
        continue;
      }
      append(node);
      path.pop_back();
    }
  }
}

} // namespace subdiv
