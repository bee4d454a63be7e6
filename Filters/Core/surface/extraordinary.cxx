#include "surface/extraordinary.h"

#include <cmath>

namespace subdiv {
namespace {

/// The limit masks of Halstead, Kass and DeRose (1993). Nodes 1, 3, ... end the edges, and 2, 4, ... the diagonals.
void set_smooth_masks(Index valence, Matrix& basis)
{
  const double step = 2 * pi / valence;
  const double edge_gain = 1 + std::cos(step) + std::cos(step / 2) * std::sqrt(2 * (9 + std::cos(step)));
  basis(d0, 0) = valence / (valence + 5.0);
  for (Index spoke = 0; spoke < valence; ++spoke) {
    const Index edge = 1 + 2 * spoke, diagonal = edge + 1;
    basis(d0, edge) = 4 / (valence * (valence + 5.0));
    basis(d0, diagonal) = basis(d0, edge) / 4;
    if (valence == 2) {
      basis(du, edge) = basis(dv, diagonal) = spoke == 0 ? 1 : -1;
      continue;
    }
    basis(du, edge) = edge_gain * std::cos(spoke * step);
    basis(dv, edge) = edge_gain * std::sin(spoke * step);
    basis(du, diagonal) = std::cos(spoke * step) + std::cos((spoke + 1) * step);
    basis(dv, diagonal) = std::sin(spoke * step) + std::sin((spoke + 1) * step);
  }
}

/// Makes the tangent masks translation-invariant and orthonormal, keeping their plane and its orientation.
void tidy_tangents(Matrix& basis)
{
  for (const int row : {du, dv})
    basis.row(row) -= basis.row(row).sum() * basis.row(d0);
  basis.row(du).normalize();
  basis.row(dv) -= basis.row(dv).dot(basis.row(du)) * basis.row(du);
  basis.row(dv).normalize();
}

} // namespace

Matrix basis_at_extraordinary_vertex(const Patch& patch)
{
  Matrix basis = Matrix::Zero(derivative_count, patch.size);
  if (patch.smooth_valence > 0) {
    set_smooth_masks(patch.smooth_valence, basis);
    tidy_tangents(basis);
    return basis;
  }

  // Power iteration gives the leading left eigenvectors of the subdivision matrix.
  const SparseRows& weights = patch.children()[0].weights;
  Matrix position = Matrix::Identity(1, patch.size);
  for (int step = 0; step < 200; ++step)
    position = pulled_back(position, weights, patch.size);
  basis.row(d0) = position / position.sum();
  basis.middleRows(du, 2) = patch.basis(0.75, 0.75).middleRows(du, 2);
  for (int step = 0; step < (patch.starts_at_corner ? 8 : 100); ++step) {
    basis.middleRows(du, 2) = pulled_back(basis.middleRows(du, 2), weights, patch.size);
    tidy_tangents(basis);
  }
  return basis;
}

} // namespace subdiv
