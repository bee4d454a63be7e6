#include "expression/interval_program.h"

#include "expression/node.h"

#include <cstring>
#include <map>
#include <tuple>

namespace subdiv {

IntervalProgram::IntervalProgram(const std::vector<Expression>& expressions, const std::vector<int>& inputs)
{
  std::map<std::tuple<Operation, std::array<int, 3>, std::uint64_t>, int> known;
  const auto intern = [&](Step step, double constant) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &constant, sizeof bits);
    const auto [entry, is_new] =
        known.try_emplace({step.operation, step.operands, bits}, static_cast<int>(steps_.size()));
    if (is_new) {
      steps_.push_back(step);
      numbers_.push_back(constant);
      intervals_.push_back(std::isnan(constant) ? Interval() : Interval{constant, constant});
    }
    return entry->second;
  };

  const NodeOrder order(expressions);
  std::vector<int> step_of_node;
  for (const Expression::Node::Pointer& node : order.nodes()) {
    Step step{node->operation, {}};
    auto& from = step.operands;
    if (node->operation == Operation::variable)
      from[0] = static_cast<int>(std::find(inputs.begin(), inputs.end(), node->index) - inputs.begin());
    for (std::size_t at = 0; at < from.size(); ++at)
      from[at] = node->operands[at] ? step_of_node[order.position(node->operands[at])] : from[0];
    // A square is never negative, which a product of intervals cannot tell.
    if (node->operation == Operation::multiply && from[0] == from[1])
      step = {Operation::power, {from[0], intern({Operation::constant, {}}, 2), from[0]}};
    step_of_node.push_back(intern(step, node->value));
  }
  for (const Expression& expression : expressions)
    results_.push_back(step_of_node[order.position(expression.node())]);
}

} // namespace subdiv
