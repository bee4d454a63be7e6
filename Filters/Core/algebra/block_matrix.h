#pragma once

#include "algebra/operator.h"

#include <vector>

namespace subdiv {

/// The matrix of a system of several fields, each with the same number of unknowns.
/// A vector holds the fields one after another: unknown i of field f is at f * field_size + i.
struct BlockMatrix
{
  int fields = 1;
  Index field_size = 0;
  /// Row by row. The interiors share one pattern, or have none where the block has no interior entries.
  std::vector<Operator> blocks;

  Index size() const { return fields * field_size; }
  Operator& block(int row, int column) { return blocks[row * fields + column]; }
  const Operator& block(int row, int column) const { return blocks[row * fields + column]; }
};

} // namespace subdiv
