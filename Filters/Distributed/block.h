#pragma once

#include "Distributed/overlap.h"
#include "algebra/cholesky.h"
#include "algebra/operator.h"

#include <optional>

namespace subdiv::distributed {

/// Some equations of a level, factorised to be solved together. What couples them to the others is moved onto the
/// diagonal, which keeps the eigenvalues of the relaxation below 1.
class Block
{
public:
  Block() = default;
  /// Of `rows` that no other rank has. They ascend.
  Block(const Operator& matrix, std::vector<Index> rows, Context& context);
  /// Of the `rows` of all ranks, each of which holds the whole factor. A rank that has one of them must list it.
  Block(const Operator& matrix, std::vector<Index> rows, const Overlap& overlap, Context& context);

  const std::vector<Index>& rows() const { return rows_; }
  /// The solution in rows(), for a `residual` that is complete.
  Vector solve(const Vector& residual) const;

private:
  std::vector<Index> rows_;
  std::optional<Cholesky> factor_;
  /// For a block of all ranks: its size, the place of each of rows() in it, and 1 for those that this rank owns.
  const Team* team_ = nullptr;
  Index size_ = 0;
  std::vector<Index> places_;
  Vector owned_;
};

} // namespace subdiv::distributed
