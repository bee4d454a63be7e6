#include "forms/local_system.h"

#include "forms/assemble.h"
#include "forms/scatter.h"

#include <algorithm>

namespace subdiv {

void LocalSystem::resize(Index size)
{
  size_ = size;
  if (matrices_.size() < terms_.blocks.size() * area())
    matrices_.resize(terms_.blocks.size() * area());
  if (loads_.size() < terms_.loads.size() * padded(size))
    loads_.resize(terms_.loads.size() * padded(size));
}

void LocalSystem::clear(Index size)
{
  resize(size);
  std::fill_n(matrices_.begin(), terms_.blocks.size() * area(), 0.0);
  std::fill_n(loads_.begin(), terms_.loads.size() * padded(size), 0.0);
}

void LocalSystem::integrate(const JetRows& jets, const PointResults& factors, bool adds)
{
  if (jets.line)
    resize(jets.nodes);
  else if (!adds)
    clear(jets.nodes);
  for (std::size_t block = 0; block < terms_.blocks.size(); ++block)
    piece_matrix(terms_.blocks[block], jets, factors, &matrices_[block * area()]);
  for (std::size_t load = 0; load < terms_.loads.size(); ++load)
    piece_load(terms_.loads[load], jets, factors, adds, &loads_[load * padded(size_)]);
}

void LocalSystem::transpose(double* matrix) const
{
  const std::ptrdiff_t stride = padded(size_);
  for (Index row = 1; row < size_; ++row)
    for (Index column = 0; column < row; ++column)
      std::swap(matrix[row * stride + column], matrix[column * stride + row]);
}

void LocalSystem::lift(LocalSystem& child, const SparseRows& weights)
{
  for (std::size_t block = 0; block < terms_.blocks.size(); ++block) {
    scratch_.resize(std::max({scratch_.size(), 2 * area(), 2 * child.area()}));
    double* matrix = &child.matrices_[block * child.area()];
    if (!terms_.blocks[block].symmetric)
      child.transpose(matrix);
    lift_transposed(weights, matrix, size_, scratch_.data(), &matrices_[block * area()]);
  }
  for (std::size_t load = 0; load < terms_.loads.size(); ++load) {
    double* sums = &loads_[load * padded(size_)];
    for (Index node = 0; node < child.size_; ++node) {
      const double share = child.loads_[load * padded(child.size_) + node];
      weights.for_row(node, [&](Index column, double weight) { sums[column] += weight * share; });
    }
  }
}

// The slopes lie as the jets of functions do, with a field for each derivative and a square for each point.
void LocalSystem::add_squares()
{
  if (terms_.first_square == size_of(terms_.loads))
    return;
  const JetRows slopes{&loads_[std::size_t{1} * terms_.first_square * padded(size_)], terms_.square_count, size_};
  const int fields = (size_of(terms_.loads) - terms_.first_square) / terms_.square_count;
  const double one = 1;
  for (std::size_t block = 0; block < terms_.blocks.size(); ++block) {
    outer_product_.products[0] = {terms_.blocks[block].test_field, terms_.blocks[block].trial_field, 0};
    if (std::max(terms_.blocks[block].test_field, terms_.blocks[block].trial_field) < fields)
      piece_matrix(outer_product_, slopes, {&one, 0, 0}, &matrices_[block * area()]);
  }
}

void LocalSystem::add_to(Span dofs, Assembled& whole)
{
  add_squares();
  give_blocks([&](int row, int column, const double* matrix) {
    scatter(matrix, dofs, whole.matrix.block(row, column).interior);
  });
  add_loads(dofs, whole.loads);
}

void LocalSystem::add_loads(Span dofs, std::vector<Vector>& loads) const
{
  for (int load = 0; load < terms_.first_square; ++load) {
    double* whole = loads[terms_.loads[load].field].data();
    const double* own = &loads_[load * padded(size_)];
    for (Index node = 0; node < dofs.size(); ++node)
      whole[dofs[node]] += own[node];
  }
}

} // namespace subdiv
