#include "surface/sampler.h"

#include "surface/curvature.h"
#include "surface/dense.h"
#include "surface/node_values.h"

#include <Eigen/Geometry>

namespace subdiv {
namespace {

/// Tables cover this many subdivisions at once.
constexpr int deepest_grid = 3;
constexpr int deepest_side = (1 << deepest_grid) + 1;

struct GridPoint
{
  int corner, point;
};

/// The points of a grid, each with its first corner among the polygons that `depth` subdivisions make of a quad.
std::vector<GridPoint> grid_points(int depth)
{
  const int side = 1 << depth;
  std::vector<int> corners{0, side, (side + 1) * (side + 1) - 1, side * (side + 1)};
  for (int step = 0; step < depth; ++step) {
    std::vector<int> finer;
    for (std::size_t first = 0; first < corners.size(); first += 4)
      for (std::size_t corner = 0; corner < 4; ++corner)
        for (std::size_t other = 0; other < 4; ++other)
          finer.push_back((corners[first + corner] + corners[first + (corner + other) % 4]) / 2);
    corners = std::move(finer);
  }
  std::vector<GridPoint> points;
  std::vector<char> seen((side + 1) * (side + 1));
  for (int corner = 0; corner < size_of(corners); ++corner)
    if (std::exchange(seen[corners[corner]], 1) == 0)
      points.push_back({corner, corners[corner]});
  return points;
}

/// Each column's value and derivatives at one point.
struct Jet
{
  const double* first;
  std::ptrdiff_t column_stride, derivative_stride;

  double operator()(int derivative, int column) const
  {
    return first[column * column_stride + derivative * derivative_stride];
  }
  Eigen::Vector3d position(int derivative) const
  {
    return {(*this)(derivative, 0), (*this)(derivative, 1), (*this)(derivative, 2)};
  }
};

/// One thread's work. The columns that it carries down are the position, the point data, and the function.
class Sampler
{
public:
  Sampler(const Surface& surface, const DisplayMesh& mesh, const Buffer<Index>& owners, const NodeFunction& function,
          Samples& samples)
      : surface_(surface), polygons_(mesh.polygons), owners_(owners), function_(function), samples_(samples),
        data_width_(static_cast<int>(samples.data.cols())), values_(3 + data_width_ + function.components),
        derivatives_(samples.curvatures.cols() > 0 ? derivative_count : duu), origin_(values_.width(), 0)
  {
    std::copy_n(surface.origin().data(), 3, origin_.begin());
    for (int depth = 0; depth <= deepest_grid; ++depth)
      grid_points_[depth] = grid_points(depth);
    grid_.resize(std::size_t{1} * values_.width() * derivatives_ * padded(deepest_side * deepest_side));
  }

  void sample_piece(const DisplayMesh::Piece& piece, int coarsening)
  {
    const Index first_corner = polygons_.offsets[piece.first_polygon];
    if (surface_.height(piece.cell) <= coarsening)
      return sample_patch(start(piece.cell), piece.depth, first_corner);
    for (Index corner = 0; corner < surface_.hierarchy().sides(piece.cell); ++corner) {
      if (!owns(first_corner + corner))
        continue;
      Cell cell = surface_.hierarchy().child(piece.cell, corner);
      while (surface_.height(cell) > coarsening)
        cell = surface_.hierarchy().child(cell, 0);
      sample_origin(start(cell), first_corner + corner);
    }
  }

private:
  bool owns(Index corner) const { return owners_[polygons_.items[corner]] == corner; }
  static bool has_grid(const Patch& patch) { return patch.regular || patch.is_self_similar(); }

  const Patch& start(Cell cell)
  {
    const Span nodes = surface_.nodes(cell);
    const double* points = surface_.points(cell.level).data();
    const double* data = surface_.point_data(cell.level).data();
    if (function_.components > 0)
      function_.at_nodes(surface_, cell, coefficients_);
    values_.start(nodes.size(), origin_.data(), [&](Index position, double* row) {
      const std::ptrdiff_t node = nodes[position];
      Eigen::Vector3d::Map(row) = Eigen::Vector3d::Map(points + 3 * node);
      for (int column = 0; column < data_width_; ++column)
        row[3 + column] = data[node * data_width_ + column];
      std::copy_n(coefficients_.data() + position * function_.components, function_.components, row + 3 + data_width_);
    });
    return surface_.patch(cell);
  }

