#include "surface/limit_texture.h"

#include "mesh/texture.h"
#include "surface/sampler.h"

namespace subdiv {
namespace {

/// A hierarchy of `flat` that is refined just down to the pieces of `display`, so that it has the same polygons.
Hierarchy refined_to_pieces(const ControlMesh& flat, const Hierarchy& model, const DisplayMesh& display,
                            Context& context)
{
  const int depth = display.pieces.empty() ? 0 : display.pieces.back().cell.level;
  std::vector<std::vector<bool>> divided;
  divided.reserve(depth);
  for (int level = 0; level < depth; ++level)
    divided.emplace_back(model[level].core_faces);
  for (const DisplayMesh::Piece& piece : display.pieces)
    for (Cell cell = piece.cell; cell.level > 0;) {
      cell = {cell.level - 1, model[cell.level].parent[cell.face]};
      divided[cell.level][cell.face] = true;
    }

  Hierarchy hierarchy(topology_of(flat));
  for (int level = 0; level < depth; ++level) {
    std::vector<Index> faces;
    for (Index face = 0, twin = 0; face < model[level].core_faces; ++face) {
      if (divided[level][face])
        faces.push_back(twin);
      twin += level == 0 || divided[level - 1][model[level].parent[face]] ? 1 : 0;
    }
    hierarchy.refine(faces, context);
  }
  return hierarchy;
}

} // namespace

Matrix limit_texture(const ControlMesh& mesh, const Surface& surface, const DisplayMesh& display, DisplayShape shape,
                     Context& context)
{
  const ControlMesh flat = texture_mesh(mesh, surface.hierarchy()[0].topology);
  const Surface plane(flat, refined_to_pieces(flat, surface.hierarchy(), display, context), BoundaryBasis::mirrored,
                      context);
  shape.split_creases = false;
  shape.coarsening = 0;
  shape.domain.clear();
  const DisplayMesh twin = display_mesh(plane, shape, context);
  const Points points = sample(plane, twin, shape, {}, false, context).points;

  std::vector<double> pairs;
  pairs.reserve(2 * twin.polygons.items.size());
  const auto add = [&](const Eigen::RowVector3d& point) { pairs.insert(pairs.end(), {point.x(), point.y()}); };
  const auto seam_at = [](const DisplayMesh& shown, Index corner) {
    const auto seam = std::lower_bound(shown.seams.begin(), shown.seams.end(), corner,
                                       [](const DisplayMesh::Seam& left, Index right) { return left.corner < right; });
    return seam != shown.seams.end() && seam->corner == corner ? &*seam : nullptr;
  };
  for (Index polygon = 0; polygon < twin.polygons.size(); ++polygon) {
    const Span vertices = twin.polygons[polygon];
    for (Index side = 0; side < vertices.size(); ++side) {
      add(points.row(vertices[side]));
      const Index corner = twin.polygons.offsets[polygon] + side;
      const DisplayMesh::Seam* seam = seam_at(display, corner);
      if (!seam)
        continue;
      // Where the texture is cut, its coordinates are linear along the edge.
      if (const DisplayMesh::Seam* uncut = seam_at(twin, corner); uncut && uncut->along == seam->along)
        for (const Index point : uncut->points)
          add(points.row(point));
      else
        for (const double along : seam->along)
          add((1 - along) * points.row(vertices[side]) + along * points.row(vertices[(side + 1) % vertices.size()]));
    }
  }
  return Matrix::Map(pairs.data(), size_of(pairs) / 2, 2);
}

} // namespace subdiv
