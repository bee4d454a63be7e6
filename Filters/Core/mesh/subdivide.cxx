#include "mesh/subdivide.h"

#include "base/memory.h"
#include "mesh/refine.h"
#include "mesh/renumber.h"
#include "mesh/texture.h"

#include <map>

namespace subdiv {
namespace {

/// The two halves of each crease that is still sharp after a step.
std::vector<Crease> halved(const std::vector<Crease>& creases, const Topology& coarse, const Topology& fine)
{
  std::map<std::pair<Index, Index>, float> sharpness;
  for (const Crease& crease : creases)
    if (worn(crease.sharpness) > 0)
      sharpness[std::minmax(crease.from, crease.to)] = worn(crease.sharpness);
  std::vector<Crease> halves;
  for (Index edge = 0; edge < coarse.corner_count() && !sharpness.empty(); ++edge) {
    if (coarse.sharpness(edge) == 0)
      continue;
    const Index from = coarse.vertex[edge], to = coarse.vertex[coarse.next(edge)];
    if (const auto found = sharpness.extract(std::minmax(from, to))) {
      const Index middle = fine.vertices(edge)[1];
      halves.push_back({from, middle, found.mapped()});
      halves.push_back({middle, to, found.mapped()});
    }
  }
  return halves;
}

/// Puts a tag on both halves of its edge. The old vertices keep their numbers.
void halve_tags(ControlMesh& mesh, const Topology& coarse, const Topology& fine)
{
  if (mesh.tags.empty())
    return;
  std::map<std::pair<Index, Index>, Index> middles;
  for (const LineTag& tag : mesh.tags)
    middles[std::minmax(tag.from, tag.to)] = tag.to;
  for (Index edge = 0; edge < coarse.corner_count(); ++edge)
    if (const auto found = middles.find(std::minmax(coarse.vertex[edge], coarse.vertex[coarse.next(edge)]));
        found != middles.end())
      found->second = fine.vertices(edge)[1];
  std::vector<LineTag> halves;
  std::vector<Index> rows;
  for (Index row = 0; row < size_of(mesh.tags); ++row) {
    const LineTag& tag = mesh.tags[row];
    const Index middle = middles[std::minmax(tag.from, tag.to)];
    halves.push_back({tag.from, middle, tag.source});
    if (middle != tag.to)
      halves.push_back({middle, tag.to, tag.source});
    rows.resize(halves.size(), row);
  }
  mesh.tags = std::move(halves);
  mesh.tag_arrays = rows_of_arrays(mesh.tag_arrays, rows);
}

} // namespace

ControlMesh subdivide(const ControlMesh& mesh, int levels, Context& context)
{
  ControlMesh result = mesh;
  result.face_arrays.clear();
  result.point_arrays.clear();
  double bytes_each = has_texture(mesh) ? 600 : 400;
  for (const Array& array : mesh.point_arrays)
    if (array.smooth) {
      result.point_arrays.push_back(array);
      bytes_each += 20.0 * static_cast<double>(array.values.cols());
    }
  require_levels_fit(
      "Levels", levels, "faces", [&](int level) { return faces_after(mesh.faces, level); }, bytes_each);
  if (levels == 0 || mesh.faces.size() == 0)
    return result;

  Topology topology = topology_of(mesh);
  if (has_texture(mesh)) {
    const ControlMesh flat = subdivide(texture_mesh(mesh, topology), levels, context);
    result.texture_coordinates = flat.points(flat.faces.items, Eigen::seqN(0, 2));
  }
  for (int level = 1; level <= levels; ++level) {
    context.stage("Subdividing", std::pow(4.0, level - levels - 1), std::pow(4.0, level - levels));
    Topology fine = refined(topology, context);
    const SparseRows weights = subdivision_matrix(topology, fine, context);
    result.points = multiply(weights, result.points, context);
    for (Array& array : result.point_arrays)
      array.values = multiply(weights, array.values, context);

    result.creases = halved(result.creases, topology, fine);
    halve_tags(result, topology, fine);
    std::vector<Corner> corners;
    for (const Corner& corner : result.corners)
      if (worn(corner.sharpness) > 0)
        corners.push_back({corner.vertex, worn(corner.sharpness)});
    result.corners = std::move(corners);
    std::vector<Index> sources(fine.face_count());
    for (Index face = 0; face < fine.face_count(); ++face)
      sources[face] = result.source_of(topology.face_of(face));
    result.face_source = std::move(sources);
    topology = std::move(fine);
  }
  result.faces.items.assign(topology.vertex.begin(), topology.vertex.end());
  result.faces.offsets.resize(topology.face_count() + 1);
  for (Index face = 0; face <= topology.face_count(); ++face)
    result.faces.offsets[face] = 4 * face;
  return result;
}

} // namespace subdiv
