#pragma once

#include "base/lists.h"

#include <string>

class vtkPolyData;

namespace subdiv::bridge {

/// Cells of one type, each in a category.
struct CategorisedCells
{
  Lists cells;
  std::vector<int> categories;

  void add(Span cell, int category)
  {
    cells.add(cell);
    categories.push_back(category);
  }
};

/// Cells that are there to be looked at, coloured by category. Category 0 is the plain one.
struct Drawing
{
  Points points;
  CategorisedCells vertices, lines, polygons;
  std::vector<std::string> category_names;
};

/// Writes the categories as the active cell scalars `name`, and their names as the field data `name`Names.
void write_drawing(const Drawing& drawing, const std::string& name, vtkPolyData* output);

} // namespace subdiv::bridge
