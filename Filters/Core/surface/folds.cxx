#include "surface/folds.h"

#include "mesh/refine.h"
#include "mesh/renumber.h"
#include "surface/pieces.h"
#include "surface/unit_frame.h"

#include <Eigen/Geometry>

#include <algorithm>

namespace subdiv {
namespace {

/// Below this corner_agreement(), the limit may fold.
constexpr double least_sound_agreement = 0.3;

/// For each vertex, the least cosine between the normal of a corner there, and that of its face or of the vertex.
Vector corner_agreement(const Points& points, const Lists& faces)
{
  Points face_normals(faces.size(), 3), vertex_normals = Points::Zero(points.rows(), 3);
  const auto normal_at = [&](Span face, Index corner) -> Eigen::RowVector3d {
    const Index next = face[corner + 1 == face.size() ? 0 : corner + 1];
    const Index previous = face[corner == 0 ? face.size() - 1 : corner - 1];
    return (points.row(next) - points.row(face[corner])).cross(points.row(previous) - points.row(face[corner]));
  };
  for (Index face = 0; face < faces.size(); ++face) {
    const Span corners = faces[face];
    Eigen::RowVector3d normal = Eigen::RowVector3d::Zero();
    for (Index corner = 2; corner < corners.size(); ++corner)
      normal += (points.row(corners[corner - 1]) - points.row(corners[0]))
                    .cross(points.row(corners[corner]) - points.row(corners[0]));
    face_normals.row(face) = normal.normalized();
    for (const Index vertex : corners)
      vertex_normals.row(vertex) += face_normals.row(face);
  }
  for (auto normal : vertex_normals.rowwise())
    normal.normalize();
  Vector agreement = Vector::Ones(points.rows());
  for (Index face = 0; face < faces.size(); ++face)
    for (Index corner = 0; corner < faces[face].size(); ++corner) {
      const Index vertex = faces[face][corner];
      const Eigen::RowVector3d normal = normal_at(faces[face], corner).normalized();
      agreement[vertex] =
          std::min({agreement[vertex], normal.dot(face_normals.row(face)), normal.dot(vertex_normals.row(vertex))});
    }
  return agreement;
}

/// The faces at vertices where the mesh may fold, the worst first.
std::vector<Index> suspect_faces(const ControlMesh& mesh, const Points& points, Index most)
{
  Vector agreement = corner_agreement(points, mesh.faces);
  // The limit can overshoot at a concave corner of a crease.
  for (const Corner& corner : mesh.corners)
    agreement[corner.vertex] = std::min(agreement[corner.vertex], least_sound_agreement - 0.01);
  std::vector<std::pair<double, Index>> ranked;
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    double least = 1;
    for (const Index vertex : mesh.faces[face])
      least = std::min(least, agreement[vertex]);
    if (least < least_sound_agreement)
      ranked.emplace_back(least, face);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<Index> faces;
  for (Index rank = 0; rank < std::min(size_of(ranked), most); ++rank)
    faces.push_back(ranked[rank].second);
  return faces;
}

/// `faces`, and after them the others that shape their limit.
ControlMesh with_neighbours(const ControlMesh& mesh, const Points& points, const std::vector<Index>& faces)
{
  ControlMesh part;
  part.keep_corners = mesh.keep_corners;
  std::vector<char> is_given(mesh.faces.size()), is_inner(mesh.vertex_count());
  for (const Index face : faces) {
    part.faces.add(mesh.faces[face]);
    is_given[face] = 1;
  }
  for (const Index vertex : part.faces.items)
    is_inner[vertex] = 1;
  const auto inner = [&](Index vertex) { return is_inner[vertex] != 0; };
  for (Index face = 0; face < mesh.faces.size(); ++face)
    if (!is_given[face] && std::any_of(mesh.faces[face].begin(), mesh.faces[face].end(), inner))
      part.faces.add(mesh.faces[face]);
  std::copy_if(mesh.creases.begin(), mesh.creases.end(), std::back_inserter(part.creases),
               [&](const Crease& crease) { return inner(crease.from) || inner(crease.to); });
  std::copy_if(mesh.corners.begin(), mesh.corners.end(), std::back_inserter(part.corners),
               [&](const Corner& corner) { return inner(corner.vertex); });
  part.points = points(renumber_used_points(part, mesh.vertex_count()), Eigen::all);
  return part;
}

/// Of the first `count` faces, those that are still suspect after a subdivision. A coarse cage is far more crumpled
/// than its limit, and searching a face costs far more than subdividing it.
std::vector<Index> still_suspect(const ControlMesh& mesh, Index count, Context& context)
{
  const Topology coarse = topology_of(mesh), fine = refined(coarse, context);
  Lists quads;
  for (Index quad = 0; quad < fine.face_count(); ++quad)
    quads.add(fine.vertices(quad));
  Vector agreement = corner_agreement(multiply(subdivision_matrix(coarse, fine, context), mesh.points, context), quads);
  for (const Corner& corner : mesh.corners)
    agreement[corner.vertex] = 0;
  std::vector<Index> faces;
  for (Index face = 0; face < count; ++face) {
    const Span vertices(fine.vertices(coarse.first_corner(face)).begin(), 4 * coarse.sides(face));
    if (agreement(vertices).minCoeff() < least_sound_agreement)
      faces.push_back(face);
  }
  return faces;
}

/// Looks for a fold along a few lines across each corner of a face.
class FoldSearch
{
public:
  FoldSearch(const LimitBasis& basis, const Points& points) : basis_(basis), points_(points) {}

