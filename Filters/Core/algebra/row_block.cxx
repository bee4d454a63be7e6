#include "algebra/row_block.h"

namespace subdiv {

RowBlock::RowBlock(const RunMatrix& interior, const Entries& boundary, std::vector<Index> rows, bool definite,
                   std::shared_ptr<const GridLevel> across, Context& context)
    : rows_(std::move(rows)), across_(across && across->ranks() > 1 ? std::move(across) : nullptr)
{
  std::vector<Index> position(rows_.empty() ? 0 : interior.size(), no_index);
  for (Index at = 0; at < size_of(rows_); ++at)
    position[rows_[at]] = at;
  SparseRows part;
  for (const Index row : rows_) {
    // The functions may be linearly dependent. A preconditioner is free to raise its diagonal.
    double added = 1e-7 * std::abs(interior.diagonal(row));
    interior.for_row(row, [&](Index column, double value) { added += position[column] < 0 ? std::abs(value) : 0; });
    for_merged_row(interior, boundary, row, [&](Index column, double value) {
      if (position[column] != no_index && (across_ || !definite || column <= row))
        part.add_new(position[column], column == row ? value + added : value);
    });
    part.end_row();
  }

  if (across_) {
    places_ = across_->number(rows_);
    std::vector<Entries::Entry> own;
    for (Index row = 0; row < part.size(); ++row)
      part.for_row(row, [&](Index column, double value) {
        if (!definite || places_[column] <= places_[row])
          own.push_back({places_[row], places_[column], value});
      });
    part.clear();
    const Entries whole(across_->gather(own));
    for (auto entry = whole.begin(); entry != whole.end(); part.end_row())
      for (; entry != whole.end() && entry->row == part.size(); ++entry)
        part.add_new(entry->column, entry->value);
    copies_.setZero(part.size());
    copies_(places_).setOnes();
    across_->sum(copies_.data(), size_of(copies_));
  }
  if (part.size() > 0)
    factor_ = factors_of(std::move(part), definite, context);
}

void RowBlock::solve(Vector& values) const
{
  if (!factor_)
    return;
  Vector part = values(Span(rows_));
  if (across_) {
    Vector whole = Vector::Zero(copies_.size());
    whole(Span(places_)) = part;
    across_->sum(whole.data(), size_of(whole));
    factor_->solve(whole = whole.cwiseQuotient(copies_));
    part = whole(Span(places_));
  } else {
    factor_->solve(part);
  }
  values(Span(rows_)) = part;
}

} // namespace subdiv
