#include "expression/program.h"

#include "expression/instructions.h"
#include "expression/node.h"

#include <algorithm>
#include <cmath>
#include <cstring>
#include <map>
#include <tuple>

namespace subdiv {
namespace {

/// Straight-line code in which each distinct value is computed once. Values are named by their position.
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

  explicit ValueList(const std::vector<Expression>& expressions)
  {
    const NodeOrder order(expressions);
    std::vector<int> value_of;
    for (const Expression::Node::Pointer& node : order.nodes()) {
      std::array<int, 3> operands{node->index, node->index, node->index};
      for (std::size_t i = 0; i < operands.size(); ++i)
        operands[i] = node->operands[i] ? value_of[order.position(node->operands[i])] : operands[0];
      value_of.push_back(node->operation == Operation::power ? power(operands[0], operands[1])
                                                             : intern({node->operation, operands, node->value}));
    }
    for (const Expression& expression : expressions)
      results.push_back(value_of[order.position(expression.node())]);
  }

  std::vector<Value> values;
  std::vector<int> results;

private:
  int intern(Value value)
  {
    auto& [a, b, c] = value.operands;
    if (value.operation == Operation::add || value.operation == Operation::multiply)
      value.operands = {std::min(a, b), std::max(a, b), std::min(a, b)};
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value.constant, sizeof bits);
    const auto [entry, is_new] = known_.try_emplace({value.operation, a, b, c, bits}, static_cast<int>(values.size()));
    if (is_new)
      values.push_back(value);
    return entry->second;
  }

  int binary(Operation operation, int a, int b) { return intern({operation, {a, b, a}}); }

  /// Small whole and half exponents need only products and a square root.
  int power(int base, int exponent)
  {
    const double halves = 2 * values[exponent].constant;
    if (values[exponent].operation != Operation::constant || halves != std::round(halves) || std::abs(halves) > 64)
      return binary(Operation::power, base, exponent);
    const int count = std::abs(static_cast<int>(halves));
    int product = count % 2 == 1 ? binary(Operation::sqrt, base, base) : -1;
    for (int rest = count / 2; rest > 0; rest /= 2) {
      if (rest % 2 == 1)
        product = product < 0 ? base : binary(Operation::multiply, product, base);
      if (rest > 1)
        base = binary(Operation::multiply, base, base);
    }
    return halves > 0 ? product : binary(Operation::divide, intern({Operation::constant, {}, 1}), product);
  }

  std::map<std::tuple<Operation, int, int, int, std::uint64_t>, int> known_;
};

/// The position of the last value that reads each one: past the end for a result, and -1 if none does.
std::vector<int> last_readers(const ValueList& list)
{
  const int count = static_cast<int>(list.values.size());
  std::vector<int> readers(count, -1);
  for (const int result : list.results)
    readers[result] = count;
  for (int position = count - 1; position >= 0; --position)
    if (readers[position] >= 0 && list.values[position].is_computed())
      for (const int operand : list.values[position].operands)
        readers[operand] = std::max(readers[operand], position);
  return readers;
}

} // namespace

struct Program::Code
{
  explicit Code(const ValueList& list);

  std::vector<Instruction> instructions;
  std::vector<std::pair<ValueSlot, double>> constants;
  std::vector<ValueSlot> results;
  int register_count = 0;
  std::size_t register_size = 0;
};

Program::Code::Code(const ValueList& list)
{
  std::vector<int> readers = last_readers(list);
  std::vector<ValueSlot> slots(list.values.size()), spare;
  for (int position = 0; position < static_cast<int>(slots.size()); ++position) {
    const ValueList::Value& value = list.values[position];
    if (readers[position] < 0)
      continue;
    if (value.operation == Operation::variable) {
      slots[position] = ~value.operands[0];
    } else if (value.operation == Operation::constant) {
      slots[position] = register_count++;
      constants.emplace_back(slots[position], value.constant);
    } else {
      for (const int operand : value.operands)
        if (readers[operand] == position && list.values[operand].is_computed()) {
          spare.push_back(slots[operand]);
          readers[operand] = -1;
        }
      if (spare.empty())
        spare.push_back(register_count++);
      slots[position] = spare.back();
      spare.pop_back();
      const auto& [a, b, c] = value.operands;
      instructions.push_back({value.operation, slots[position], {slots[a], slots[b], slots[c]}});
    }
  }
  for (const int result : list.results)
    results.push_back(slots[result]);
  // Long batches spread the cost of each instruction, while the registers stay in the cache.
  const int lines = std::clamp(4096 / std::max(register_count, 1), 1, 19);
  register_size = static_cast<std::size_t>(lines) * padding;
}

Program::Program(const std::vector<Expression>& results) : code_(std::make_shared<Code>(ValueList(results)))
{
  const std::size_t lines = code_->register_size / padding;
  registers_.resize(lines * code_->register_count);
  for (const auto& [slot, value] : code_->constants)
    for (std::size_t line = 0; line < lines; ++line)
      registers_[slot * lines + line].values.fill(value);
}

void Program::evaluate(const double* const* variables, int count, double* const* results)
{
  const std::size_t padded = static_cast<std::size_t>(std::max(count, 0) + padding - 1) / padding * padding;
  RegisterBatch batch{reinterpret_cast<double*>(registers_.data()), code_->register_size, variables, 0, 0};
  for (; batch.first < padded; batch.first += batch.count) {
    batch.count = std::min(batch.register_size, padded - batch.first);
    execute(code_->instructions, batch);
    for (std::size_t r = 0; r < code_->results.size(); ++r)
      std::copy_n(batch.source(code_->results[r]), batch.count, results[r] + batch.first);
  }
}

} // namespace subdiv
