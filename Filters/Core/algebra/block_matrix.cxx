#include "algebra/block_matrix.h"

#include "algebra/run_kernels.h"

#include <algorithm>

namespace subdiv {

void BlockMatrix::apply(const Vector& vector, Vector& result, Context& context) const
{
  apply_interior(vector, result, context);
  add_boundary_product(vector, 1, result);
}

void BlockMatrix::apply_interior(const Vector& vector, Vector& result, Context& context) const
{
  if (fields == 1 && blocks[0].interior.pattern)
    return multiply(blocks[0].interior, vector, result, context);
  result.resize(size());
  multiply_interior(vector, result, context);
}

void BlockMatrix::multiply_interior(const Eigen::Ref<const Columns>& vectors, Eigen::Ref<Columns> results,
                                    Context& context) const
{
  // A run is read whole, even if a field is smaller.
  Columns longer;
  if (field_size < RunPattern::run)
    (longer = Columns::Zero(size() + RunPattern::run, vectors.cols())).topRows(size()) = vectors;
  const auto values_of = [&](Index vector) {
    return longer.size() > 0 ? &longer(0, vector) : vectors.col(vector).data();
  };
  // So few rows stay in the cache for all the vectors.
  constexpr Index rows_at_once = 128;
  Vector product(field_size);
  context.for_ranges(field_size, rows_per_range / fields, [&](Index first, Index last, int) {
    for (int row = 0; row < fields; ++row) {
      results.middleRows(row * field_size + first, last - first).setZero();
      for (int column = 0; column < fields; ++column) {
        const RunMatrix& part = block(row, column).interior;
        for (Index begin = first; part.pattern && begin < last; begin += rows_at_once) {
          const Index count = std::min(rows_at_once, last - begin);
          for (Index vector = 0; vector < vectors.cols(); ++vector) {
            multiply_runs(*part.pattern, part.values.data(), values_of(vector) + column * field_size, begin,
                          begin + count, product.data());
            results.col(vector).segment(row * field_size + begin, count) += product.segment(begin, count);
          }
        }
      }
    }
  });
}

void BlockMatrix::add_boundary_product(const Eigen::Ref<const Columns>& vectors, double factor,
                                       Eigen::Ref<Columns> results) const
{
  for (Index vector = 0; vector < vectors.cols(); ++vector)
    for (int row = 0; row < fields; ++row)
      for (int column = 0; column < fields; ++column)
        for (const Entries::Entry& entry : block(row, column).boundary)
          results(row * field_size + entry.row, vector) +=
              factor * entry.value * vectors(column * field_size + entry.column, vector);
}

bool BlockMatrix::has_boundary() const
{
  return std::any_of(blocks.begin(), blocks.end(), [](const Operator& part) { return !part.boundary.empty(); });
}

Vector BlockMatrix::diagonal() const
{
  Vector values = Vector::Zero(size());
  for (int field = 0; field < fields; ++field) {
    const auto& [interior, boundary] = block(field, field);
    for (Index row = 0; interior.pattern && row < field_size; ++row)
      values[field * field_size + row] = interior.diagonal(row);
    for (const Entries::Entry& entry : boundary)
      if (!interior.pattern && entry.row == entry.column)
        values[field * field_size + entry.row] = entry.value;
  }
  return values;
}

void BlockMatrix::scale(double factor)
{
  for (Operator& part : blocks) {
    for (double& value : part.interior.values)
      value *= factor;
    part.boundary.add(std::exchange(part.boundary, {}), factor);
  }
}

void BlockMatrix::add(const BlockMatrix& other, double factor)
{
  for (std::size_t index = 0; index < blocks.size(); ++index) {
    subdiv::add(blocks[index].interior, factor, other.blocks[index].interior);
    blocks[index].boundary.add(other.blocks[index].boundary, factor);
  }
}

void BlockMatrix::add(const Entries& entries)
{
  std::vector<std::vector<Entries::Entry>> parts(blocks.size());
  for (const auto& [row, column, value] : entries)
    parts[row / field_size * fields + column / field_size].push_back({row % field_size, column % field_size, value});
  for (std::size_t index = 0; index < blocks.size(); ++index)
    blocks[index].boundary.add(Entries(std::move(parts[index])));
}

SparseRows BlockMatrix::rows(Context& context, bool lower_only, const Vector& added) const
{
  return build_rows(size(), context, [&](Index begin, Index end, SparseRows& result) {
    for (Index row = begin; row < end; ++row) {
      const int field = row / field_size;
      for (int other = 0; other < (lower_only ? field + 1 : fields); ++other) {
        const Operator& part = block(field, other);
        for_merged_row(part.interior, part.boundary, row % field_size, [&](Index place, double value) {
          if (const Index column = other * field_size + place; !lower_only || column <= row)
            result.add_new(column, column == row && added.size() > 0 ? value + added[row] : value);
        });
      }
      result.end_row();
    }
  });
}

BlockMatrix as_blocks(Operator matrix)
{
  BlockMatrix system{1, matrix.size(), {}};
  system.blocks.push_back(std::move(matrix));
  return system;
}

} // namespace subdiv