  bool folds(Index face)
  {
    constexpr std::array<double, 5> steps{0.04, 0.2, 0.45, 0.75, 0.999};
    for (Index corner = 0; corner < basis_.corners(face).size(); ++corner) {
      patch_ = &descend_to(basis_, points_, Place{face}.child(corner), values_);
      std::array<std::array<Sample, steps.size()>, steps.size()> grid;
      for (std::size_t row = 0; row < steps.size(); ++row)
        for (std::size_t column = 0; column < steps.size(); ++column) {
          grid[row][column] = sample({steps[column], steps[row]});
          if ((row > 0 && turns_round(grid[row - 1][column], grid[row][column])) ||
              (column > 0 && turns_round(grid[row][column - 1], grid[row][column])))
            return true;
        }
    }
    return false;
  }

private:
  struct Sample
  {
    Eigen::Vector2d at;
    Eigen::RowVector3d normal;
  };

  /// Goes down to a regular patch. Each child is turned, but winds as its parent does.
  Sample sample(const Eigen::Vector2d& at)
  {
    const Patch* patch = patch_;
    double u = at[0], v = at[1];
    int depth = 0;
    for (; !patch->regular && depth < Place::deepest / 2; ++depth) {
      const int child = v < 0.5 ? (u < 0.5 ? 0 : 1) : (u < 0.5 ? 3 : 2);
      for (int turn = 0; turn < child; ++turn)
        u = std::exchange(v, 1 - u);
      u *= 2;
      v *= 2;
      values_.push(patch->children()[child].weights);
      patch = patch->children()[child].patch;
    }
    const SurfaceJet jet = patch->basis(u, v).lazyProduct(Points::Map(values_.values(), patch->size, 3));
    for (; depth > 0; --depth)
      values_.pop();
    return {at, jet.row(du).cross(jet.row(dv)).stableNormalized()};
  }

  /// Follows the sharper half of the turn between two samples. A tight but smooth bend then spreads over both halves.
  bool turns_round(Sample from, Sample to)
  {
    while (from.normal.dot(to.normal) < 0) {
      if ((to.at - from.at).norm() < 0.005)
        return true;
      const Sample middle = sample((from.at + to.at) / 2);
      (from.normal.dot(middle.normal) < to.normal.dot(middle.normal) ? to : from) = middle;
    }
    return false;
  }

  const LimitBasis& basis_;
  const Points& points_;
  const Patch* patch_ = nullptr;
  NodeValues values_{3};
};

} // namespace

std::vector<Index> folded_faces(const ControlMesh& mesh, Index most_searched, Context& context)
{
  if (mesh.faces.size() == 0)
    return {};
  const Points points = UnitFrame(mesh.points).into(mesh.points);
  const std::vector<Index> suspects = suspect_faces(mesh, points, most_searched);
  if (suspects.empty())
    return {};
  const ControlMesh part = with_neighbours(mesh, points, suspects);
  const std::vector<Index> searched = still_suspect(part, size_of(suspects), context);
  if (searched.empty())
    return {};
  const LimitBasis basis(part, context);
  std::vector<char> folds(suspects.size());
  context.for_ranges(size_of(searched), 16, [&](Index begin, Index end, int) {
    FoldSearch search(basis, part.points);
    for (Index at = begin; at < end; ++at)
      folds[searched[at]] = search.folds(searched[at]) ? 1 : 0;
  });
  std::vector<Index> folded;
  for (Index face = 0; face < size_of(suspects); ++face)
    if (folds[face])
      folded.push_back(suspects[face]);
  return folded;
}

} // namespace subdiv
