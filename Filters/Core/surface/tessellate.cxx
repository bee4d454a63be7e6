#include "surface/tessellate.h"

#include "mesh/texture.h"
#include "surface/curvature.h"
#include "surface/limit_texture.h"

namespace subdiv {
namespace {

/// Puts the points of each seam into its polygon. Over a split crease they are copied, and get this side's normal.
void close_seams(DisplayMesh& mesh, Samples& samples)
{
  if (mesh.seams.empty())
    return;
  Index copies = 0;
  for (const DisplayMesh::Seam& seam : mesh.seams)
    copies += seam.over_crease ? size_of(seam.points) : 0;
  const auto for_arrays = [&](const auto& change) {
    change(samples.points);
    for (Matrix* array : {&samples.normals, &samples.data, &samples.curvatures, &samples.function, &samples.gradient})
      change(*array);
  };
  for_arrays([&](auto& array) { array.conservativeResize(mesh.point_count + copies, array.cols()); });

  Lists closed;
  auto seam = mesh.seams.begin();
  for (Index polygon = 0; polygon < mesh.polygons.size(); ++polygon) {
    for (Index corner = mesh.polygons.offsets[polygon]; corner < mesh.polygons.offsets[polygon + 1]; ++corner) {
      const Index start = mesh.polygons.items[corner];
      closed.items.push_back(start);
      // Several fins may be finer than this one; one of them is enough.
      for (bool first = true; seam != mesh.seams.end() && seam->corner == corner; ++seam, first = false)
        for (const Index point : seam->points) {
          if (seam->over_crease) {
            for_arrays([&](auto& array) { array.row(mesh.point_count) = array.row(point); });
            samples.normals.row(mesh.point_count) = samples.normals.row(start);
            samples.gradient.row(mesh.point_count) = samples.gradient.row(start);
          }
          const Index added = seam->over_crease ? mesh.point_count++ : point;
          if (first)
            closed.items.push_back(added);
        }
    }
    closed.offsets.push_back(size_of(closed.items));
  }
  mesh.polygons = std::move(closed);
}

/// The columns of `data` that belong to each of `arrays`. A few rows at a time stay in the cache, however many there
/// are.
std::vector<Matrix> columns_of(const std::vector<Array>& arrays, const Matrix& data, Context& context)
{
  std::vector<Matrix> parts;
  parts.reserve(arrays.size());
  for (const Array& array : arrays)
    parts.emplace_back(data.rows(), array.values.cols());
  context.for_ranges(arrays.empty() ? 0 : static_cast<Index>(data.rows()), 64, [&](Index begin, Index end, int) {
    Eigen::Index column = 0;
    for (Matrix& part : parts) {
      part.middleRows(begin, end - begin) = data.block(begin, column, end - begin, part.cols());
      column += part.cols();
    }
  });
  return parts;
}

} // namespace

Tessellated tessellate(const ControlMesh& mesh, const Surface& surface, const DisplayShape& shape,
                       const NodeFunction& function, bool curvature, Context& context)
{
  DisplayMesh display = display_mesh(surface, shape, context);
  Samples samples = sample(surface, display, shape, function, curvature, context);
  Tessellation result;
  if (has_texture(mesh))
    result.texture_coordinates = limit_texture(mesh, surface, display, shape, context);
  close_seams(display, samples);

  result.points = std::move(samples.points);
  result.faces = std::move(display.polygons);
  result.control_face.reserve(result.faces.size());
  for (Index piece = 0; piece < size_of(display.pieces); ++piece) {
    const Index end =
        piece + 1 < size_of(display.pieces) ? display.pieces[piece + 1].first_polygon : result.faces.size();
    result.control_face.resize(end, surface.hierarchy().control_face(display.pieces[piece].cell));
  }

  result.point_arrays.push_back({"Normals", std::move(samples.normals)});
  if (curvature)
    add_curvature_arrays(samples.curvatures, result.point_arrays);
  const auto computed = static_cast<std::ptrdiff_t>(result.point_arrays.size());
  std::vector<Matrix> values = columns_of(mesh.point_arrays, samples.data, context);
  for (std::size_t index = 0; index < values.size(); ++index) {
    const Array& array = mesh.point_arrays[index];
    const auto same_name = [&](const Array& other) { return other.name == array.name; };
    if (array.smooth && std::none_of(result.point_arrays.begin(), result.point_arrays.begin() + computed, same_name))
      result.point_arrays.push_back({array.name, std::move(values[index])});
  }
  return {std::move(result), std::move(display.pieces), std::move(samples.data), std::move(samples.function),
          std::move(samples.gradient)};
}

void require_tessellation_fits(const ControlMesh& mesh, const std::string& property, int level, Share share)
{
  double bytes_each = has_texture(mesh) ? 600 : 400;
  for (const Array& array : mesh.point_arrays)
    bytes_each += 24.0 * static_cast<double>(array.values.cols());
  require_levels_fit(
      property, level, "polygons", [&](int levels) { return faces_after(mesh.faces, levels); }, bytes_each, share);
}

} // namespace subdiv
