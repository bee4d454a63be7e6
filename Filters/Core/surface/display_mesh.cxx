#include "surface/display_mesh.h"

#include "mesh/excerpt.h"

#include <algorithm>
#include <cmath>

namespace subdiv {
namespace {

Topology shown_topology(const Topology& control, const DisplayShape& shape)
{
  Topology whole = shape.split_creases ? cut_at_creases(control) : control;
  return shape.faces.empty() ? std::move(whole) : excerpt(whole, shape.faces).topology;
}

/// The display's own hierarchy, with the correspondence between its faces and the surface's.
class DisplayBuilder
{
public:
  DisplayBuilder(const Surface& surface, const DisplayShape& shape)
      : surface_(surface), shape_(shape),
        shown_(shown_topology(surface.hierarchy()[0].topology, shape), Hierarchy::Weights::unwanted)
  {
  }

  DisplayMesh build(Context& context)
  {
    std::vector<Twin> twins;
    twins.reserve(shown_[0].core_faces);
    for (Index face = 0; face < shown_[0].core_faces; ++face)
      twins.push_back({face, shape_.faces.empty() ? face : shape_.faces[face]});
    for (int level = 0;; ++level) {
      number_points(level);
      if (!refine(level, twins, context))
        break;
    }
    add_polygons(context);
    add_seams();
    return std::move(mesh_);
  }

private:
  /// The same face in the two hierarchies.
  struct Twin
  {
    Index shown, surface;
  };

  void number_points(int level)
  {
    const Level& mesh = shown_[level];
    Buffer<Index>& points = points_.emplace_back(mesh.topology.vertex_count());
    for (Index vertex = 0; vertex < size_of(points); ++vertex) {
      if (vertex < mesh.coarse_vertex_count)
        points[vertex] = points_[level - 1][mesh.coarse_vertex.empty() ? vertex : mesh.coarse_vertex[vertex]];
      else
        points[vertex] = mesh.topology.face_of(mesh.topology.vertex_corner[vertex]) < mesh.core_faces
                             ? mesh_.point_count++
                             : no_index;
    }
  }

  /// Emits each Twin as a piece, or replaces it by its children. Returns false if there is no finer level.
  bool refine(int level, std::vector<Twin>& twins, Context& context)
  {
    std::vector<Twin> divided;
    std::vector<Index> faces;
    for (const Twin twin : twins) {
      const Cell cell{level, twin.surface};
      if (surface_.height(cell) > shape_.coarsening && (level < shape_.level || shape_.show_refinement)) {
        divided.push_back(twin);
        faces.push_back(twin.shown);
      } else {
        mesh_.pieces.push_back({cell, std::max(shape_.level - level, 0), no_index});
        piece_faces_.push_back(twin.shown);
      }
    }
    if (level < shape_.level)
      shown_.refine_all(context);
    else if (!faces.empty())
      shown_.refine(faces, context);
    else
      return false;

    twins.clear();
    for (const Twin twin : divided) {
      if (level >= shape_.level)
        finer_than_level_.emplace_back(level, twin);
      for (Index corner = 0; corner < shown_.sides({level, twin.shown}); ++corner)
        twins.push_back({shown_.child({level, twin.shown}, corner).face,
                         surface_.hierarchy().child({level, twin.surface}, corner).face});
    }
    return true;
  }

  void add_polygons(Context& context)
  {
    Lists& polygons = mesh_.polygons;
    polygons.offsets.reserve(shown_[shape_.level].core_faces + 1);
    polygons.items.reserve(shown_[shape_.level].topology.corner_count());
    for (Index index = 0; index < size_of(mesh_.pieces); ++index) {
      DisplayMesh::Piece& piece = mesh_.pieces[index];
      piece.first_polygon = polygons.size();
      Cell first{piece.cell.level, piece_faces_[index]};
      Index count = 1;
      for (int step = 0; step < piece.depth; ++step) {
        count *= shown_.sides(first);
        first = shown_.child(first, 0);
      }
      const Topology& topology = shown_[first.level].topology;
      const Index* points = points_[first.level].data();
      const Index start = size_of(polygons.items), sides = topology.sides(first.face);
      const Index* vertices = topology.vertices(first.face).begin();
      polygons.items.resize(start + count * sides);
      for (Index corner = 0; corner < count * sides; ++corner)
        polygons.items[start + corner] = points[vertices[corner]];
      polygons.offsets.resize(piece.first_polygon + count + 1);
      for (Index polygon = 1; polygon <= count; ++polygon)
        polygons.offsets[piece.first_polygon + polygon] = start + polygon * sides;
      if (index % 1024 == 0)
        context.poll();
    }
  }

  /// Neighbours are looked up in the surface's hierarchy, where creases are not cut.
  void add_seams()
  {
    for (const auto& [level, twin] : finer_than_level_) {
      const Topology& topology = surface_.hierarchy()[level].topology;
      for (Index side = 0; side < topology.sides(twin.surface); ++side) {
        const Index edge = topology.first_corner(twin.surface) + side;
        for (Index other = topology.across[edge]; other != edge; other = topology.across[other]) {
          const Cell neighbour{level, topology.face_of(other)};
          const auto piece =
              std::lower_bound(mesh_.pieces.begin(), mesh_.pieces.end(), neighbour,
                               [](const DisplayMesh::Piece& left, Cell right) { return left.cell < right; });
          if (piece == mesh_.pieces.end() || neighbour < piece->cell)
            continue;
          const Index corner =
              mesh_.polygons.offsets[piece->first_polygon] + other - topology.first_corner(neighbour.face);
          const Topology& cut = shown_[level].topology;
          DisplayMesh::Seam seam{corner, {}, cut.is_boundary(cut.first_corner(twin.shown) + side)};
          add_points_inside({level, twin.shown}, side, seam);
          if (topology.vertex[other] != topology.vertex[edge]) {
            std::reverse(seam.points.begin(), seam.points.end());
            std::reverse(seam.along.begin(), seam.along.end());
            for (double& along : seam.along)
              along = 1 - along;
          }
          mesh_.seams.push_back(std::move(seam));
        }
      }
    }
    std::sort(mesh_.seams.begin(), mesh_.seams.end(),
              [](const auto& left, const auto& right) { return left.corner < right.corner; });
  }

  void add_points_inside(Cell cell, Index side, DisplayMesh::Seam& seam) const
  {
    double along = 0;
    shown_.for_side(
        cell, side, [&](Cell part) { return !shown_.is_refined(part); },
        [&](Cell part, Index corner) {
          if (along > 0) {
            seam.points.push_back(points_[part.level][shown_[part.level].topology.vertices(part.face)[corner]]);
            seam.along.push_back(along);
          }
          along += std::ldexp(1.0, cell.level - part.level);
        });
  }

  const Surface& surface_;
  DisplayShape shape_;
  Hierarchy shown_;
  DisplayMesh mesh_;
  /// The point of each vertex on each level.
  std::vector<Buffer<Index>> points_;
  std::vector<Index> piece_faces_;
  std::vector<std::pair<int, Twin>> finer_than_level_;
};

} // namespace

DisplayMesh display_mesh(const Surface& surface, const DisplayShape& shape, Context& context)
{
  return DisplayBuilder(surface, shape).build(context);
}

} // namespace subdiv
