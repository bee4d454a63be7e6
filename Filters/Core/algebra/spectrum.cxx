#include "algebra/spectrum.h"

#include "algebra/cholesky.h"
#include "algebra/lanczos.h"

namespace subdiv {
namespace {

/// The factor of stiffness + shift mass, with its diagonal raised as little as makes it definite.
Cholesky shifted_factor(const Pencil& pencil, Context& context)
{
  Operator shifted = pencil.stiffness;
  add(shifted.interior, pencil.shift, pencil.mass);
  for (const double raise : {0.0, 1e-10, 1e-7}) {
    try {
      if (raise > 0 || !pencil.may_be_dependent)
        return {shifted.raised(raise, context), context};
    } catch (const NotDefinite&) {
      continue;
    } catch (const LimitError&) {
      throw LimitError("The eigensolver's factor would not fit in memory. Lower Levels.");
    }
  }
  throw NotDefinite();
}

/// Takes away what a vector has along the penalised directions. Each round gains as many digits as the penalty has.
void constrain(const Entries& penalty, const Cholesky& factor, Vector& vector)
{
  for (int round = 0; round < 2; ++round) {
    Vector excess = Vector::Zero(vector.size());
    penalty.add_product(vector, 1, excess);
    factor.solve(excess);
    vector -= excess;
  }
}

/// The modes that some eigenvectors of the map stand for. Each of those has the energy 1 in the factor, and a spurious
/// one has it from the penalty or the raised diagonal.
Columns genuine_modes(const Pencil& pencil, const Cholesky& factor, Columns vectors, Context& context)
{
  Vector vector, product;
  Index kept = 0;
  for (Index column = 0; column < vectors.cols(); ++column) {
    factor.solve_upper(vector = vectors.col(column));
    if (pencil.exact && !pencil.stiffness.boundary.empty())
      constrain(pencil.stiffness.boundary, factor, vector);
    multiply(pencil.mass, vector, product, context);
    const double squared_norm = vector.dot(product);
    multiply(pencil.stiffness.interior, vector, product, context);
    if (squared_norm > 0 && vector.dot(product) + pencil.shift * squared_norm > 0.5)
      vectors.col(kept++) = vector / std::sqrt(squared_norm);
  }
  return vectors.leftCols(kept);
}

} // namespace

Columns products(const RunMatrix& matrix, const Columns& vectors, Context& context)
{
  Columns result(vectors.rows(), vectors.cols());
  Vector product;
  for (Index column = 0; column < vectors.cols(); ++column) {
    multiply(matrix, vectors.col(column), product, context);
    result.col(column) = product;
  }
  return result;
}

// With stiffness + shift mass = G G^T, the map G^-1 mass G^-T has the eigenvalues 1 / (value + shift). It needs no
// inner product in the mass, which may be singular.
Eigenpairs lowest_eigenpairs(const Pencil& pencil, const Columns& null_vectors, Index count, Context& context)
{
  const Cholesky factor = shifted_factor(pencil, context);
  const Entries& penalty = pencil.stiffness.boundary;
  Vector vector, product;
  Columns known = products(pencil.mass, null_vectors, context);
  for (Index column = 0; column < known.cols(); ++column) {
    factor.solve_lower(vector = known.col(column));
    known.col(column) = vector.normalized();
  }
  const SymmetricMap map = [&](Vector& argument) {
    factor.solve_upper(argument);
    multiply(pencil.mass, argument, product, context);
    factor.solve_lower(product);
    argument = pencil.shift * product;
  };
  Columns vectors = genuine_modes(pencil, factor, largest_eigenpairs(map, known, count, context).vectors, context);
  // The penalty's modes on a large part can come before the true ones of a tiny part.
  constexpr Index most_dense = 3000;
  if (const Index size = pencil.mass.size();
      vectors.cols() < count && count + known.cols() < size && size < most_dense) {
    vectors = genuine_modes(pencil, factor, largest_eigenpairs(map, known, size, context).vectors, context);
    vectors.conservativeResize(Eigen::NoChange, std::min<Index>(count, vectors.cols()));
  }

  // Rayleigh and Ritz's step, in the true matrices, squares the error that the penalty and the raise have left.
  Columns forces = products(pencil.stiffness.interior, vectors, context);
  for (Index column = 0; !pencil.exact && column < vectors.cols(); ++column) {
    penalty.add_product(vectors.col(column), 1, product = forces.col(column));
    forces.col(column) = product;
  }
  const Eigenpairs small = dense_eigenpairs(inner_products(vectors, forces),
                                            inner_products(vectors, products(pencil.mass, vectors, context)));
  return {small.values.cwiseMax(0), combinations(vectors, small.vectors)};
}

} // namespace subdiv
