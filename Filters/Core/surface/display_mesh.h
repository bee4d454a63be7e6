#pragma once

#include "surface/surface.h"

namespace subdiv {

struct DisplayShape
{
  /// Subdivisions of the control mesh.
  int level = 0;
  bool split_creases = true;
  /// Whether elements finer than `level` are shown too.
  bool show_refinement = false;
  /// The elements are the cells with no more than this many levels below them.
  int coarsening = 0;
  /// The control faces to show, in ascending order. Empty means all, which `show_refinement` needs.
  std::vector<Index> faces = {};
  /// Marks the control faces on which the function is known. Empty means all.
  std::vector<char> domain = {};
};

/// The polygons that show a surface, before their points are placed.
struct DisplayMesh
{
  /// The consecutive polygons that cover one cell: those that `depth` subdivisions make of it, in their order.
  /// With depth 0 the cell may be coarser than the elements.
  struct Piece
  {
    Cell cell;
    int depth;
    Index first_polygon;
  };
  /// Points of finer neighbours that lie on the edge at a corner, and close the crack there.
  struct Seam
  {
    Index corner; ///< an entry of `polygons.items`
    std::vector<Index> points;
    bool over_crease;               ///< the points belong to the other side of a split crease
    std::vector<double> along = {}; ///< the parameter of each point on the edge, from 0 to 1
  };

  Index point_count = 0;
  Lists polygons;
  std::vector<Piece> pieces;
  /// In ascending order of corners.
  std::vector<Seam> seams;
};

DisplayMesh display_mesh(const Surface& surface, const DisplayShape& shape, Context& context);

} // namespace subdiv
