#pragma once

#include "base/context.h"
#include "mesh/control_mesh.h"

namespace subdiv {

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
  /// Normals, if there are polygons.
  std::vector<Array> point_arrays = {};
};

/// The edges, creases and extraordinary vertices of a mesh, where they are or where they end up on the limit surface.
Drawing draw_cage(const ControlMesh& mesh, bool on_surface, Context& context);

} // namespace subdiv
