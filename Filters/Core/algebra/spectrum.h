#pragma once

#include "algebra/eigenpairs.h"
#include "algebra/operator.h"

namespace subdiv {

/// stiffness x = value mass x. Both matrices may be singular, on combinations of dependent functions.
struct Pencil
{
  /// Its boundary part is a penalty.
  Operator stiffness;
  RunMatrix mass;
  /// Whether the penalty stands for a constraint that is to hold exactly.
  bool exact = true;
  bool may_be_dependent = false;
  /// A positive number, no larger than about the lowest positive eigenvalue.
  double shift = 1;
};

/// The `count` lowest pairs apart from `null_vectors`, which the stiffness maps to 0 and which are orthonormal in the
/// mass. The pairs ascend and are orthonormal in it too. Those of the penalty and of dependent functions are left out,
/// so there may be fewer; a few more follow if they all but equal the last. Throws SolverError and LimitError.
Eigenpairs lowest_eigenpairs(const Pencil& pencil, const Columns& null_vectors, Index count, Context& context);

/// matrix * vectors
Columns products(const RunMatrix& matrix, const Columns& vectors, Context& context);

} // namespace subdiv
