#include "mesh/repairs/draft.h"

#include "base/errors.h"

#include <cmath>
#include <limits>

namespace subdiv::repairs {
namespace {

struct Bounds
{
  Eigen::RowVector3d low = Eigen::RowVector3d::Constant(std::numeric_limits<double>::infinity()), high = -low;
};

void check_points(const Points& points, const Lists& cells, const std::vector<Index>& sources, Bounds& bounds)
{
  for (Index cell = 0; cell < cells.size(); ++cell)
    for (const Index point : cells[cell]) {
      const auto source = [&] { return sources.empty() ? cell : sources[cell]; };
      if (point < 0 || point >= points.rows())
        throw InputError(
            text("Cell ", source(), " uses point ", point, ", but the mesh has ", counted(points.rows(), "point"),
                 ", counted from 0. Export the mesh again, or open an OBJ file with the Control Mesh Reader."));
      const Eigen::RowVector3d position = points.row(point);
      if (!position.allFinite())
        throw InputError(text("Cell ", source(), " uses point ", point, ", which is not finite: (", position[0], ", ",
                              position[1], ", ", position[2], "). Correct the point, or remove its cells."));
      bounds.low = bounds.low.cwiseMin(position);
      bounds.high = bounds.high.cwiseMax(position);
    }
}

} // namespace

Draft::Draft(const ControlMesh& raw_mesh, Context& host)
    : raw(raw_mesh), context(host), faces(raw.faces), origin(faces.size()), welded(raw.vertex_count())
{
  if (raw.faces.items.empty() && raw.curves.items.empty())
    throw InputError("The input has no polygons and no lines. Give it a surface mesh or a control polygon.");
  std::iota(origin.begin(), origin.end(), 0);

  Bounds bounds;
  check_points(raw.points, raw.faces, raw.face_source, bounds);
  check_points(raw.points, raw.curves, raw.curve_source, bounds);
  const Eigen::RowVector3d extent = bounds.high - bounds.low;
  const double size = std::hypot(extent[0], extent[1], extent[2]);
  if (size == 0)
    throw InputError("All points of the mesh coincide. Give it a mesh with an extent.");
  // Later steps take fourth powers of lengths.
  if (!(size >= 1e-60 && size <= 1e60))
    throw LimitError(text("The mesh is ", extent.maxCoeff(),
                          " across, and the limits are 1e-60 and 1e60. Scale it with the Transform filter."));
  inverse_size = 1 / size;
  reach = std::max(bounds.low.cwiseAbs().maxCoeff(), bounds.high.cwiseAbs().maxCoeff()) / size;
}

Index Draft::longest_side(Span face) const
{
  Index longest = 0;
  double most = 0;
  for (Index position = 0; position < face.size(); ++position)
    if (const double square = side(face, position).squaredNorm(); square > most) {
      most = square;
      longest = position;
    }
  return longest;
}

void Draft::remove_faces(const std::vector<bool>& unwanted)
{
  Lists kept;
  for (Index face = 0; face < faces.size(); ++face)
    if (!unwanted[face]) {
      origin[kept.size()] = origin[face];
      kept.add(faces[face]);
    }
  faces = std::move(kept);
  origin.resize(faces.size());
}

} // namespace subdiv::repairs
