#include "forms/measure.h"

#include "base/disjoint_sets.h"
#include "forms/integrate.h"
#include "surface/nesting.h"

namespace subdiv {

Measures measure(const ControlMesh& mesh, Context& context)
{
  if (mesh.faces.size() == 0)
    return {};
  ControlMesh bare = mesh;
  bare.point_arrays.clear();
  bare.face_arrays.clear();
  bare.points.rowwise() -= mesh.points.colwise().mean();
  const Space space(SplineBasis(std::make_shared<Surface>(bare, context), {}, 0, context), context);
  const Matrix integrals =
      integrate(space, {1, dot(position(), normal()) / 3}, {{Quadrature::automatic, 6, 5}}, context).values;

  const Topology& topology = space.surface().hierarchy()[0].topology;
  DisjointSets sheets(topology.face_count());
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    if (topology.is_manifold(edge))
      sheets.join(topology.face_of(edge), topology.face_of(topology.across[edge]));
  // A sheet is closed and orientable if it runs along each of its edges as often one way as the other.
  std::vector<char> open(topology.face_count());
  for (Index edge = 0; edge < topology.corner_count(); ++edge) {
    const Index sheet = sheets.find(topology.face_of(edge));
    int balance = 1;
    for (Index other = topology.across[edge]; other != edge; other = topology.across[other])
      if (sheets.find(topology.face_of(other)) == sheet)
        balance += topology.vertex[other] == topology.vertex[edge] ? 1 : -1;
    if (balance != 0)
      open[sheet] = 1;
  }
  Vector volumes = Vector::Zero(topology.face_count());
  std::vector<Index> sheet_of_face(topology.face_count());
  for (Index face = 0; face < topology.face_count(); ++face)
    if (const Index sheet = sheet_of_face[face] = sheets.find(face); !open[sheet])
      volumes[sheet] += integrals(face, 1);
  return {integrals.col(0).sum(), enclosed_volume(bare, sheet_of_face, volumes, context)};
}

} // namespace subdiv
