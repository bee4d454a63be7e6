#include "algebra/lanczos.h"

#include "algebra/failures.h"
#include "base/memory.h"

#include <numeric>
#include <random>

namespace subdiv {
namespace {

/// Values this close to the last one wanted are kept too, up to a number, so that a repeated one stays whole.
constexpr double tie_margin = 2e-7;
constexpr Index most_ties = 24;
/// A few more than are asked for cost little in the first run, and often save a run later.
constexpr Index spare_pairs = 4;

Eigenpairs all_eigenpairs(const SymmetricMap& map, const Columns& known, Context& context)
{
  constexpr Index at_once = 64;
  const auto deflate = [&](const Eigen::Ref<Columns>& vectors) {
    add_combinations(known, -inner_products(known, vectors), vectors);
  };
  const auto size = static_cast<Index>(known.rows());
  Columns matrix = Columns::Identity(size, size);
  for (Index first = 0; first < size; first += at_once) {
    auto vectors = matrix.middleCols(first, std::min(at_once, size - first));
    deflate(vectors);
    map(vectors);
    deflate(vectors);
    context.progress(0.5 * first / size);
  }
  // The known directions go below 0, where they cannot mix with the map's own null vectors.
  add_combinations(known, -matrix.norm() * known.transpose(), matrix);
  return dense_eigenpairs(std::move(matrix));
}

/// Lanczos's method on blocks, with thick restarts (Zhou and Saad, 2008). A factor is read once for a whole block,
/// and reading it is most of the cost.
class BlockLanczos
{
public:
  BlockLanczos(const SymmetricMap& map, Columns known, Index width) : map_(map), width_(width), basis_(std::move(known))
  {
  }

  bool has_room_for(Index count) const { return basis_.cols() + length_for(count) + width_ < basis_.rows(); }

  /// Finds up to `count` more pairs, and returns their values in descending order.
  std::vector<double> find_more(Index count, Context& context)
  {
    constexpr int most_restarts = 300;
    const Index length = length_for(count);
    first_ = static_cast<Index>(basis_.cols());
    basis_.conservativeResize(Eigen::NoChange, first_ + length + width_);
    projected_.setZero(length + width_, length);
    for (Index column = first_; column < first_ + width_; ++column)
      start_at_random(column);
    for (Index used = 0, checked = count, restarts = 0;;) {
      extend(used);
      used += width_;
      const bool is_full = used + width_ > length;
      if (!is_full && used < checked + checked / 8)
        continue;
      const Eigenpairs ritz = dense_eigenpairs(projected_.topLeftCorner(used, used).transpose());
      const std::vector<Index> settled = converged(ritz, count);
      context.progress(0.8 * size_of(settled) / count);
      if (size_of(settled) == count || (is_full && ++restarts == most_restarts)) {
        turn_basis(ritz.vectors(Eigen::all, settled));
        basis_.conservativeResize(Eigen::NoChange, first_ + size_of(settled));
        const Vector values = ritz.values(settled);
        return {values.begin(), values.end()};
      }
      checked = used = is_full ? restart(ritz, count + (length - count) / 4) : used;
    }
  }

  /// The known vectors, and then one for each value so far.
  Columns take_vectors() { return std::move(basis_); }

private:
  Index length_for(Index count) const { return count + std::max(count, 10 * width_); }

  /// Takes away what `vectors` have along the columns before `end`, and returns that.
  Columns project_out(Index end, const Eigen::Ref<Columns>& vectors) const
  {
    Columns shares = inner_products(basis_.leftCols(end), vectors);
    add_combinations(basis_.leftCols(end), -shares, vectors);
    return shares;
  }

  void start_at_random(Index column)
  {
    for (double& entry : basis_.col(column))
      entry = static_cast<double>(random_()) / std::minstd_rand::max() - 0.5;
    for (int pass = 0; pass < 2; ++pass)
      project_out(column, basis_.col(column));
    basis_.col(column).normalize();
  }

  /// Appends the image of the block at `used`, made orthonormal to all before it.
  void extend(Index used)
  {
    const Index end = first_ + used + width_;
    auto image = basis_.middleCols(end, width_);
    image = basis_.middleCols(end - width_, width_);
    map_(image);
    Columns shares = project_out(end, image);
    const Vector lengths = image.colwise().norm();
    shares += project_out(end, image);
    projected_.block(0, used, used + width_, width_) = shares.bottomRows(used + width_);
    for (Index column = 0; column < width_; ++column) {
      auto vector = image.col(column);
      auto within_block = projected_.col(used + column).segment(used + width_, width_);
      for (Index earlier = 0; earlier < column; ++earlier)
        vector -= (within_block[earlier] = image.col(earlier).dot(vector)) * image.col(earlier);
      // A vector that lost most of its length has magnified the rounding. If that goes on, rounding is all it is.
      double before = lengths[column], length = vector.norm();
      for (int pass = 0; pass < 2 && !(length > 0.1 * before); ++pass) {
        within_block.head(column) += project_out(end + column, vector).bottomRows(column);
        before = std::exchange(length, vector.norm());
      }
      if (length > 0.1 * before)
        vector /= within_block[column] = length;
      else
        start_at_random(end + column);
    }
  }

