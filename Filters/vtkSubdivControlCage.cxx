#include "vtkSubdivControlCage.h"

#include "Bridge/cage.h"
#include "Bridge/drawing.h"
#include "Bridge/request.h"
#include "base/errors.h"
#include "mesh/topology.h"
#include "surface/edge_curves.h"

#include <vtkObjectFactory.h>

#include <map>

namespace {

/// The vertices of each valence that is not regular: 4 inside, at most 3 on a boundary.
std::map<int, std::vector<subdiv::Index>> ExtraordinaryVertices(const subdiv::Topology& topology)
{
  std::vector<int> valences(topology.vertex_count());
  std::vector<bool> on_boundary(topology.vertex_count());
  for (subdiv::Index edge = 0; edge < topology.corner_count(); ++edge)
    if (topology.leads_edge(edge))
      for (const subdiv::Index vertex : {topology.vertex[edge], topology.vertex[topology.next(edge)]}) {
        ++valences[vertex];
        on_boundary[vertex] = on_boundary[vertex] || topology.is_boundary(edge);
      }
  std::map<int, std::vector<subdiv::Index>> vertices;
  for (subdiv::Index vertex = 0; vertex < topology.vertex_count(); ++vertex)
    if (const int valence = valences[vertex]; on_boundary[vertex] ? valence > 3 : valence != 4 && valence > 0)
      vertices[valence].push_back(vertex);
  return vertices;
}

} // namespace

vtkStandardNewMacro(vtkSubdivControlCage);

void vtkSubdivControlCage::Execute(subdiv::bridge::Request& request)
{
  const subdiv::ControlMesh mesh = this->ReadSurface(request).mesh;
  const subdiv::Topology topology = subdiv::topology_of(mesh);
  subdiv::EdgeCurves limit = this->OnSurface ? subdiv::edge_curves(mesh, request.context) : subdiv::EdgeCurves();

  subdiv::bridge::Drawing drawing;
  drawing.points = this->OnSurface ? limit.surface.points : mesh.points;
  drawing.category_names = {"Edge"};
  for (subdiv::Index edge = 0; edge < topology.corner_count(); ++edge) {
    if (!topology.leads_edge(edge))
      continue;
    const bool is_crease = !topology.is_boundary(edge) && topology.sharpness(edge) > 0;
    if (is_crease)
      drawing.category_names.resize(2, "Crease");
    const subdiv::Index ends[] = {topology.vertex[edge], topology.vertex[topology.next(edge)]};
    drawing.lines.add(this->OnSurface ? limit.curves[edge] : subdiv::Span(ends, 2), is_crease);
  }
  for (const auto& [valence, vertices] : ExtraordinaryVertices(topology)) {
    for (const subdiv::Index& vertex : vertices)
      drawing.vertices.add({&vertex, 1}, subdiv::size_of(drawing.category_names));
    drawing.category_names.push_back(subdiv::text("Valence ", valence));
  }
  write_drawing(drawing, "Feature", request.poly_data());
}
