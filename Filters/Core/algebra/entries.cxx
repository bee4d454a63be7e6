#include "algebra/entries.h"

#include <algorithm>
#include <tuple>

namespace subdiv {

Entries::Entries(std::vector<Entry> entries)
{
  std::stable_sort(entries.begin(), entries.end(), [](const Entry& left, const Entry& right) {
    return std::tie(left.row, left.column) < std::tie(right.row, right.column);
  });
  for (const Entry& entry : entries) {
    if (!empty() && entries_.back().row == entry.row && entries_.back().column == entry.column)
      entries_.back().value += entry.value;
    else
      entries_.push_back(entry);
  }
}

void Entries::add(const Entries& other, double factor)
{
  std::vector<Entry> all = entries_;
  for (const Entry& entry : other)
    all.push_back({entry.row, entry.column, factor * entry.value});
  *this = Entries(std::move(all));
}

void Entries::add_product(const Vector& vector, double factor, Vector& result) const
{
  for (const Entry& entry : entries_)
    result[entry.row] += factor * entry.value * vector[entry.column];
}

std::vector<Entries::Entry>::const_iterator Entries::first_of(Index row) const
{
  return std::partition_point(begin(), end(), [&](const Entry& entry) { return entry.row < row; });
}

} // namespace subdiv
