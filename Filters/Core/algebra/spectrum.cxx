#include "algebra/spectrum.h"

#include "algebra/cholesky.h"
#include "algebra/lanczos.h"

#include <optional>

namespace subdiv {
namespace {

/// The factor of stiffness + shift mass, with its diagonal raised as little as makes it definite.
Cholesky shifted_factor(const BlockMatrix& stiffness, double shift, const BlockMatrix& mass, bool may_be_dependent,
                        double most_raise, Context& context)
{
  const Vector diagonal = (stiffness.diagonal() + shift * mass.diagonal()).cwiseAbs();
  const auto rows = [&](double raise) {
    BlockMatrix shifted = stiffness;
    shifted.add(mass, shift);
    return shifted.rows(context, true, raise * diagonal);
  };
  // The lowest modes of a system, such as a thin shell, can be far softer than its diagonal.
  const double least_raise = !may_be_dependent ? 0 : stiffness.fields > 1 ? 1e-13 : raise_if_dependent;
  for (const double raise : {0.0, 1e-13, raise_if_dependent, 1e-7}) {
    try {
      if (raise >= least_raise && raise <= most_raise)
        return {rows(raise), context};
    } catch (const NotDefinite&) {
      continue;
    } catch (const LimitError&) {
      throw LimitError("The eigensolver's factor would not fit in memory. Lower Levels.");
    }
  }
  throw NotDefinite();
}

/// Takes away what vectors have along the penalised directions. Each round gains as many digits as the penalty has.
void constrain(const BlockMatrix& stiffness, const Cholesky& factor, Columns& vectors)
{
  for (int round = 0; round < 2; ++round) {
    Columns excess = Columns::Zero(vectors.rows(), vectors.cols());
    stiffness.add_boundary_product(vectors, 1, excess);
    factor.solve_lower(excess);
    factor.solve_upper(excess);
    vectors -= excess;
  }
}

/// The modes that some eigenvectors of the map stand for. Each of those has the energy 1 in the factor, and a spurious
/// one has it from the penalty or the raised diagonal.
Columns genuine_modes(const Pencil& pencil, const Cholesky& factor, Columns vectors, Context& context)
{
  constexpr Index at_once = 8;
  Index kept = 0;
  for (Index first = 0; first < vectors.cols(); first += at_once) {
    Columns modes = vectors.middleCols(first, std::min<Index>(at_once, vectors.cols() - first));
    factor.solve_upper(modes);
    if (pencil.exact && pencil.stiffness.has_boundary())
      constrain(pencil.stiffness, factor, modes);
    const Vector norms = modes.cwiseProduct(products(pencil.mass, modes, context)).colwise().sum();
    const Vector energies = modes.cwiseProduct(products(pencil.stiffness, modes, context, false)).colwise().sum();
    for (Index mode = 0; mode < modes.cols(); ++mode)
      if (norms[mode] > 0 && energies[mode] + pencil.shift * norms[mode] > 0.5)
        vectors.col(kept++) = modes.col(mode) / std::sqrt(norms[mode]);
  }
  vectors.conservativeResize(Eigen::NoChange, kept);
  return vectors;
}

/// The first `count` vectors of a null space, orthonormal in the mass.
Columns null_modes(const NullSpace& space, const BlockMatrix& mass, Index count, Context& context)
{
  if (space.parts == 0)
    return Columns(mass.size(), 0);
  // Gram and Schmidt's process, in all parts at once.
  Columns basis = space.basis;
  for (Index row = 0; row < basis.rows(); ++row)
    if (space.part_of[row] == no_index)
      basis.row(row).setZero();
  Matrix norms = Matrix::Zero(space.parts, basis.cols());
  const Distribution alone;
  for (Index column = 0; column < basis.cols(); ++column) {
    const Columns vector = basis.col(column), weights = products(mass, vector, context);
    const PartProjection projection(space, weights, vector, alone);
    for (Index later = column + 1; later < basis.cols(); ++later) {
      Vector rest = basis.col(later);
      projection.add(-projection.coefficients(rest), rest);
      basis.col(later) = rest;
    }
    for (Index row = 0; row < basis.rows(); ++row)
      if (space.part_of[row] != no_index)
        norms(space.part_of[row], column) += vector(row) * weights(row);
  }
  std::vector<Index> mode_of(norms.size(), no_index);
  Index found = 0;
  for (Index vector = 0; vector < norms.size() && found < count; ++vector)
    if (norms(vector) > 0)
      mode_of[vector] = found++;
  Columns modes = Columns::Zero(basis.rows(), found);
  for (Index row = 0; row < basis.rows(); ++row)
    for (Index column = 0; space.part_of[row] != no_index && column < basis.cols(); ++column)
      if (const Eigen::Index vector = space.part_of[row] * basis.cols() + column; mode_of[vector] != no_index)
        modes(row, mode_of[vector]) = basis(row, column) / std::sqrt(norms(vector));
  return modes;
}

/// factor * G^-1 matrix G^-T, for the Cholesky factor G.
SymmetricMap transformed(const BlockMatrix& matrix, double factor, const Cholesky& cholesky, Context& context)
{
  return [&, factor](Eigen::Ref<Columns> vectors) {
    cholesky.solve_upper(vectors);
    vectors = factor * products(matrix, vectors, context);
    cholesky.solve_lower(vectors);
  };
}

// With stiffness + shift mass = G G^T, the map G^-1 mass G^-T has the eigenvalues 1 / (value + shift). It needs no
// inner product in the mass, which may be singular.
Columns positive_modes(const Pencil& pencil, const Columns& null_vectors, Index count, Context& context)
{
  const Cholesky factor =
      shifted_factor(pencil.stiffness, pencil.shift, pencil.mass, pencil.may_be_dependent, 1e-7, context);
  Vector vector;
  Columns known = products(pencil.mass, null_vectors, context);
  for (Index column = 0; column < known.cols(); ++column) {
    factor.solve_lower(vector = known.col(column));
    // They are orthogonal already, but for rounding and the raise, which matter beside a small shift.
    for (Index earlier = 0; earlier < column; ++earlier)
      vector -= known.col(earlier).dot(vector) * known.col(earlier);
    known.col(column) = vector.normalized();
  }
  const SymmetricMap map = transformed(pencil.mass, pencil.shift, factor, context);
  Columns vectors = genuine_modes(pencil, factor, largest_eigenpairs(map, known, count, context).vectors, context);
  // The penalty's modes on a large part can come before the true ones of a tiny part.
  constexpr Index most_dense = 3000;
  if (const Index size = pencil.mass.size();
      vectors.cols() < count && count + known.cols() < size && size < most_dense) {
    vectors = genuine_modes(pencil, factor, largest_eigenpairs(map, known, size, context).vectors, context);
    vectors.conservativeResize(Eigen::NoChange, std::min<Index>(count, vectors.cols()));
  }
  return vectors;
}

// Rayleigh and Ritz's step, in the true matrices, squares the error that the penalty and the raise have left.
Eigenpairs positive_eigenpairs(const Pencil& pencil, const Columns& null_vectors, Index count, Context& context)
{
  const Columns vectors = positive_modes(pencil, null_vectors, count, context);
  const Columns energies = inner_products(vectors, products(pencil.stiffness, vectors, context, !pencil.exact));
  const Eigenpairs small = dense_eigenpairs(energies, inner_products(vectors, products(pencil.mass, vectors, context)));
  return {small.values.cwiseMax(0), combinations(vectors, small.vectors)};
}

} // namespace

Columns products(const BlockMatrix& matrix, const Eigen::Ref<const Columns>& vectors, Context& context,
                 bool with_boundary)
{
  Columns result(vectors.rows(), vectors.cols());
  matrix.multiply_interior(vectors, result, context);
  if (with_boundary)
    matrix.add_boundary_product(vectors, 1, result);
  return result;
}

Eigenpairs lowest_eigenpairs(const Pencil& pencil, const NullSpace& null_space, Index count, Context& context)
{
  Eigenpairs all{{}, null_modes(null_space, pencil.mass, count, context)};
  const auto zeros = static_cast<Index>(all.vectors.cols());
  all.values.setZero(zeros);
  if (zeros == count)
    return all;
  const Eigenpairs positive = positive_eigenpairs(pencil, all.vectors, count - zeros, context);
  if (const Index found = size_of(positive.values); found > 0) {
    all.values.conservativeResize(zeros + found);
    all.vectors.conservativeResize(Eigen::NoChange, zeros + found);
    all.values.tail(found) = positive.values;
    all.vectors.rightCols(found) = positive.vectors;
  }
  return all;
}

// stiffness + shift geometric = G G^T is definite while the shift is below the lowest positive value. Then the map
// -G^-1 geometric G^-T has the eigenvalues 1 / (value - shift), and the wanted ones are largest once the shift is
// close.
Eigenpairs buckling_eigenpairs(const BlockMatrix& stiffness, const BlockMatrix& geometric, bool may_be_dependent,
                               Index count, Context& context)
{
  constexpr double widest_ratio = 1e6, growth = 8;
  std::optional<Cholesky> factor =
      shifted_factor(stiffness, 0, geometric, may_be_dependent, raise_if_dependent, context);
  Vector vector = Vector::LinSpaced(stiffness.size(), 1, stiffness.size()).array().square().sin();
  double quotient = 0;
  for (int step = 0; step < 20; ++step) {
    const Vector last = vector.stableNormalized();
    transformed(geometric, -1, *factor, context)(vector = last);
    quotient = last.dot(vector);
  }
  const double smallest = 1 / vector.stableNorm();
  if (!std::isfinite(smallest))
    return {};

  // Only one factor is held at a time.
  const auto is_below_lowest = [&](double value) {
    factor.reset();
    try {
      factor = shifted_factor(stiffness, value, geometric, may_be_dependent, may_be_dependent ? raise_if_dependent : 0,
                              context);
    } catch (const NotDefinite&) {
      return false;
    }
    return true;
  };
  // The values of a thin shell crowd together, and only a close shift sets them apart. Usually the lowest positive one
  // is a little below `smallest`; a positive Rayleigh quotient bounds it from above.
  double shift = 0, above = quotient * widest_ratio * smallest > 1 ? 1 / quotient : HUGE_VAL;
  for (double next = 0.95 * smallest; !(shift > 0.8 * above);) {
    (is_below_lowest(next) ? shift : above) = next;
    if (shift > widest_ratio * smallest)
      return {};
    if (above < smallest / widest_ratio)
      throw NotDefinite();
    next = shift == 0 ? 0.85 * above : std::min(growth * shift, std::sqrt(shift * above));
  }
  if (!factor && !is_below_lowest(shift))
    throw NotDefinite();

  const SymmetricMap map = transformed(geometric, -shift, *factor, context);
  auto [inverses, vectors] = largest_eigenpairs(map, Columns(stiffness.size(), 0), count, context);
  const double least = std::max(shift / smallest, 1.0) / widest_ratio;
  vectors.conservativeResize(Eigen::NoChange, std::min<Eigen::Index>(count, (inverses.array() > least).count()));
  factor->solve_upper(vectors);
  const Eigenpairs small = dense_eigenpairs(inner_products(vectors, products(geometric, vectors, context)),
                                            inner_products(vectors, products(stiffness, vectors, context)));
  return {-small.values.cwiseInverse(), combinations(vectors, small.vectors)};
}

} // namespace subdiv
