#include "fitting/remeshing/denoise.h"

#include "mesh/repairs/edges.h"

#include <algorithm>

namespace subdiv::remeshing {
namespace {

Points facet_area_vectors(const Points& points, const Topology& triangles)
{
  Points vectors(triangles.face_count(), 3);
  for (Index face = 0; face < triangles.face_count(); ++face) {
    const Span corners = triangles.vertices(face);
    vectors.row(face) = area_vector(points.row(corners[0]), points.row(corners[1]), points.row(corners[2]));
  }
  return vectors;
}

/// For each vertex, the mean of `values` over its neighbours. On a sharp line only those along it count.
Matrix neighbour_means(const Matrix& values, const Topology& triangles)
{
  std::vector<char> on_line(values.rows());
  for (Index edge = 0; edge < triangles.corner_count(); ++edge)
    if (triangles.is_sharp(edge))
      on_line[triangles.vertex[edge]] = on_line[triangles.vertex[triangles.next(edge)]] = 1;
  Matrix sums = Matrix::Zero(values.rows(), values.cols());
  Vector counts = Vector::Zero(values.rows());
  for (Index edge = 0; edge < triangles.corner_count(); ++edge) {
    Index from = triangles.vertex[edge], to = triangles.vertex[triangles.next(edge)];
    for (int end = 0; end < 2; ++end, std::swap(from, to))
      if (!on_line[from] || triangles.is_sharp(edge)) {
        sums.row(from) += values.row(to);
        ++counts[from];
      }
  }
  return counts.cwiseInverse().asDiagonal() * sums;
}

double weighted_median(const Vector& values, const Vector& weights)
{
  std::vector<std::pair<double, double>> sorted;
  sorted.reserve(values.size());
  for (Index item = 0; item < values.size(); ++item)
    sorted.emplace_back(values[item], weights[item]);
  std::sort(sorted.begin(), sorted.end());
  double rest = weights.sum() / 2;
  for (const auto& [value, weight] : sorted)
    if ((rest -= weight) <= 0)
      return value;
  return sorted.back().first;
}

struct Roughness
{
  double noise, edge_length;
};

/// A vertex stands above its neighbours by curvature, which they share, and by noise, which they do not.
Roughness roughness(const Points& points, const Topology& triangles)
{
  const Points vectors = facet_area_vectors(points, triangles);
  Points normals = Points::Zero(points.rows(), 3);
  Vector areas = Vector::Zero(points.rows()), lengths = areas;
  for (Index corner = 0; corner < triangles.corner_count(); ++corner) {
    const Index vertex = triangles.vertex[corner];
    const double area = vectors.row(triangles.face_of(corner)).norm() + 1e-300;
    normals.row(vertex) += vectors.row(triangles.face_of(corner));
    areas[vertex] += area;
    lengths[vertex] += area * (points.row(triangles.vertex[triangles.next(corner)]) - points.row(vertex)).norm();
  }
  const double edge_length = weighted_median(lengths.cwiseQuotient(areas), areas);
  const Matrix centres = neighbour_means(points, triangles);
  Matrix heights(points.rows(), 1);
  for (Index vertex = 0; vertex < points.rows(); ++vertex)
    heights(vertex) = (points.row(vertex) - centres.row(vertex)).dot(normals.row(vertex).normalized());
  const double unshared = weighted_median((heights - neighbour_means(heights, triangles)).cwiseAbs(), areas);
  const double height = weighted_median(heights.cwiseAbs(), areas);
  // Large facets are features of the shape, however they lie, and noise leaves nothing flat.
  const double flat_area = (heights.col(0).array().abs() < 1e-4 * edge_length).select(areas.array(), 0).sum();
  const bool is_noise = edge_length < 0.06 && flat_area < 0.1 * areas.sum() && unshared > 0.9 * height;
  // For Gaussian noise on a regular mesh, the two medians are 0.92 and 0.73 standard deviations.
  const double noise = std::min(unshared / 0.92, height / 0.73);
  return {is_noise && noise > 0.01 * edge_length ? noise : 0, edge_length};
}

/// Averages each normal with those of the triangles around it that are on the same side of any fold.
void filter_normals(Points& normals, const Topology& triangles, int passes, Context& context)
{
  const repairs::Buckets<Index> faces_at(triangles.vertex_count(), [&](auto add) {
    for (Index corner = 0; corner < triangles.corner_count(); ++corner)
      add(triangles.vertex[corner], triangles.face_of(corner));
  });
  Points filtered(normals.rows(), 3);
  for (int pass = 0; pass < passes; ++pass) {
    context.for_ranges(triangles.face_count(), 8192, [&](Index begin, Index end, int) {
      for (Index face = begin; face < end; ++face) {
        Point sum = Point::Zero();
        for (const Index vertex : triangles.vertices(face))
          for (Index at = faces_at.starts[vertex]; at < faces_at.starts[vertex + 1]; ++at) {
            const double likeness = std::max(normals.row(face).dot(normals.row(faces_at.items[at])) - 0.55, 0.0);
            sum += likeness * likeness * normals.row(faces_at.items[at]);
          }
        filtered.row(face) = sum.normalized();
      }
    });
    normals.swap(filtered);
  }
}

void follow_normals(Points& points, const Points& normals, const Topology& triangles, Context& context)
{
  for (int pass = 0; pass < 10; ++pass) {
    context.poll();
    Points moves = Points::Zero(points.rows(), 3);
    Vector counts = Vector::Zero(points.rows());
    for (Index face = 0; face < triangles.face_count(); ++face) {
      const Span corners = triangles.vertices(face);
      const Point centre = (points.row(corners[0]) + points.row(corners[1]) + points.row(corners[2])) / 3;
      for (const Index vertex : corners) {
        moves.row(vertex) += normals.row(face).dot(centre - points.row(vertex)) * normals.row(face);
        ++counts[vertex];
      }
    }
    points += counts.cwiseInverse().asDiagonal() * moves;
  }
}

/// Rounding decides the normal of a triangle that has next to no width.
void mend_sliver_normals(Points& normals, const Points& points, const Topology& triangles)
{
  const Points vectors = facet_area_vectors(points, triangles);
  const auto length = [&](Index edge) {
    return (points.row(triangles.vertex[triangles.next(edge)]) - points.row(triangles.vertex[edge])).norm();
  };
  std::vector<std::pair<Index, Index>> borrowings;
  for (Index face = 0; face < triangles.face_count(); ++face) {
    Index longest = triangles.first_corner(face);
    for (const Index edge : {longest + 1, longest + 2})
      longest = length(edge) > length(longest) ? edge : longest;
    const double width = 2 * vectors.row(face).norm() / length(longest);
    if (!(width > std::min(1e-5, 1e-2 * length(longest))) && !triangles.is_sharp(longest))
      borrowings.emplace_back(face, triangles.face_of(triangles.across[longest]));
  }
  for (int pass = 0; pass < 3; ++pass)
    for (const auto& [face, neighbour] : borrowings)
      normals.row(face) = normals.row(neighbour);
}

} // namespace

Denoised denoise(const Points& points, const Topology& triangles, const std::vector<Index>& polygons, Context& context)
{
  const auto [noise, edge_length] = roughness(points, triangles);
  Denoised result{points, {}, noise};
  // Noise that is near the size of the triangles turns them over, and their normals then say nothing.
  const double ratio = noise / edge_length;
  const int smoothings = ratio < 0.15 ? 0 : std::min(static_cast<int>(ratio * ratio * 60), 20);
  for (int pass = 0; pass < smoothings; ++pass) {
    context.poll();
    result.points = (result.points + neighbour_means(result.points, triangles)) / 2;
  }
  result.normals = facet_area_vectors(result.points, triangles);
  Points sums = Points::Zero(*std::max_element(polygons.begin(), polygons.end()) + 1, 3);
  for (Index face = 0; face < triangles.face_count(); ++face)
    sums.row(polygons[face]) += result.normals.row(face);
  for (Index face = 0; face < triangles.face_count(); ++face)
    result.normals.row(face) = sums.row(polygons[face]).normalized();
  mend_sliver_normals(result.normals, result.points, triangles);
  if (noise > 0) {
    filter_normals(result.normals, triangles, std::clamp(static_cast<int>(ratio * 80), 1, 12), context);
    follow_normals(result.points, result.normals, triangles, context);
  }
  return result;
}

} // namespace subdiv::remeshing
