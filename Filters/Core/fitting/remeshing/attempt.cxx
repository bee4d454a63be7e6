#include "fitting/remeshing/attempt.h"

#include "fitting/probes.h"
#include "fitting/remeshing/cage_fit.h"
#include "fitting/remeshing/edge_passes.h"
#include "fitting/remeshing/lattice.h"
#include "fitting/remeshing/narrow_rims.h"
#include "fitting/remeshing/sizes.h"
#include "fitting/reverse_distance.h"
#include "surface/feet.h"
#include "surface/folds.h"

namespace subdiv::remeshing {
namespace {

Layout lay_out(TriangleMesh mesh, Context& context)
{
  const Shape& shape = mesh.shape();
  resample(mesh, {shortest_working_edge, longest_working_edge}, context);
  context.progress(0.1);
  collapse_to_lattice(mesh, context);
  context.progress(0.35);
  tidy(mesh, context);
  Layout layout = quad_layout(std::move(mesh), context);
  narrow_rims(layout, shape);
  return layout;
}

/// Where the fit has folded the limit, moves control points back toward the layout. Returns the faces that still fold.
std::vector<Index> unfold(ControlMesh& cage, const Layout& layout, Context& context)
{
  std::vector<Index> folded = folded_faces(cage, cage.faces.size(), context);
  for (int pass = 0; pass < 4 && !folded.empty(); ++pass) {
    for (const Index face : folded)
      for (const Index vertex : cage.faces[face])
        cage.points.row(vertex) += 0.4 * (layout.points.row(vertex) - cage.points.row(vertex));
    folded = folded_faces(cage, cage.faces.size(), context);
  }
  return folded;
}

/// For each face, the sum of `values` over the faces at each of its corners.
Vector summed_around(const Vector& values, const ControlMesh& cage)
{
  Vector at_vertices = Vector::Zero(cage.vertex_count()), sums = Vector::Zero(values.size());
  for (Index face = 0; face < cage.faces.size(); ++face)
    for (const Index vertex : cage.faces[face])
      at_vertices[vertex] += values[face];
  for (Index face = 0; face < cage.faces.size(); ++face)
    for (const Index vertex : cage.faces[face])
      sums[face] += at_vertices[vertex];
  return sums;
}

/// Sets the distances of `attempt`, and returns those of each face.
std::vector<Attempt::Miss> measure_misses(Attempt& attempt, const LimitBasis& basis, const Shape& shape,
                                          const std::vector<Sample>& samples, Context& context)
{
  const ControlMesh& cage = attempt.cage;
  std::vector<Attempt::Miss> misses(cage.faces.size());
  Vector squares = Vector::Zero(cage.faces.size()), areas = squares, folds = squares;
  Vector vertex_squares = squares, vertex_counts = squares;
  const std::vector<Foot> feet = find_feet(basis, cage.points, LimitPart::whole, positions_of(samples), context);
  for (Index sample = 0; sample < size_of(samples); ++sample) {
    const Index face = feet[sample].place.element;
    const double distance = feet[sample].distance;
    squares[face] += samples[sample].area * distance * distance;
    areas[face] += samples[sample].area;
    if (sample < shape.mesh.vertex_count()) {
      vertex_squares[face] += distance * distance;
      ++vertex_counts[face];
    }
    misses[face].max_distance = std::max(misses[face].max_distance, distance);
    attempt.max_distance = std::max(attempt.max_distance, distance);
  }
  attempt.rms_distance = std::sqrt(std::max(squares.sum() / areas.sum(), vertex_squares.sum() / vertex_counts.sum()));

  const Vector sizes = element_sizes(basis, cage.points);
  const std::vector<Farthest> farthest = farthest_points(basis, cage.points, shape.facets, context);
  for (const Index face : attempt.folded_faces)
    folds[face] = 1;
  const auto local_means = [&](const Vector& sums, const Vector& weights) -> Vector {
    return summed_around(sums, cage).array() / (summed_around(weights, cage).array() + 1e-300);
  };
  const Vector means = local_means(squares, areas).cwiseMax(local_means(vertex_squares, vertex_counts));
  folds = summed_around(folds, cage);
  for (Index face = 0; face < cage.faces.size(); ++face) {
    const double reverse = farthest[face].nearest.distance;
    attempt.max_reverse_distance = std::max(attempt.max_reverse_distance, reverse);
    const double facet = shape.facets.longest_edge(farthest[face].nearest.facet);
    const double sag = facet < sizes[face] ? 0.04 * facet : 0;
    misses[face] = {std::sqrt(means[face]), std::max(misses[face].max_distance, reverse - sag), folds[face] > 0};
    attempt.worst_miss = std::max(attempt.worst_miss, misses[face].max_distance);
  }
  return misses;
}

} // namespace

Attempt attempt_cage(const TriangleMesh& sized, Context& context)
{
  const Shape& shape = sized.shape();
  Attempt attempt;
  attempt.layout = lay_out(sized, context);
  attempt.cage = control_mesh_of(attempt.layout, shape);
  context.progress(0.45);
  const std::vector<Sample> samples = sample_shape(sized, context);
  attempt.samples = thinned(samples);
  const LimitBasis basis(attempt.cage, context);
  attempt.cage.points = fit_layout(attempt.layout, basis, shape, attempt.samples, context);
  attempt.folded_faces = unfold(attempt.cage, attempt.layout, context);
  context.progress(0.8);
  const std::vector<Attempt::Miss> misses = measure_misses(attempt, basis, shape, samples, context);

  std::vector<Index> used;
  for (Index vertex = 0; vertex < size_of(sized.vertices); ++vertex)
    if (!sized.vertices[vertex].faces.empty())
      used.push_back(vertex);
  Points places(used.size(), 3);
  for (Index at = 0; at < size_of(used); ++at)
    places.row(at) = sized.position(used[at]);
  const std::vector<Foot> feet = find_feet(basis, attempt.cage.points, LimitPart::whole, places, context);
  attempt.misses.resize(sized.vertices.size());
  for (Index at = 0; at < size_of(used); ++at)
    attempt.misses[used[at]] = misses[feet[at].place.element];
  return attempt;
}

} // namespace subdiv::remeshing
