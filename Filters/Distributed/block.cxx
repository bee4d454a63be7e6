#include "Distributed/block.h"

namespace subdiv::distributed {
namespace {

SparseRows block_matrix(const Operator& matrix, const std::vector<Index>& rows)
{
  std::vector<char> inside(matrix.size());
  for (const Index row : rows)
    inside[row] = 1;
  Vector added(rows.size());
  for (Index position = 0; position < size_of(rows); ++position) {
    // The functions may be linearly dependent. A preconditioner is free to raise its diagonal.
    double& sum = added[position] = 1e-7 * std::abs(matrix.interior.diagonal(rows[position]));
    matrix.interior.for_row(rows[position], [&](Index column, double value) {
      if (!inside[column])
        sum += std::abs(value);
    });
  }
  return matrix.submatrix(rows, added);
}

} // namespace

Block::Block(const Operator& matrix, std::vector<Index> rows, Context& context) : rows_(std::move(rows))
{
  if (!rows_.empty())
    factor_.emplace(block_matrix(matrix, rows_), context);
}

Block::Block(const Operator& matrix, std::vector<Index> rows, const Overlap& overlap, Context& context)
    : rows_(std::move(rows)), team_(&overlap.team()), owned_(rows_.size())
{
  for (const std::int64_t place : overlap.number(rows_))
    places_.push_back(static_cast<Index>(place));
  std::transform(rows_.begin(), rows_.end(), owned_.begin(), [&](Index row) { return overlap.owns(row) ? 1 : 0; });
  size_ = static_cast<Index>(team_->sum(owned_.sum()));
  if (size_ == 0)
    return;

  std::vector<Entries::Entry> lower;
  const SparseRows part = block_matrix(matrix, rows_);
  for (Index row = 0; row < part.size(); ++row)
    part.for_row(row, [&](Index column, double value) {
      if (places_[column] <= places_[row])
        lower.push_back({places_[row], places_[column], value});
    });
  SparseRows whole;
  for (const Entries::Entry& entry : Entries(team_->gather(lower))) {
    whole.add_new(entry.column, entry.value);
    if (entry.column == entry.row)
      whole.end_row();
  }
  factor_.emplace(whole, context);
}

Vector Block::solve(const Vector& residual) const
{
  Vector values = residual(rows_);
  if (!factor_)
    return values;
  if (team_ == nullptr) {
    factor_->solve(values);
    return values;
  }
  Vector whole = Vector::Zero(size_);
  whole(places_) = values.cwiseProduct(owned_);
  team_->reduce(whole.data(), size_, MPI_SUM);
  factor_->solve(whole);
  return whole(places_);
}

} // namespace subdiv::distributed
