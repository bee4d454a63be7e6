#include "surface/patch.h"

#include "surface/extraordinary.h"
#include "surface/patch_library.h"
#include "surface/tile.h"

namespace subdiv {

Matrix pulled_back(const Matrix& rows, const SparseRows& weights, Index size)
{
  if (rows.rows() == derivative_count) {
    using Jet = Eigen::Matrix<double, derivative_count, 1>;
    Eigen::Matrix<double, derivative_count, Eigen::Dynamic> sums;
    sums.setZero(derivative_count, size);
    for (Index node = 0; node < weights.size(); ++node)
      if (const Jet jet = rows.col(node); !jet.isZero(0))
        weights.for_row(node, [&](Index column, double weight) { sums.col(column) += weight * jet; });
    return sums;
  }
  Matrix result = Matrix::Zero(rows.rows(), size);
  for (Index row = 0; row < rows.rows(); ++row)
    for (Index node = 0; node < weights.size(); ++node)
      if (const double share = rows(row, node); share != 0)
        weights.for_row(node, [&](Index column, double weight) { result(row, column) += share * weight; });
  return result;
}

const std::vector<Patch::Child>& Patch::children() const
{
  if (library_ != nullptr && !expanded_.load(std::memory_order_acquire))
    library_->expand(*this);
  return children_;
}

Matrix Patch::child_basis(Index child, double u, double v) const
{
  const Child& part = children()[child];
  return pulled_back(part.patch->basis(u, v), part.weights, size);
}

Matrix Patch::basis(double u, double v) const
{
  if (regular)
    return is_plain() ? plain_basis(u, v) : pulled_back(plain_basis(u, v), to_plain, size);
  // Nearer than this, rounding swamps the derivatives.
  constexpr double at_corner = 0x1p-30;
  if (std::max(u, v) < at_corner && is_self_similar()) {
    std::call_once(corner_found_, [&] { corner_ = basis_at_extraordinary_vertex(*this); });
    return corner_;
  }

  const int child = v < 0.5 ? (u < 0.5 ? 0 : 1) : (u < 0.5 ? 3 : 2);
  for (int turn = 0; turn < child; ++turn)
    u = std::exchange(v, 1 - u);
  Matrix rows = child_basis(child, 2 * u, 2 * v);
  for (int turn = 0; turn < child; ++turn) {
    rows.row(du).swap(rows.row(dv));
    rows.row(duu).swap(rows.row(dvv));
    rows.row(du) *= -1;
    rows.row(duv) *= -1;
  }
  rows.middleRows(du, 2) *= 2;
  rows.middleRows(duu, 3) *= 4;
  return rows;
}

const Table& Patch::table(Sampling sampling) const
{
  const std::lock_guard<std::mutex> lock(tables_mutex_);
  return tables_.try_emplace(sampling, *this, sampling).first->second;
}

} // namespace subdiv
