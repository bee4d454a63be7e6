#pragma once

#include "algebra/block_matrix.h"
#include "algebra/null_space.h"

namespace subdiv {

/// stiffness x = value mass x. Both are symmetric, and may be singular on combinations of dependent functions.
struct Pencil
{
  BlockMatrix stiffness, mass;
  /// Whether the boundary entries of the stiffness are a pure penalty, for a constraint that is to hold exactly.
  /// If not, they count as stiffness.
  bool exact = true;
  bool may_be_dependent = false;
  /// A positive number, no larger than about the lowest positive eigenvalue.
  double shift = 1;
};

/// The `count` lowest pairs, ascending and orthonormal in the mass. Those of `null_space`, whose weights are not
/// needed, come first, part by part, with the value 0. Those of a penalty and of dependent functions are left out, so
/// there may be fewer; a few more follow if they all but equal the last. Throws SolverError and LimitError.
Eigenpairs lowest_eigenpairs(const Pencil& pencil, const NullSpace& null_space, Index count, Context& context);

/// The `count` lowest positive values of stiffness x = -value geometric x, ascending, with vectors of energy 1.
/// `stiffness` is definite and `geometric` symmetric. There may be fewer, or none: values of more than a million times
/// the smallest in size, of either sign, are left out. Throws NotDefinite, NotConverged and LimitError.
Eigenpairs buckling_eigenpairs(const BlockMatrix& stiffness, const BlockMatrix& geometric, bool may_be_dependent,
                               Index count, Context& context);

/// matrix * vectors
Columns products(const BlockMatrix& matrix, const Eigen::Ref<const Columns>& vectors, Context& context,
                 bool with_boundary = true);

} // namespace subdiv
