#pragma once

#include "base/sparse_rows.h"
#include "surface/table.h"

namespace subdiv {

/// Evaluates functions at the points of a table. `values` has a row of `width` for each of the table's nodes.
/// For each column, `result` gets the first `derivatives` in turn, each at padded(table.points()) points.
void evaluate(const Table& table, const double* values, int width, int derivatives, double* result);

/// `above` and `below` have rows of `width` values: an offset, and then one for each node. Sets the nodes below to
/// `weights` times those above, less the first of them, which goes into the offset.
/// Reads and writes up to `overrun` values past the last row.
void step_down(const SparseRows& weights, const double* above, int width, double* below);
constexpr int overrun = 3;

} // namespace subdiv
