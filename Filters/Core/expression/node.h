#pragma once

#include "expression/expression.h"
#include "expression/operation.h"

#include <array>

namespace subdiv {

/// A vertex of the graph behind an expression. Nodes are shared, and the graph may be deeper than the stack allows,
/// so nothing that walks it recurses.
struct Expression::Node
{
  using Pointer = std::shared_ptr<const Node>;

  Operation operation = Operation::constant;
  double value = 0; ///< of a constant
  int index = 0;    ///< of a variable
  /// Null where unused. Mutable for the destructor alone.
  mutable std::array<Pointer, 3> operands;

  ~Node();
};

/// The operation on the given operands, folded if they are constant and skipped if it changes nothing.
Expression apply(Operation operation, const Expression& a);
Expression apply(Operation operation, const Expression& a, const Expression& b);
Expression select(const Expression& condition, const Expression& if_true, const Expression& if_false);

/// The distinct nodes below some roots, each after its operands.
class NodeOrder
{
public:
  explicit NodeOrder(const std::vector<Expression>& roots);
  const std::vector<Expression::Node::Pointer>& nodes() const { return nodes_; }
  int position(const Expression::Node::Pointer& node) const { return table_[slot_of(node.get())].second; }

private:
  /// Where the node is in the table, or the empty slot where it belongs.
  std::size_t slot_of(const Expression::Node* node) const;
  void append(const Expression::Node::Pointer& node);

  std::vector<Expression::Node::Pointer> nodes_;
  /// Their positions, by open addressing: a map that allocates each entry took most of the time to compile a form.
  std::vector<std::pair<const Expression::Node*, int>> table_;
};

} // namespace subdiv
