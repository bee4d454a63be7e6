#include "studies/polynomial_space.h"

#include "surface/tile.h"

#include <array>

namespace subdiv {
namespace {

/// Column a has the coefficients of function a in the four cubic B-splines on [0, 1].
Matrix b_spline_coefficients(Polynomials polynomials)
{
  const int degree = polynomials.degree;
  // Marsden's identity gives those of 1, t, t^2 and t^3.
  Eigen::Matrix4d of_powers;
  of_powers << 1, -1, 2.0 / 3, 0, 1, 0, -1.0 / 3, 0, 1, 1, 2.0 / 3, 0, 1, 2, 11.0 / 3, 6;
  Matrix coefficients(4, degree + 1);
  for (int node = 0; node <= degree; ++node) {
    Eigen::Vector4d powers(1, 0, 0, 0);
    const auto times_line = [&](double constant, double slope) {
      powers = constant * powers + slope * Eigen::Vector4d(0, powers[0], powers[1], powers[2]);
    };
    for (int other = 0; other <= degree; ++other) {
      const double gap = node - other;
      if (other == node)
        continue;
      if (!polynomials.bernstein)
        times_line(-other / gap, degree / gap);
      else if (other < node)
        times_line(0, (degree - other) / gap);
      else
        times_line(1, -1);
    }
    coefficients.col(node) = of_powers * powers;
  }
  return coefficients;
}

std::unique_ptr<Patch> patch_of(Polynomials polynomials)
{
  const Matrix line = b_spline_coefficients(polynomials);
  const int count = polynomials.degree + 1;
  Matrix product(tile_size, count * count);
  for (int slot = 0; slot < tile_size; ++slot)
    for (int node = 0; node < count * count; ++node)
      product(slot, node) = line(slot % 4, node % count) * line(slot / 4, node / count);
  return polynomial_patch(product);
}

/// Gives each vertex, edge and face its DOFs when an element first asks for them.
class NodeNumbering
{
public:
  NodeNumbering(const Topology& topology, const std::vector<Cell>& cells, int degree)
      : topology_(topology), degree_(degree), at_vertex_(topology.vertex_count(), no_index),
        on_edge_(topology.corner_count(), no_index)
  {
    for (const Cell cell : cells)
      for (const Index vertex : topology.vertices(cell.face))
        at_vertex_[vertex] = 0;
    for (Index& dof : at_vertex_)
      if (dof != no_index)
        dof = count_++;
  }

  Index count() const { return count_; }

  /// Writes the (degree + 1)^2 DOFs of a face, with u running fastest.
  void number(Index face, Index* dofs)
  {
    const int row = degree_ + 1;
    const std::array<int, 4> starts{0, degree_, row * row - 1, row * degree_}, strides{1, row, -1, -row};
    for (int side = 0; side < 4; ++side) {
      const Index edge = topology_.first_corner(face) + side;
      const Index from = topology_.vertex[edge], to = topology_.vertex[topology_.next(edge)];
      const Index first = first_on(edge);
      dofs[starts[side]] = at_vertex_[from];
      // Counting from the lower vertex suits every face on the edge, however many there are and however they wind.
      for (int step = 1; step < degree_; ++step)
        dofs[starts[side] + step * strides[side]] = first + (from < to ? step : degree_ - step) - 1;
    }
    for (int j = 1; j < degree_; ++j)
      for (int i = 1; i < degree_; ++i)
        dofs[j * row + i] = count_++;
  }

private:
  Index first_on(Index edge)
  {
    if (on_edge_[edge] == no_index) {
      for (Index other = edge; on_edge_[other] == no_index; other = topology_.across[other])
        on_edge_[other] = count_;
      count_ += degree_ - 1;
    }
    return on_edge_[edge];
  }

  const Topology& topology_;
  int degree_;
  Index count_ = 0;
  std::vector<Index> at_vertex_, on_edge_;
};

} // namespace

Space polynomial_space(std::shared_ptr<const Surface> surface, const std::vector<char>& domain, Polynomials polynomials,
                       Context& context)
{
  const Level& level = surface->hierarchy()[surface->depth()];
  std::vector<Cell> cells;
  for (Index face = 0; face < level.core_faces; ++face)
    if (domain.empty() || domain[level.control_face[face]] != 0)
      cells.push_back({surface->depth(), face});

  std::unique_ptr<Patch> patch = patch_of(polynomials);
  NodeNumbering numbering(level.topology, cells, polynomials.degree);
  Buffer<Index> dofs(cells.size() * patch->size);
  for (std::size_t element = 0; element < cells.size(); ++element) {
    numbering.number(cells[element].face, &dofs[element * patch->size]);
    if (element % 65536 == 0)
      context.poll();
  }
  return {std::move(surface), std::move(cells), std::move(patch), std::move(dofs), numbering.count()};
}

} // namespace subdiv
