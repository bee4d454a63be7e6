#include "algebra/lanczos.h"

#include "algebra/failures.h"
#include "base/memory.h"

#include <Spectra/SymEigsSolver.h>

#include <numeric>
#include <random>

namespace subdiv {
namespace {

/// Values this close to the last one wanted are kept too, up to a number, so that a repeated one stays whole.
constexpr double tie_margin = 2e-7;
constexpr Index most_ties = 24;
/// A few more than are asked for cost little in the first run, and often save a run later.
constexpr Index spare_pairs = 4;

/// A map without the directions that are found already, in the form that Spectra takes.
struct DeflatedMap
{
  using Scalar = double;

  Eigen::Index rows() const { return found.rows(); }
  void deflate(Vector& vector) const
  {
    for (Eigen::Index column = 0; column < found.cols(); ++column)
      vector -= found.col(column).dot(vector) * found.col(column);
  }
  Vector operator()(Vector vector) const
  {
    deflate(vector);
    map(vector);
    deflate(vector);
    return vector / scale;
  }
  void perform_op(const double* vector, double* result) const
  {
    Vector::Map(result, rows()) = (*this)(Vector::Map(vector, rows()));
  }

  const SymmetricMap& map;
  Columns found;
  double scale = 1;
};

Eigenpairs all_eigenpairs(const DeflatedMap& map, Context& context)
{
  Columns matrix(map.rows(), map.rows());
  for (Index column = 0; column < map.rows(); ++column) {
    matrix.col(column) = map(Vector::Unit(map.rows(), column));
    context.progress(0.5 * column / map.rows());
  }
  // The known directions go below 0, where they cannot mix with the map's own null vectors.
  matrix -= combinations(matrix.norm() * map.found, map.found.transpose());
  return dense_eigenpairs(std::move(matrix));
}

/// Runs Lanczos for `count` more pairs, and adds them to `map.found` and `values`.
void find_more(DeflatedMap& map, Index count, std::minstd_rand& random, std::vector<double>& values)
{
  Vector start(map.rows());
  for (double& entry : start)
    entry = static_cast<double>(random()) / std::minstd_rand::max() - 0.5;
  // Spectra's thresholds are absolute, so the largest value must be near 1.
  map.scale = 1;
  map.scale = map(map(start).normalized()).norm();

  Spectra::SymEigsSolver<DeflatedMap> solver(map, count, std::max(2 * count, count + 24));
  solver.init(start.data());
  solver.compute(Spectra::SortRule::LargestAlge, 300, 1e-11);
  const Columns vectors = solver.eigenvectors();
  for (Index column = 0; column < vectors.cols(); ++column) {
    // Lanczos can break down where few values are distinct, so each pair has to prove itself.
    Vector vector = vectors.col(column);
    map.deflate(vector);
    if (!(vector.norm() > 0.5))
      continue;
    vector.normalize();
    const Vector image = map(vector);
    const double value = vector.dot(image);
    if (!((image - value * vector).norm() < 1e-8 * std::abs(value) + 1e-14))
      continue;
    map.found.conservativeResize(Eigen::NoChange, map.found.cols() + 1);
    map.found.rightCols(1) = vector;
    values.push_back(value * map.scale);
  }
}

/// One start vector sees one copy of each value, and others only by rounding. So this starts anew, without the pairs
/// that it has, until that turns up nothing that belongs among them.
Eigenpairs enough_eigenpairs(DeflatedMap& map, Index count, Context& context)
{
  std::minstd_rand random;
  std::vector<double> values;
  for (Index wanted = count + spare_pairs, failures = 0;;) {
    const Index before = size_of(values);
    std::vector<double> earlier = values;
    std::sort(earlier.begin(), earlier.end(), std::greater());
    find_more(map, wanted, random, values);
    context.progress(0.8);
    if (size_of(values) == before) {
      if (++failures == 4)
        throw NotConverged("The eigenvalues did not converge. Look for faces of almost no area, or change "
                           "NumberOfModes.");
      wanted = std::min(2 * wanted, count);
      continue;
    }
    if (before < count) {
      wanted = std::max(count - size_of(values), 1);
      continue;
    }
    const double last = earlier[count - 1];
    const bool has_enough_ties =
        before >= count + most_ties && earlier[count + most_ties - 1] > last * (1 - tie_margin);
    const double least = last * (has_enough_ties ? 1 + 1e-9 : 1 - tie_margin);
    const auto missed = std::count_if(values.begin() + before, values.end(), [&](double one) { return one > least; });
    if (missed == 0 || map.found.cols() == map.rows())
      return {Vector::Map(values.data(), size_of(values)), map.found.rightCols(size_of(values))};
    wanted = std::min(2 * static_cast<Index>(missed), count);
  }
}

} // namespace

Eigenpairs largest_eigenpairs(const SymmetricMap& map, const Columns& known, Index count, Context& context)
{
  const auto size = static_cast<double>(known.rows()), columns = static_cast<double>(count + known.cols());
  const bool is_small = size < 4 * columns + 150;
  require_memory(8 * size * (is_small ? 4 * size : 6 * columns + 100), "The eigensolver",
                 "Lower Levels or NumberOfModes.");
  DeflatedMap deflated{map, known};
  const Eigenpairs pairs = is_small ? all_eigenpairs(deflated, context) : enough_eigenpairs(deflated, count, context);

  std::vector<Index> order(pairs.values.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return pairs.values[a] > pairs.values[b]; });
  Index kept = std::min<Index>(count, known.rows() - known.cols());
  const Index most = std::min<Index>({count + most_ties, size_of(order), Index(known.rows() - known.cols())});
  while (kept < most && pairs.values[order[kept]] > pairs.values[order[count - 1]] * (1 - tie_margin))
    ++kept;
  order.resize(kept);
  return {pairs.values(order), pairs.vectors(Eigen::all, order)};
}

} // namespace subdiv
