#pragma once

#include "basis/table.h"

namespace subdiv {

/// Evaluates functions at the points of a table. `values` has a row of `width` for each of the table's nodes.
/// For each column, `result` gets the first `derivatives` in turn, each at padded(table.points()) points.
void evaluate(const Table& table, const double* values, int width, int derivatives, double* result);

} // namespace subdiv
