#pragma once

#include "base/errors.h"

#include <array>
#include <tuple>
#include <vector>

namespace subdiv::bridge {

/// The rows of a table that ParaView passes as a flat list. `columns` names them, as in "where and the value".
/// Throws InputError if the list ends in the middle of a row.
template <std::size_t Width, class Entry>
std::vector<std::array<Entry, Width>> rows_of(const std::vector<Entry>& list, const std::string& label,
                                              const std::string& columns)
{
  if (list.size() % Width != 0)
    throw InputError(text(label, " has ", counted(static_cast<int>(list.size()), "entry", "entries"),
                          ", but each row takes ", Width, ": ", columns, ". Complete the last row."));
  std::vector<std::array<Entry, Width>> rows(list.size() / Width);
  for (std::size_t at = 0; at < list.size(); ++at)
    rows[at / Width][at % Width] = list[at];
  return rows;
}

/// The same, with each row as an aggregate of its entries.
template <class Row, std::size_t Width, class Entry>
std::vector<Row> rows_as(const std::vector<Entry>& list, const std::string& label, const std::string& columns)
{
  std::vector<Row> rows;
  for (const std::array<Entry, Width>& entries : rows_of<Width>(list, label, columns))
    rows.push_back(std::apply([](const auto&... entry) { return Row{entry...}; }, entries));
  return rows;
}

} // namespace subdiv::bridge
