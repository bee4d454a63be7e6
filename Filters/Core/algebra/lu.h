#pragma once

#include "algebra/factorisation.h"

namespace subdiv {

/// UMFPACK's factors of any square matrix whose pattern is about symmetric.
class Lu final : public Factorisation
{
public:
  /// The columns of each row must ascend. Throws SingularMatrix, and LimitError if the factors would not fit in memory.
  Lu(SparseRows matrix, Context& context) { refactorise(std::move(matrix), context); }

  void refactorise(SparseRows matrix, Context& context) override;
  void solve(Vector& vector) const override;

private:
  struct Factors;
  std::shared_ptr<Factors> factors_;
};

} // namespace subdiv
