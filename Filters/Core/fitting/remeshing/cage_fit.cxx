#include "fitting/remeshing/cage_fit.h"

#include "fitting/normal_equations.h"
#include "fitting/probes.h"
#include "mesh/renumber.h"

namespace subdiv::remeshing {
namespace {

/// Draws places along the cage's edges to their lines, and its nodes to the shape's.
class Guides
{
public:
  Guides(const Layout& layout, const LimitBasis& basis, const Shape& shape, Context& context)
  {
    // A face weighs 1.
    const double unit = 1.0 / basis.face_count();
    std::map<std::pair<Index, Index>, Place> halves;
    for (const LineEdge& edge : layout.line_edges)
      halves[{edge.from, edge.to}] = halves[{edge.to, edge.from}] = {};
    for (Index face = 0; face < basis.face_count(); ++face)
      for (Index corner = 0, sides = basis.corners(face).size(); corner < sides; ++corner)
        for (const Index step : {1, sides - 1})
          if (const auto half =
                  halves.find({basis.corners(face)[corner], basis.corners(face)[(corner + step) % sides]});
              half != halves.end())
            half->second = Place{face}.child(corner, step == 1 ? 1 : 0, step == 1 ? 0 : 1);
    for (const LineEdge& edge : layout.line_edges)
      for (int probe = 0; probe < probes_per_edge; ++probe) {
        const FeatureLine& line = shape.features.lines[edge.line];
        const double share = (probe + 0.5) / probes_per_edge, length = edge.end - edge.start;
        Place place = share < 0.5 ? halves[{edge.from, edge.to}] : halves[{edge.to, edge.from}];
        place.u *= 1 - std::abs(2 * share - 1);
        place.v *= 1 - std::abs(2 * share - 1);
        probes_.places.push_back(basis.settled(place));
        guides_.push_back({&line, edge.start + share * length, length / 2, Point::Zero(),
                           (line.kind == EdgeKind::border ? 2 : 4) * unit / probes_per_edge});
      }
    const std::vector<Place> places = basis.vertex_places();
    // Drawing a smooth border into its corners would swell the region.
    std::map<Index, int> border_ends;
    for (const LineEdge& edge : layout.line_edges)
      for (const Index end : {edge.from, edge.to})
        border_ends[end] += shape.features.lines[edge.line].kind == EdgeKind::border ? 1 : 3;
    for (const auto& [node, vertex] : layout.nodes) {
      const double weight = shape.features.nodes[node] == NodeKind::corner ? 1e5 : border_ends[vertex] == 2 ? 0.1 : 10;
      probes_.places.push_back(places[vertex]);
      guides_.push_back({nullptr, 0, 0, layout.points.row(vertex), weight * unit});
    }
    probes_.rows = basis.rows_at(probes_.places, context);
  }

  Pulls pulls(const Points& points, Context& context) const
  {
    const Points positions = multiply(probes_.rows, points, context);
    Pulls pulls{std::vector<Foot>(guides_.size()), Points(guides_.size(), 3), Vector(guides_.size())};
    for (Index probe = 0; probe < size_of(guides_); ++probe) {
      const Guide& guide = guides_[probe];
      Foot& foot = pulls.feet[probe];
      foot.place = probes_.places[probe];
      foot.position = positions.row(probe);
      pulls.goals.row(probe) = guide.goal;
      pulls.weights[probe] = guide.weight;
      if (!guide.line)
        continue;
      // A chord of the cage's own length serves as the tangent, so that a jagged line is met on average.
      double along = guide.along;
      for (int step = 0; step < 3; ++step) {
        foot.slides.row(0) = guide.line->tangent(along, guide.reach);
        along = std::clamp(along + (foot.position - guide.line->at(along)).dot(foot.slides.row(0)),
                           guide.along - 2 * guide.reach, guide.along + 2 * guide.reach);
      }
      pulls.goals.row(probe) = guide.line->at(along);
    }
    return pulls;
  }

private:
  /// A place on a line, or else a goal.
  struct Guide
  {
    const Line* line;
    double along, reach;
    Point goal;
    double weight;
  };

