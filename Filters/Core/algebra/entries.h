#pragma once

#include "base/types.h"

#include <vector>

namespace subdiv {

/// A matrix with entries in few of its rows, as integrals along a boundary give.
class Entries
{
public:
  struct Entry
  {
    Index row, column;
    double value;
  };

  Entries() = default;
  /// Adds up the entries at the same place.
  explicit Entries(std::vector<Entry> entries);

  /// In ascending order of row, then column.
  auto begin() const { return entries_.begin(); }
  auto end() const { return entries_.end(); }
  bool empty() const { return entries_.empty(); }

  void add(const Entries& other, double factor = 1);
  /// result += factor * this * vector
  void add_product(const Vector& vector, double factor, Vector& result) const;

  /// Calls visit(column, value) for each entry of `row`.
  template <class Visit>
  void for_row(Index row, Visit&& visit) const
  {
    for (auto entry = first_of(row); entry != end() && entry->row == row; ++entry)
      visit(entry->column, entry->value);
  }

  /// The first entry in `row` or after it.
  std::vector<Entry>::const_iterator first_of(Index row) const;

private:
  std::vector<Entry> entries_;
};

} // namespace subdiv
