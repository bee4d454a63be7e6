#pragma once

#include "mesh/control_mesh.h"

#include <array>
#include <functional>
#include <map>

namespace subdiv {

/// Box modelling: a closed quad mesh that starts as the surface of a lattice, and grows by extrusion.
class QuadModel
{
public:
  using Point = Eigen::RowVector3d;
  using Site = std::array<int, 3>;
  /// The vertices of a rectangular block of faces, row by row.
  using Block = std::vector<std::vector<Index>>;

  /// The surface of the lattice from 0 to `last`, wound outward. `floor` is its side where the third index is 0.
  QuadModel(Site last, const std::function<Point(Site)>& place, bool floor = true);

  /// The block between two sites on one side of the lattice, which must not have been extruded.
  Block block(Site from, Site to) const;
  /// Moves a block's faces onto new vertices, and joins them to the old ones by a ring of quads.
  /// place(a, b) takes the row and the column, each from -1 to 1.
  Block extrude(const Block& block, const std::function<Point(double, double)>& place);

  ControlMesh mesh() const;

private:
  std::vector<Point> points_;
  std::vector<std::array<Index, 4>> faces_;
  std::map<Site, Index> vertex_at_;
};

} // namespace subdiv