  Probes probes_;
  std::vector<Guide> guides_;
};

/// Each face counts alike, whatever its size.
Pulls sample_pulls(const LimitBasis& basis, const Points& points, const std::vector<Sample>& samples, Context& context)
{
  Pulls pulls{{}, positions_of(samples), Vector(samples.size())};
  pulls.feet = find_feet(basis, points, LimitPart::whole, pulls.goals, context);
  for (Index sample = 0; sample < size_of(samples); ++sample)
    pulls.weights[sample] = samples[sample].area / std::pow(samples[sample].size, 2) + 1e-9;
  pulls.weights /= pulls.weights.sum();
  return pulls;
}

Eigen::RowVectorXd value_at(const Matrix& values, const Lists& facets, const FacetPoint& point)
{
  const Span corners = facets[point.facet];
  return values.row(corners[0]) + point.shares[1] * (values.row(corners[1]) - values.row(corners[0])) +
         point.shares[2] * (values.row(corners[2]) - values.row(corners[0]));
}

void carry_point_arrays(ControlMesh& cage, const LimitBasis& basis, const std::vector<Index>& patch_at,
                        const Shape& shape, const std::vector<Sample>& samples, Context& context)
{
  const ControlMesh& mesh = shape.mesh;
  const Points limits = multiply(basis.rows_at(basis.vertex_places(), context), cage.points, context);
  std::vector<FacetPoint> nearest;
  std::vector<Index> nearest_vertices;
  for (Index vertex = 0; vertex < cage.vertex_count(); ++vertex) {
    nearest.push_back(shape.facets.nearest(limits.row(vertex), patch_at[vertex]));
    Index corner = 0;
    nearest.back().shares.maxCoeff(&corner);
    nearest_vertices.push_back(mesh.faces[nearest.back().facet][corner]);
  }
  cage.point_arrays = rows_of_arrays(mesh.point_arrays, nearest_vertices);

  Pulls pulls = sample_pulls(basis, cage.points, samples, context);
  std::vector<Place> places;
  for (const Foot& foot : pulls.feet)
    places.push_back(foot.place);
  const SparseRows at_feet = basis.rows_at(places, context);
  const Differences smoothness = stiffness(basis, Vector::Ones(basis.element_count()));
  NormalEquations equations(basis, smoothness);
  for (std::size_t number = 0; number < mesh.point_arrays.size(); ++number) {
    const Array& given = mesh.point_arrays[number];
    if (!given.smooth)
      continue;
    if (!given.values.allFinite()) {
      context.note("The point array " + given.name + " has values that are not finite, so it takes the nearest ones.");
      continue;
    }
    // The equations take three components at a time, as if they were a position.
    for (Index first = 0; first < given.values.cols(); first += 3) {
      const Index width = std::min<Index>(3, given.values.cols() - first);
      Matrix values = Matrix::Zero(mesh.vertex_count(), 3);
      values.leftCols(width) = given.values.middleCols(first, width);
      Points controls(cage.vertex_count(), 3);
      for (Index vertex = 0; vertex < cage.vertex_count(); ++vertex)
        controls.row(vertex) = value_at(values, mesh.faces, nearest[vertex]);
      const Points reached = multiply(at_feet, controls, context);
      for (Index sample = 0; sample < size_of(samples); ++sample) {
        pulls.goals.row(sample) = value_at(values, mesh.faces, samples[sample].point);
        pulls.feet[sample].position = reached.row(sample);
      }
      equations.clear();
      equations.add(pulls, 1, context);
      equations.add(smoothness, 1e-4, Points::Zero(cage.vertex_count(), 3), context);
      cage.point_arrays[number].values.middleCols(first, width) =
          (controls + equations.solve(1e-8, context)).leftCols(width);
    }
  }
}

void carry_tags(ControlMesh& cage, const Layout& layout, const Shape& shape)
{
  std::vector<Index> rows;
  const auto add = [&](Index from, Index to, Index tag) {
    cage.tags.push_back({from, to, shape.mesh.tags[tag].source});
    rows.push_back(tag);
  };
  for (Index tag = 0; tag < size_of(shape.mesh.tags); ++tag)
    if (const LineTag& given = shape.mesh.tags[tag]; given.from == given.to)
      add(layout.nodes.at(given.from), layout.nodes.at(given.from), tag);
  for (const LineEdge& edge : layout.line_edges)
    for (const Index tag : shape.features.lines[edge.line].tags)
      add(edge.from, edge.to, tag);
  cage.tag_arrays = rows_of_arrays(shape.mesh.tag_arrays, rows);
}

} // namespace

ControlMesh control_mesh_of(const Layout& layout, const Shape& shape)
{
  ControlMesh cage;
  cage.points = layout.points;
  cage.faces = layout.faces;
  for (const LineEdge& edge : layout.line_edges)
    if (const EdgeKind kind = shape.features.lines[edge.line].kind; kind == EdgeKind::fold || kind == EdgeKind::crease)
      cage.creases.push_back({edge.from, edge.to, infinitely_sharp});
  for (const auto& [node, vertex] : layout.nodes)
    if (shape.features.nodes[node] == NodeKind::corner)
      cage.corners.push_back({vertex, infinitely_sharp});
  return cage;
}

Points fit_layout(const Layout& layout, const LimitBasis& basis, const Shape& shape, const std::vector<Sample>& samples,
                  Context& context)
{
  const Guides guides(layout, basis, shape, context);
  const Differences resistance = stiffness(basis, Vector::Ones(basis.element_count()));
  NormalEquations equations(basis, resistance);
  Points points = layout.points;
  for (int step = 0; step < 4; ++step) {
    equations.clear();
    equations.add(sample_pulls(basis, points, samples, context), 0.1, context);
    equations.add(guides.pulls(points, context), 0.01, context);
    equations.add(resistance, 0.01, Points::Zero(points.rows(), 3), context);
    points += equations.solve(1e-6, context);
  }
  for (const auto& [node, vertex] : layout.nodes)
    if (shape.features.nodes[node] == NodeKind::corner)
      points.row(vertex) = layout.points.row(vertex);
  return points;
}

void carry_data(ControlMesh& cage, const Layout& layout, const Shape& shape, const std::vector<Sample>& samples,
                Context& context)
{
  const LimitBasis basis(cage, context);
  std::vector<Place> middles;
  middles.reserve(cage.faces.size());
  for (Index face = 0; face < cage.faces.size(); ++face)
    middles.push_back(basis.settled(Place{face}.child(0, 0.9, 0.9)));
  const Points centres = multiply(basis.rows_at(middles, context), cage.points, context);
  std::vector<Index> facets, patch_at(cage.vertex_count());
  for (Index face = 0; face < cage.faces.size(); ++face) {
    facets.push_back(shape.facets.nearest(centres.row(face), layout.patches[face]).facet);
    cage.face_source.push_back(shape.mesh.source_of(facets.back()));
    for (const Index vertex : cage.faces[face])
      patch_at[vertex] = layout.patches[face];
  }
  cage.face_arrays = rows_of_arrays(shape.mesh.face_arrays, facets);
  carry_tags(cage, layout, shape);
  if (!shape.mesh.point_arrays.empty())
    carry_point_arrays(cage, basis, patch_at, shape, samples, context);
}

} // namespace subdiv::remeshing
