#include "surface/surface.h"

namespace subdiv {
namespace {

Matrix side_by_side(const std::vector<Array>& arrays, Index rows)
{
  Eigen::Index columns = 0;
  for (const Array& array : arrays)
    columns += array.values.cols();
  Matrix all(rows, std::exchange(columns, 0));
  for (const Array& array : arrays) {
    all.middleCols(columns, array.values.cols()) = array.values;
    columns += array.values.cols();
  }
  return all;
}

} // namespace

Surface::Surface(const ControlMesh& mesh, Hierarchy hierarchy, BoundaryBasis boundary, Context& context)
    : hierarchy_(std::move(hierarchy)), library_(context.shared<PatchLibrary>()),
      origin_(mesh.points.colwise().minCoeff() / 2 + mesh.points.colwise().maxCoeff() / 2),
      face_data_(side_by_side(mesh.face_arrays, mesh.faces.size()))
{
  // The rim of a local level is sharp too, but needs no extra nodes.
  if (hierarchy_[0].topology.edge_sharpness.empty())
    boundary = BoundaryBasis::mirrored;
  for (int level = 0; level <= depth(); ++level)
    levels_.push_back({LevelBasis(hierarchy_[level], boundary, *library_, context)});

  Described& control = levels_[0];
  const Matrix data = side_by_side(mesh.point_arrays, mesh.vertex_count());
  control.points.resize(control.basis.node_count(), 3);
  control.data.resize(control.basis.node_count(), data.cols());
  for (Index node = 0; node < control.basis.node_count(); ++node) {
    control.points.row(node) = mesh.points.row(control.basis.vertex_of(node)) - origin_;
    control.data.row(node) = data.row(control.basis.vertex_of(node));
  }
  for (int level = 1; level <= depth(); ++level) {
    const Described& coarse = levels_[level - 1];
    Described& fine = levels_[level];
    fine.subdivision =
        fine.basis.subdivision_from(coarse.basis, hierarchy_[level - 1], hierarchy_.take_subdivision(level));
    fine.points = multiply(fine.subdivision, coarse.points, context);
    fine.data = multiply(fine.subdivision, coarse.data, context);
  }

  for (int level = depth(); level >= 0; --level) {
    std::vector<std::uint8_t>& heights = levels_[level].heights;
    heights.assign(hierarchy_[level].core_faces, 0);
    for (Index face = 0; level < depth() && face < hierarchy_[level + 1].core_faces; ++face) {
      std::uint8_t& above = heights[hierarchy_[level + 1].parent[face]];
      above = std::max<std::uint8_t>(above, height({level + 1, face}) + 1);
    }
  }
}

const SparseRows& Surface::subdivision(int level) const
{
  SparseRows& rows = levels_[level].subdivision;
  if (rows.size() == 0 && level > 0) {
    Context serial;
    const Level& coarse = hierarchy_[level - 1];
    rows = basis(level).subdivision_from(basis(level - 1), coarse,
                                         subdivision_matrix(coarse.topology, hierarchy_[level].topology, serial));
  }
  return rows;
}

void Surface::release_subdivision(int level) const
{
  for (int finer = 1; finer <= depth(); ++finer)
    if (hierarchy_[finer].core_faces != hierarchy_[finer - 1].topology.corner_count())
      return;
  levels_[level].subdivision = {};
}

Surface::Surface(const ControlMesh& mesh, Context& context)
    : Surface(mesh, Hierarchy(topology_of(mesh)), BoundaryBasis::mirrored, context)
{
}

} // namespace subdiv
