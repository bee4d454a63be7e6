#pragma once

#include <vtkNew.h>
#include <vtkTable.h>

#include <functional>

namespace subdiv::bridge {

/// Adds a column with value_of(item) for each of `items`. `value_of` may be a pointer to a member.
template <class ArrayType, class Items, class ValueOf>
void add_column(vtkTable* table, const char* name, const Items& items, ValueOf value_of)
{
  const vtkNew<ArrayType> column;
  column->SetName(name);
  column->SetNumberOfValues(static_cast<vtkIdType>(items.size()));
  vtkIdType row = 0;
  for (const auto& item : items)
    column->SetValue(row++, std::invoke(value_of, item));
  table->AddColumn(column);
}

template <class ArrayType, class Values>
void add_column(vtkTable* table, const char* name, const Values& values)
{
  add_column<ArrayType>(table, name, values, [](auto value) { return value; });
}

} // namespace subdiv::bridge