  void sample_patch(const Patch& patch, int depth, Index first_corner)
  {
    if (depth <= deepest_grid && has_grid(patch))
      return sample_grid(patch, depth, first_corner, 4 << 2 * depth);
    for (Index corner = 0; corner < patch.sides; ++corner) {
      if (depth == 0 && !owns(first_corner + corner))
        continue;
      const Patch::Child& child = patch.children()[corner];
      values_.push(child.weights);
      if (depth == 0)
        sample_origin(*child.patch, first_corner + corner);
      else
        sample_patch(*child.patch, depth - 1, first_corner + (corner << 2 * depth));
      values_.pop();
    }
  }

  void sample_origin(const Patch& patch, Index corner)
  {
    if (has_grid(patch))
      return sample_grid(patch, 0, corner, 1);
    values_.push(patch.children()[0].weights);
    sample_origin(*patch.children()[0].patch, corner);
    values_.pop();
  }

  void sample_grid(const Patch& patch, int depth, Index first_corner, Index corner_count)
  {
    const int side = (1 << depth) + 1;
    const Table& table = patch.table({Sampling::Kind::grid, side});
    evaluate(table, values_.values(), values_.width(), derivatives_, grid_.data());
    const std::ptrdiff_t length = padded(table.points());

    double extent = 0;
    for (Index node = 0; node < patch.size; ++node)
      extent = std::max(extent,
                        Eigen::Vector3d::Map(values_.values() + std::ptrdiff_t{node} * values_.width()).squaredNorm());
    // A smaller cross product of the tangents is mostly rounding.
    const double least_area = 1e-10 * extent;

    for (const GridPoint& place : grid_points_[depth]) {
      const int corner = place.corner, at = place.point;
      if (corner >= corner_count || !owns(first_corner + corner))
        continue;
      const Index point = polygons_.items[first_corner + corner];
      const Jet jet{grid_.data() + at, derivatives_ * length, length};
      write_values(point, jet);
      const bool has_tangent_plane = write_tangent_plane(point, jet, least_area);
      if (has_tangent_plane && (derivatives_ == duu || at > 0 || patch.regular)) {
        write_curvatures(point, jet);
        continue;
      }
      const auto inward = [&](int step) { return (step + (step == side - 1 ? -0.25 : 0.25)) / (side - 1); };
      const Matrix near = patch.basis(inward(at % side), inward(at / side))
                              .lazyProduct(Matrix::Map(values_.values(), patch.size, values_.width()));
      const Jet stand_in{near.data(), 1, near.cols()};
      if (!has_tangent_plane)
        write_tangent_plane(point, stand_in, 0);
      write_curvatures(point, stand_in);
    }
  }

  void write_values(Index point, const Jet& jet)
  {
    const auto value = [&](int column) { return values_.offset()[column] + jet(d0, column); };
    for (int axis = 0; axis < 3; ++axis)
      samples_.points(point, axis) = value(axis);
    for (int column = 0; column < data_width_; ++column)
      samples_.data(point, column) = value(3 + column);
    for (int component = 0; component < function_.components; ++component)
      samples_.function(point, component) = value(3 + data_width_ + component);
  }

  bool write_tangent_plane(Index point, const Jet& jet, double least_area)
  {
    // In scalars: Eigen's vectors would be stored one by one and loaded in pairs, which stalls.
    const auto across = [&](int a, int b) { return jet(du, a) * jet(dv, b) - jet(du, b) * jet(dv, a); };
    const double x = across(1, 2), y = across(2, 0), z = across(0, 1), area = std::sqrt(x * x + y * y + z * z);
    const bool found = area > least_area;
    const double scale = found ? 1 / area : 0;
    double* normal = &samples_.normals(point, 0);
    normal[0] = scale * x;
    normal[1] = scale * y;
    normal[2] = found ? scale * z : 1;
    for (int component = 0; component < function_.components; ++component)
      write_gradient(point, component, jet, scale);
    return found;
  }

