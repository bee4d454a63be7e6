#include "fitting/solved_cage.h"

#include "fitting/interpolate.h"
#include "mesh/curves.h"
#include "mesh/subdivide.h"

#include <algorithm>

namespace subdiv {
namespace {

/// For each face that `levels` subdivisions make of `faces`, in their order, the way down to it.
std::vector<Place> places_of_faces(const Lists& faces, int levels)
{
  std::vector<Place> places(faces.size());
  for (Index face = 0; face < faces.size(); ++face)
    places[face].element = face;
  for (int level = 0; level < levels; ++level) {
    std::vector<Place> children;
    for (const Place& place : places)
      for (Index corner = 0; corner < (level == 0 ? faces[place.element].size() : 4); ++corner)
        children.push_back(place.child(corner));
    places = std::move(children);
  }
  return places;
}

/// Compares the limit of `controls` with the field, at a point inside each face of the cage.
void report_difference(const ControlMesh& mesh, const SolvedField& solved, const LimitBasis& cage,
                       const std::vector<Place>& faces, const Matrix& controls, Context& context)
{
  std::vector<Place> on_mesh, on_cage;
  for (Index face = 0; face < size_of(faces); ++face) {
    on_mesh.push_back(faces[face].child(0, 0.75, 0.75));
    on_cage.push_back(cage.settled(Place{face}.child(0, 0.75, 0.75)));
  }
  const Matrix wanted = values_at(mesh, solved, on_mesh, context);
  const double miss = (multiply(cage.rows_at(on_cage, context), controls, context) - wanted).cwiseAbs().maxCoeff();
  const double range = (controls.colwise().maxCoeff() - controls.colwise().minCoeff()).maxCoeff();
  if (miss <= 1e-9 * controls.cwiseAbs().maxCoeff())
    return;
  const std::string message = text("Between its vertices, the cage's values differ from the solution by about ", miss,
                                   ", as the solution has more unknowns than the cage has vertices.");
  miss > 0.01 * range ? context.warn(message + " Raise Levels.") : context.note(message);
}

} // namespace

ControlMesh solved_cage(const ControlMesh& mesh, const SolvedField& solved, Context& context)
{
  ControlMesh cage = mesh;
  take_curves(cage);
  if (solved.levels > 0)
    cage = subdivide(cage, solved.levels, context);
  context.stage("Finding the control values", 0.9, 1);
  const std::vector<Place> faces = places_of_faces(mesh.faces, solved.levels);
  std::vector<Index> control_faces;
  std::vector<Place> vertices(cage.vertex_count());
  for (Index face = 0; face < size_of(faces); ++face) {
    control_faces.push_back(faces[face].element);
    for (Index corner = 0; corner < cage.faces[face].size(); ++corner)
      vertices[cage.faces[face][corner]] = faces[face].child(corner);
  }
  cage.face_arrays = mesh.face_arrays;
  for (Array& array : cage.face_arrays)
    array.values = array.values(control_faces, Eigen::all).eval();

  const LimitBasis basis(cage, context);
  const Matrix controls = control_values(basis, values_at(mesh, solved, vertices, context), context);
  report_difference(mesh, solved, basis, faces, controls, context);

  Index column = 0;
  for (const SolvedField::Part& part : solved.parts) {
    const auto same_name = [&](const Array& array) { return array.name == part.name; };
    if (const auto old = std::find_if(cage.point_arrays.begin(), cage.point_arrays.end(), same_name);
        old != cage.point_arrays.end()) {
      context.note(text("Replaced the input's point array ", part.name, " by the result of that name."));
      cage.point_arrays.erase(old);
    }
    cage.point_arrays.push_back({part.name, controls.middleCols(column, part.components)});
    column += part.components;
  }
  return cage;
}

} // namespace subdiv
