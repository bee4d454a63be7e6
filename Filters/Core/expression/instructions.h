#pragma once

#include "expression/operation.h"

#include <array>
#include <cstddef>
#include <vector>

namespace subdiv {

/// Where a value is kept: a register if it is not negative, and otherwise the variable ~slot.
using ValueSlot = int;

struct Instruction
{
  Operation operation;
  /// Operation::sin yields the cosine too, in `cosine`. There is no instruction for Operation::cos.
  ValueSlot result, cosine;
  /// Unused ones repeat the first.
  std::array<ValueSlot, 3> operands;
};

/// The points that are evaluated together, and the memory for them.
struct RegisterBatch
{
  double* registers;
  std::size_t register_size;
  const double* const* variables;
  std::size_t first, count;

  double* target(ValueSlot slot) const { return registers + static_cast<std::size_t>(slot) * register_size; }
  const double* source(ValueSlot slot) const { return slot >= 0 ? target(slot) : variables[~slot] + first; }
};

/// Runs the instructions with the widest vectors that the processor has. The count is a multiple of Program::padding.
void execute(const std::vector<Instruction>& instructions, const RegisterBatch& batch);

} // namespace subdiv