  void write_gradient(Index point, int component, const Jet& jet, double per_area)
  {
    const int column = 3 + data_width_ + component;
    const Eigen::Vector3d slope = jet(du, column) * jet.position(dv) - jet(dv, column) * jet.position(du);
    Eigen::Vector3d::Map(&samples_.gradient(point, 3 * component)) =
        per_area * slope.cross(Eigen::Vector3d::Map(&samples_.normals(point, 0)));
  }

  void write_curvatures(Index point, const Jet& jet)
  {
    if (derivatives_ == duu)
      return;
    const Eigen::Vector3d along_u = jet.position(du), along_v = jet.position(dv);
    const Eigen::Vector3d inward = along_v.cross(along_u).normalized();
    const double skew = along_u.dot(along_v), twist = inward.dot(jet.position(duv));
    samples_.curvatures.row(point) = principal_curvatures(
        along_u, along_v, Eigen::Matrix2d{{along_u.squaredNorm(), skew}, {skew, along_v.squaredNorm()}},
        Eigen::Matrix2d{{inward.dot(jet.position(duu)), twist}, {twist, inward.dot(jet.position(dvv))}});
  }

  const Surface& surface_;
  const Lists& polygons_;
  const Buffer<Index>& owners_;
  const NodeFunction& function_;
  Samples& samples_;
  int data_width_;
  NodeValues values_;
  int derivatives_;
  std::vector<double> origin_, coefficients_;
  std::array<std::vector<GridPoint>, deepest_grid + 1> grid_points_;
  Buffer<double> grid_;
};

/// One corner writes each point, so that threads do not meet and the result does not depend on them. It is in the
/// domain if it can be, as a coarser cell outside cannot hold the function.
Buffer<Index> owning_corners(const Surface& surface, const DisplayMesh& mesh, const std::vector<char>& domain)
{
  Buffer<Index> owners(mesh.point_count);
  for (const bool inside : {false, true}) {
    Index end = size_of(mesh.polygons.items);
    for (auto piece = mesh.pieces.rbegin(); piece != mesh.pieces.rend(); ++piece) {
      const Index begin = mesh.polygons.offsets[piece->first_polygon];
      if (inside == (domain.empty() || domain[surface.hierarchy().control_face(piece->cell)] != 0))
        for (Index corner = end - 1; corner >= begin; --corner)
          owners[mesh.polygons.items[corner]] = corner;
      end = begin;
    }
  }
  return owners;
}

} // namespace

NodeFunction::NodeFunction(const std::vector<Vector>& levels)
    : NodeFunction(levels.empty() ? 0 : 1, [&levels](const Surface& surface, Cell cell, std::vector<double>& values) {
        values.clear();
        for (const Index node : surface.nodes(cell))
          values.push_back(levels[cell.level][node]);
      })
{
}

Samples sample(const Surface& surface, const DisplayMesh& mesh, const DisplayShape& shape, const NodeFunction& function,
               bool curvature, Context& context)
{
  const Index count = mesh.point_count, functions = function.components;
  Samples samples{Points(count, 3),
                  Matrix(count, 3),
                  Matrix(count, surface.point_data(0).cols()),
                  Matrix(count, curvature ? 5 : 0),
                  Matrix(count, functions),
                  Matrix(count, 3 * functions)};
  const Buffer<Index> owners = owning_corners(surface, mesh, shape.domain);

  const Index grain = 1 + static_cast<Index>(16384.0 * size_of(mesh.pieces) / mesh.polygons.size());
  context.for_ranges(size_of(mesh.pieces), grain, [&](Index begin, Index end, int) {
    Sampler sampler(surface, mesh, owners, function, samples);
    for (Index piece = begin; piece < end; ++piece)
      sampler.sample_piece(mesh.pieces[piece], shape.coarsening);
  });
  return samples;
}

} // namespace subdiv
