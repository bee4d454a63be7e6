#include "expression/program.h"

#include "expression/instructions.h"
#include "expression/value_list.h"

#include <algorithm>

namespace subdiv {
namespace {

/// The position of the last value that reads each one: past the end for a result, and -1 if none does.
std::vector<int> last_readers(const ValueList& list)
{
  const int count = static_cast<int>(list.values.size());
  std::vector<int> readers(count, -1);
  for (const int result : list.results)
    readers[result] = count;
  for (int position = count - 1; position >= 0; --position) {
    const ValueList::Value& value = list.values[position];
    // A sine and its cosine are made together, so one that is not needed counts as read on the spot.
    if (value.operation == Operation::cos && std::max(readers[position - 1], readers[position]) >= 0)
      for (const int twin : {position - 1, position})
        readers[twin] = std::max(readers[twin], position);
    if (readers[position] >= 0 && value.is_computed())
      for (const int operand : value.operands)
        readers[operand] = std::max(readers[operand], position);
  }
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
  const auto take_register = [&] {
    if (spare.empty())
      return register_count++;
    const ValueSlot slot = spare.back();
    spare.pop_back();
    return slot;
  };
  for (int position = 0; position < static_cast<int>(slots.size()); ++position) {
    const ValueList::Value& value = list.values[position];
    const auto& [a, b, c] = value.operands;
    if (readers[position] < 0 || value.operation == Operation::cos)
      continue;
    if (value.operation == Operation::variable) {
      slots[position] = ~a;
      continue;
    }
    if (value.operation == Operation::constant) {
      slots[position] = register_count++;
      constants.emplace_back(slots[position], value.constant);
      continue;
    }
    slots[position] = take_register();
    const int twin = value.operation == Operation::sin ? position + 1 : position;
    if (twin != position)
      slots[twin] = take_register();
    instructions.push_back({value.operation, slots[position], slots[twin], {slots[a], slots[b], slots[c]}});
    for (const int done : {a, b, c, position, twin})
      if (readers[done] >= 0 && readers[done] <= twin && list.values[done].is_computed()) {
        spare.push_back(slots[done]);
        readers[done] = -1;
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
