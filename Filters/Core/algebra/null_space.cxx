#include "algebra/null_space.h"

#include <Eigen/LU>

namespace subdiv {

PartProjection::PartProjection(const NullSpace& space, const Columns& test, const Columns& trial,
                               const Distribution& distribution)
    : part_of_(space.part_of), test_(test), trial_(trial), distribution_(distribution)
{
  const Eigen::Index width = test.cols();
  inverses_.setZero(space.parts, width * width);
  for (Index entry = 0; entry < width * width; ++entry)
    for (Index row = 0; row < size_of(part_of_); ++row)
      if (part_of_[row] != no_index)
        inverses_(part_of_[row], entry) += test(row, entry / width) * trial(row, entry % width);
  distribution.sum(inverses_.data(), size_of(inverses_));
  for (Index part = 0; part < space.parts; ++part) {
    auto products = Matrix::Map(&inverses_(part, 0), width, width);
    for (Index column = 0; column < width; ++column)
      if (products.row(column).isZero(0))
        products(column, column) = 1;
    products = Matrix(products).inverse();
  }
}

Matrix PartProjection::coefficients(const Vector& vector) const
{
  const Eigen::Index width = test_.cols();
  Matrix sums = Matrix::Zero(inverses_.rows(), width);
  for (Index column = 0; column < width; ++column)
    for (Index row = 0; row < size_of(part_of_); ++row)
      if (part_of_[row] != no_index)
        sums(part_of_[row], column) += test_(row, column) * vector[row];
  distribution_.sum(sums.data(), size_of(sums));
  for (Index part = 0; part < sums.rows(); ++part)
    sums.row(part) = sums.row(part).lazyProduct(Columns::Map(&inverses_(part, 0), width, width)).eval();
  return sums;
}

void PartProjection::add(const Matrix& coefficients, Vector& vector) const
{
  for (Index column = 0; column < trial_.cols(); ++column)
    for (Index row = 0; row < size_of(part_of_); ++row)
      if (part_of_[row] != no_index)
        vector[row] += trial_(row, column) * coefficients(part_of_[row], column);
}

// Gaussian elimination with row pivoting, in all parts at once. Rows of little weight are avoided: the matrix may
// hardly know their functions.
Columns pinned_unknowns(const NullSpace& space, const Vector& diagonal, const Distribution& distribution)
{
  const auto for_rows = [&](const auto& visit) {
    for (Index row = 0; row < size_of(space.part_of); ++row)
      if (space.part_of[row] != no_index)
        visit(row, space.part_of[row]);
  };
  const Eigen::Index width = space.basis.cols();
  const Vector importance = space.weights.cwiseAbs().rowwise().sum().cwiseSqrt();
  Columns rest = space.basis, pins = Columns::Zero(rest.rows(), width);
  for (Index column = 0; column < width; ++column) {
    Vector best = Vector::Zero(space.parts), owner(space.parts);
    std::vector<Index> pivot(space.parts, no_index);
    for_rows([&](Index row, Index part) {
      if (const double size = std::abs(rest(row, column)) * importance[row]; size > best[part]) {
        best[part] = size;
        pivot[part] = row;
      }
    });
    Vector best_of_all = best;
    distribution.maximise(best_of_all.data(), space.parts);
    for (Index part = 0; part < space.parts; ++part)
      owner[part] = pivot[part] != no_index && best[part] == best_of_all[part] ? distribution.rank() : -1;
    distribution.maximise(owner.data(), space.parts);

    // Each part's pivot row over its pivot, then the vector's energy.
    Matrix ratios = Matrix::Zero(space.parts, width + 1);
    for (Index part = 0; part < space.parts; ++part)
      if (owner[part] == distribution.rank())
        ratios.row(part).head(width) = rest.row(pivot[part]) / rest(pivot[part], column);
    for_rows([&](Index row, Index part) {
      ratios(part, width) += std::abs(space.basis(row, column) * space.weights(row, column));
    });
    distribution.sum(ratios.data(), size_of(ratios));
    for (Index part = 0; part < space.parts; ++part) {
      if (owner[part] != distribution.rank())
        continue;
      const double stiffness = std::abs(diagonal[pivot[part]]) * std::pow(rest(pivot[part], column), 2);
      if (space.nearly_null.empty() || !space.nearly_null[part] || ratios(part, width) < 1e-7 * stiffness)
        pins(pivot[part], column) = 1;
    }
    for (Index later = column + 1; later < width; ++later)
      for_rows([&](Index row, Index part) { rest(row, later) -= ratios(part, later) * rest(row, column); });
  }
  return pins;
}

} // namespace subdiv
