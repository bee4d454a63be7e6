#pragma once

#include "surface/limit_basis.h"

namespace subdiv {

struct NearestPoints
{
  Points points;
  /// Distance, Normals, and then the mesh's smooth point arrays. On a curve, the normal points to the query.
  std::vector<Array> arrays;
  /// The cell of the user's input that each point lies on.
  std::vector<Index> sources;
};

/// For each of `queries`, the nearest point of the limit surface and curves of `mesh`.
/// Throws InputError if a query is not finite, or so far away that rounding hides the mesh.
NearestPoints nearest_points(const ControlMesh& mesh, const Points& queries, Context& context);

struct NearestPlaces
{
  std::vector<Place> places;
  Vector distances;
};

/// The same on the limit surface alone, as places at which a Field or a form can be evaluated.
NearestPlaces nearest_places(const ControlMesh& mesh, const Points& queries, Context& context);

} // namespace subdiv
