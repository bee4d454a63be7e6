#pragma once

#include "algebra/entries.h"
#include "algebra/run_matrix.h"

namespace subdiv {

/// A square matrix. Its boundary terms are kept apart, as a penalty makes them far larger than the rest.
struct Operator
{
  RunMatrix interior;
  Entries boundary;

  Index size() const { return interior.size(); }
  /// result = this * vector
  void apply(const Vector& vector, Vector& result, Context& context) const;
};

/// Calls visit(column, value) for each entry of a row of interior + boundary, in ascending order.
template <class Visit>
void for_merged_row(const RunMatrix& interior, const Entries& boundary, Index row, const Visit& visit)
{
  auto entry = boundary.first_of(row);
  const auto is_next = [&](Index last) {
    return entry != boundary.end() && entry->row == row && entry->column <= last;
  };
  const auto catch_up = [&](Index last) {
    for (; is_next(last); ++entry)
      visit(entry->column, entry->value);
  };
  if (interior.pattern)
    interior.for_row(row, [&](Index column, double value) {
      catch_up(column - 1);
      visit(column, is_next(column) ? value + (entry++)->value : value);
    });
  catch_up(std::numeric_limits<Index>::max());
}

/// matrix += factor * other. They have the same pattern, unless one has none.
void add(RunMatrix& matrix, double factor, const RunMatrix& other);

/// result = matrix * vector
void multiply(const RunMatrix& matrix, const Vector& vector, Vector& result, Context& context);

} // namespace subdiv
