#include "fitting/cage_check.h"

#include "base/errors.h"
#include "forms/integrate.h"
#include "surface/folds.h"
#include "surface/unit_frame.h"

#include <Eigen/Geometry>

#include <algorithm>
#include <iomanip>

namespace subdiv {
namespace {

constexpr Index most_faces_searched = 200;

/// How the facets of a mesh look.
struct Facets
{
  double area = 0;
  /// The mean over the area of the squared angles to a face's neighbours, which bounds what smoothing takes off.
  double bending = 0;
  /// Its part from sharp edges that are no creases. A cage may bend as much at an edge, but between twisted faces.
  double unmarked_bending = 0;
};

Facets look_at_facets(const ControlMesh& mesh)
{
  Points normals = Points::Zero(mesh.faces.size(), 3);
  Vector areas(mesh.faces.size());
  std::vector<bool> is_flat(mesh.faces.size());
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    const Span corners = mesh.faces[face];
    for (Index corner = 2; corner < corners.size(); ++corner)
      normals.row(face) += (mesh.points.row(corners[corner - 1]) - mesh.points.row(corners[0]))
                               .cross(mesh.points.row(corners[corner]) - mesh.points.row(corners[0]));
    areas[face] = normals.row(face).norm() / 2;
    normals.row(face).normalize();
    is_flat[face] = std::all_of(corners.begin(), corners.end(), [&](Index vertex) {
      const double height = normals.row(face).dot(mesh.points.row(vertex) - mesh.points.row(corners[0]));
      return height * height <= 1e-6 * areas[face];
    });
  }
  Facets facets{areas.sum()};
  const Topology topology = topology_of(mesh);
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    if (const Index across = topology.across[edge], face = topology.face_of(edge); !topology.is_sharp(edge)) {
      const double winding = topology.vertex[across] == topology.vertex[edge] ? -1 : 1;
      const Index other = topology.face_of(across);
      const double cosine = winding * normals.row(face).dot(normals.row(other));
      const double bending = 2 * (1 - cosine) * areas[face] / facets.area;
      facets.bending += bending;
      if (topology.sharpness(edge) == 0 && cosine < std::cos(40 * pi / 180) && is_flat[face] && is_flat[other])
        facets.unmarked_bending += bending;
    }
  return facets;
}

void note_shrinking(const ControlMesh& given, Context& context)
{
  ControlMesh mesh;
  mesh.points = UnitFrame(given.points).into(given.points);
  mesh.faces = given.faces;
  mesh.creases = given.creases;
  mesh.corners = given.corners;
  mesh.keep_corners = given.keep_corners;
  Index triangles = 0;
  for (Index face = 0; face < mesh.faces.size(); ++face)
    triangles += mesh.faces[face].size() == 3 ? 1 : 0;
  const bool is_triangular = 2 * triangles > mesh.faces.size(), is_dense = mesh.faces.size() > 5000;
  const Facets facets = look_at_facets(mesh);
  const bool has_sharp_edges = facets.unmarked_bending > facets.bending / 2;
  if (!(is_triangular || has_sharp_edges) || (is_dense && facets.bending < 0.01) || !(facets.area > 0))
    return;
  const Space space(SplineBasis(std::make_shared<Surface>(mesh, context), {}, 0, context), context);
  const double change = integrate(space, {1}, {{3, is_dense ? 0 : 2}}, context).values.sum() / facets.area - 1;
  if (std::abs(change) > 0.02)
    context.note(text("The limit surface has ", std::fixed, std::setprecision(1), 100 * std::abs(change),
                      change < 0 ? "% less" : "% more", " area than the facets of the input, which has ",
                      is_triangular ? "mostly triangles" : "sharp edges that are not creases",
                      ". If the input is the shape itself and not a cage, apply BuildCage first."));
}

} // namespace

std::string place_text(const Eigen::RowVector3d& point)
{
  return text("(", point[0], ", ", point[1], ", ", point[2], ")");
}

std::string place_of_face(const ControlMesh& mesh, Index face)
{
  Eigen::RowVector3d middle = Eigen::RowVector3d::Zero();
  for (const Index vertex : mesh.faces[face])
    middle += mesh.points.row(vertex) / mesh.faces[face].size();
  return place_text(middle);
}

void warn_of_folds(const ControlMesh& mesh, const std::string& advice, Context& context)
{
  const std::vector<Index> folded = folded_faces(mesh, most_faces_searched, context);
  if (!folded.empty())
    context.warn(text("The limit surface folds over on face ", mesh.source_of(folded[0]), ", near ",
                      place_of_face(mesh, folded[0]),
                      folded.size() > 1 ? ", and on at least " + counted(size_of(folded) - 1, "other") : "",
                      ", so areas and solutions are wrong there. ", advice));
}

void check_cage(const ControlMesh& mesh, Context& context)
{
  if (mesh.faces.size() == 0)
    return;
  warn_of_folds(mesh, "Split concave faces or, if the input is the shape itself, apply BuildCage first.", context);
  note_shrinking(mesh, context);
}

} // namespace subdiv