  /// Those of the `count` largest Ritz pairs whose residuals are small, in descending order.
  std::vector<Index> converged(const Eigenpairs& ritz, Index count) const
  {
    const Index used = size_of(ritz.values);
    const Columns residuals =
        combinations(projected_.block(used, used - width_, width_, width_), ritz.vectors.bottomRows(width_));
    const double rounding = 1e-15 * ritz.values.cwiseAbs().maxCoeff();
    std::vector<Index> pairs;
    for (Index pair = used - 1; pair >= used - count; --pair)
      if (residuals.col(pair).norm() <= 1e-10 * std::abs(ritz.values[pair]) + rounding)
        pairs.push_back(pair);
    return pairs;
  }

  /// In place, as a second basis would take as much memory as the first.
  void turn_basis(const Columns& weights)
  {
    constexpr Eigen::Index at_once = 1024;
    for (Eigen::Index row = 0; row < basis_.rows(); row += at_once) {
      auto rows = basis_.block(row, first_, std::min(at_once, basis_.rows() - row), weights.rows());
      rows.leftCols(weights.cols()) = combinations(rows, weights);
    }
  }

  Index restart(const Eigenpairs& ritz, Index kept)
  {
    turn_basis(ritz.vectors.rightCols(kept));
    basis_.middleCols(first_ + kept, width_) = basis_.middleCols(first_ + size_of(ritz.values), width_);
    projected_.setZero();
    projected_.diagonal().head(kept) = ritz.values.tail(kept);
    return kept;
  }

  const SymmetricMap& map_;
  Index width_;
  /// Orthonormal: the vectors that are known or found, and from `first_` on the Krylov space of this run.
  Columns basis_;
  Index first_ = 0;
  /// The map in that space, on and above the diagonal, and below it the image of each block in the next.
  Columns projected_;
  std::minstd_rand random_;
};

/// Whether one of some descending values comes `copies` times.
bool has_repeated(const std::vector<double>& values, Index copies)
{
  for (Index last = copies - 1; last < size_of(values); ++last)
    if (values[last + 1 - copies] - values[last] <= tie_margin * std::abs(values[last]))
      return true;
  return false;
}

/// A block sees as many copies of a value as it has vectors, and others only by rounding. So after a run that may have
/// missed some, this starts anew without the pairs that it has, until that turns up nothing that belongs among them.
Eigenpairs enough_eigenpairs(const SymmetricMap& map, const Columns& known, Index count, Context& context)
{
  const Index width = count < 20 ? 4 : 8;
  BlockLanczos lanczos(map, known, width);
  std::vector<double> values;
  for (Index wanted = count + spare_pairs, failures = 0;;) {
    if (!lanczos.has_room_for(wanted))
      return all_eigenpairs(map, known, context);
    const std::vector<double> found = lanczos.find_more(wanted, context);
    if (found.empty()) {
      if (++failures == 4)
        throw NotConverged("The eigenvalues did not converge. Look for faces of almost no area, or change "
                           "NumberOfModes.");
      wanted = std::min(2 * wanted, count);
      continue;
    }
    values.insert(values.end(), found.begin(), found.end());
    if (size_of(values) < count) {
      wanted = count - size_of(values);
      continue;
    }
    std::vector<double> sorted = values;
    std::sort(sorted.begin(), sorted.end(), std::greater());
    const double last = sorted[count - 1];
    const bool has_enough_ties =
        size_of(sorted) >= count + most_ties && sorted[count + most_ties - 1] > last * (1 - tie_margin);
    const double least = last * (has_enough_ties ? 1 + 1e-9 : 1 - tie_margin);
    std::vector<double> belonging;
    std::copy_if(found.begin(), found.end(), std::back_inserter(belonging), [&](double one) { return one > least; });
    if (belonging.empty() ||
        (size_of(found) == wanted && size_of(belonging) < wanted && !has_repeated(belonging, width)))
      return {Vector::Map(values.data(), size_of(values)), lanczos.take_vectors()};
    wanted = std::min(2 * size_of(belonging), count);
  }
}

} // namespace

Eigenpairs largest_eigenpairs(const SymmetricMap& map, const Columns& known, Index count, Context& context)
{
  const auto size = static_cast<double>(known.rows()), columns = static_cast<double>(count + known.cols());
  const bool is_small = size < 4 * columns + 150;
  require_memory(8 * size * (is_small ? 4 * size : 4 * columns + 100), "The eigensolver",
                 "Lower Levels or NumberOfModes.");
  const Eigenpairs pairs =
      is_small ? all_eigenpairs(map, known, context) : enough_eigenpairs(map, known, count, context);

  std::vector<Index> order(pairs.values.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return pairs.values[a] > pairs.values[b]; });
  Index kept = std::min<Index>(count, known.rows() - known.cols());
  const Index most = std::min<Index>({count + most_ties, size_of(order), Index(known.rows() - known.cols())});
  while (kept < most && pairs.values[order[kept]] > pairs.values[order[count - 1]] * (1 - tie_margin))
    ++kept;
  order.resize(kept);
  return {pairs.values(order), pairs.vectors.rightCols(pairs.values.size())(Eigen::all, order)};
}

} // namespace subdiv
