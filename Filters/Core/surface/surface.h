#pragma once

#include "surface/level_basis.h"

namespace subdiv {

/// The limit surface of a control mesh, described on each level of a hierarchy.
class Surface
{
public:
  /// `hierarchy` is one of `mesh`, with weights.
  Surface(const ControlMesh& mesh, Hierarchy hierarchy, BoundaryBasis boundary, Context& context);
  /// The control mesh's own level alone, in the mirrored basis: its nodes are the mesh's vertices.
  Surface(const ControlMesh& mesh, Context& context);

  const Hierarchy& hierarchy() const { return hierarchy_; }
  int depth() const { return hierarchy_.depth(); }
  const LevelBasis& basis(int level) const { return levels_[level].basis; }
  const Patch& patch(Cell cell) const { return *basis(cell.level).patch(cell.face); }
  Span nodes(Cell cell) const { return basis(cell.level).nodes(cell.face); }
  /// The nodes of `level` from those of the level above.
  const SparseRows& subdivision(int level) const;
  /// On a uniform hierarchy, frees that matrix until it is asked for again. Not while another thread uses the surface.
  void release_subdivision(int level) const;
  /// How many levels there are below a core cell.
  int height(Cell cell) const { return levels_[cell.level].heights[cell.face]; }

  /// The nodes' positions are measured from here, so that a mesh far from zero loses no digits.
  const Eigen::RowVector3d& origin() const { return origin_; }
  const Points& points(int level) const { return levels_[level].points; }
  /// The components of all the mesh's point arrays at the nodes, side by side.
  const Matrix& point_data(int level) const { return levels_[level].data; }
  /// The same for its face arrays, on the control faces.
  const Matrix& face_data() const { return face_data_; }

private:
  struct Described
  {
    LevelBasis basis;
    mutable SparseRows subdivision = {};
    Points points = {};
    Matrix data = {};
    std::vector<std::uint8_t> heights = {};
  };

  Hierarchy hierarchy_;
  std::shared_ptr<PatchLibrary> library_;
  std::vector<Described> levels_;
  Eigen::RowVector3d origin_;
  Matrix face_data_;
};

} // namespace subdiv
