#include "surface/drawing.h"

#include "base/errors.h"
#include "mesh/topology.h"
#include "surface/edge_curves.h"

namespace subdiv {
namespace {

/// The vertices of each valence that is not regular: 4 inside, at most 3 on a boundary.
std::map<int, std::vector<Index>> extraordinary_vertices(const Topology& topology)
{
  std::vector<int> valences(topology.vertex_count());
  std::vector<bool> on_boundary(topology.vertex_count());
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    if (topology.leads_edge(edge))
      for (const Index vertex : {topology.vertex[edge], topology.vertex[topology.next(edge)]}) {
        ++valences[vertex];
        on_boundary[vertex] = on_boundary[vertex] || topology.is_boundary(edge);
      }
  std::map<int, std::vector<Index>> vertices;
  for (Index vertex = 0; vertex < topology.vertex_count(); ++vertex)
    if (const int valence = valences[vertex]; on_boundary[vertex] ? valence > 3 : valence != 4 && valence > 0)
      vertices[valence].push_back(vertex);
  return vertices;
}

} // namespace

Drawing draw_cage(const ControlMesh& mesh, bool on_surface, Context& context)
{
  const Topology topology = topology_of(mesh);
  EdgeCurves limit = on_surface ? edge_curves(mesh, context) : EdgeCurves();

  Drawing drawing;
  drawing.points = on_surface ? limit.surface.points : mesh.points;
  drawing.category_names = {"Edge"};
  for (Index edge = 0; edge < topology.corner_count(); ++edge) {
    if (!topology.leads_edge(edge))
      continue;
    const bool is_crease = !topology.is_boundary(edge) && topology.sharpness(edge) > 0;
    if (is_crease)
      drawing.category_names.resize(2, "Crease");
    const Index ends[] = {topology.vertex[edge], topology.vertex[topology.next(edge)]};
    drawing.lines.add(on_surface ? limit.curves[edge] : Span(ends, 2), is_crease);
  }
  for (const auto& [valence, vertices] : extraordinary_vertices(topology)) {
    for (const Index& vertex : vertices)
      drawing.vertices.add({&vertex, 1}, size_of(drawing.category_names));
    drawing.category_names.push_back(text("Valence ", valence));
  }
  return drawing;
}

} // namespace subdiv
