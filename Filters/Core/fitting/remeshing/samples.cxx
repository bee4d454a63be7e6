#include "fitting/remeshing/samples.h"

#include "fitting/point_index.h"

#include <random>

namespace subdiv::remeshing {

std::vector<Sample> sample_shape(const TriangleMesh& sized, Context& context)
{
  const Shape& shape = sized.shape();
  const ControlMesh& mesh = shape.mesh;
  std::vector<Point> places;
  std::vector<double> sizes;
  for (const TriangleMesh::Vertex& vertex : sized.vertices)
    if (!vertex.faces.empty()) {
      places.push_back(vertex.position);
      sizes.push_back(vertex.size);
    }
  const PointIndex index(Points::Map(places[0].data(), size_of(places), 3));
  std::vector<Sample> samples(mesh.vertex_count());
  context.for_ranges(mesh.vertex_count(), 4096, [&](Index begin, Index end, int) {
    for (Index vertex = begin; vertex < end; ++vertex)
      samples[vertex] = {{}, 0, sizes[index.nearest(mesh.points.row(vertex))]};
  });

  std::vector<char> is_large(mesh.faces.size());
  bool has_large = false;
  for (Index facet = 0; facet < mesh.faces.size(); ++facet) {
    const Span corners = mesh.faces[facet];
    const double size = (samples[corners[0]].size + samples[corners[1]].size + samples[corners[2]].size) / 3;
    const Points& points = shape.denoised.points;
    const double area = area_vector(points.row(corners[0]), points.row(corners[1]), points.row(corners[2])).norm();
    is_large[facet] = shape.smooth_facets.longest_edge(facet) > size ? 1 : 0;
    has_large |= is_large[facet] != 0;
    for (int corner = 0; corner < 3; ++corner) {
      Sample& sample = samples[corners[corner]];
      sample.point = {facet, mesh.points.row(corners[corner]), Point::Unit(corner), 0};
      sample.area += is_large[facet] ? std::min(area / 3, size * size / 30) : area / 3;
    }
  }
  for (Index face = 0; has_large && face < size_of(sized.faces); ++face) {
    if (face % 4096 == 0)
      context.poll();
    if (sized.faces[face].patch == no_index)
      continue;
    const auto& [a, b, c] = sized.faces[face].corners;
    const FacetPoint point =
        shape.facets.nearest((sized.position(a) + sized.position(b) + sized.position(c)) / 3, sized.faces[face].patch);
    if (is_large[point.facet])
      samples.push_back({point, sized.area_vector_of(face).norm(), sized.vertices[a].size});
  }
  return samples;
}

std::vector<Sample> thinned(const std::vector<Sample>& samples)
{
  std::mt19937 random;
  std::vector<Sample> few;
  for (Sample sample : samples) {
    const double least = sample.size * sample.size / 30;
    if (sample.area < least * std::ldexp(random(), -32))
      continue;
    sample.area = std::max(sample.area, least);
    few.push_back(sample);
  }
  return few.empty() ? samples : few;
}

Points positions_of(const std::vector<Sample>& samples)
{
  Points points(samples.size(), 3);
  for (Index sample = 0; sample < size_of(samples); ++sample)
    points.row(sample) = samples[sample].point.position;
  return points;
}

} // namespace subdiv::remeshing
