#include "forms/element_kernels.h"

#include "surface/neighbourhood.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "forms/element_kernels.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace subdiv::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::ScalableTag<double>;
using Pack = hn::Vec<Doubles>;
constexpr int pack_size = hn::MaxLanes(Doubles());

/// The factors of a symmetric block of first derivatives and values, in which the two do not mix.
struct MatrixFactors
{
  const double *uu, *uv, *vv, *mass;
  std::ptrdiff_t stride;
};

/// What some trial functions, at one point, multiply the test function's value and derivatives by.
struct Trial
{
  Pack value, along_u, along_v;
};

HWY_INLINE Trial trial_at(const JetRows& table, const MatrixFactors& factors, int point, int column)
{
  const Doubles d;
  const Pack slope_u = hn::Load(d, table.at(du, point) + column);
  const Pack slope_v = hn::Load(d, table.at(dv, point) + column);
  const Pack uv = hn::Set(d, factors.uv[point * factors.stride]);
  return {hn::Set(d, factors.mass[point * factors.stride]) * hn::Load(d, table.at(d0, point) + column),
          hn::MulAdd(hn::Set(d, factors.uu[point * factors.stride]), slope_u, uv * slope_v),
          hn::MulAdd(hn::Set(d, factors.vv[point * factors.stride]), slope_v, uv * slope_u)};
}

/// Sums over one direction at a time.
HWY_INLINE void tile_matrix(const JetRows& table, const LineTable& line, const MatrixFactors& factors, double* matrix)
{
  const Doubles d;
  const auto& values = line.splines[0];
  const auto& slopes = line.splines[1];
  for (int column = 0; column < tile_size; column += pack_size) {
    Pack sums[tile_size];
    for (Pack& sum : sums)
      sum = hn::Zero(d);
    for (int v = 0; v < line.count; ++v) {
      Pack by_value[4], by_slope[4];
      for (int i = 0; i < 4; ++i)
        by_value[i] = by_slope[i] = hn::Zero(d);
      for (int u = 0; u < line.count; ++u) {
        const Trial trial = trial_at(table, factors, v * line.count + u, column);
        for (int i = 0; i < 4; ++i) {
          const Pack value = hn::Set(d, values[u][i]);
          by_value[i] =
              hn::MulAdd(hn::Set(d, slopes[u][i]), trial.along_u, hn::MulAdd(value, trial.value, by_value[i]));
          by_slope[i] = hn::MulAdd(value, trial.along_v, by_slope[i]);
        }
      }
      for (int j = 0; j < 4; ++j)
        for (int i = 0; i < 4; ++i) {
          Pack& sum = sums[4 * j + i];
          sum =
              hn::MulAdd(hn::Set(d, values[v][j]), by_value[i], hn::MulAdd(hn::Set(d, slopes[v][j]), by_slope[i], sum));
        }
    }
    for (int row = 0; row < tile_size; ++row)
      hn::Store(sums[row], d, matrix + row * tile_size + column);
  }
}

/// Any products of the first `Rows` derivatives on the plain tile, summed over one direction at a time.
template <int Rows>
void general_tile_matrix(const Terms::Block& block, const JetRows& jets, const PointResults& results, double* matrix)
{
  constexpr int order_u[] = {0, 1, 0, 2, 1, 0}, order_v[] = {0, 0, 1, 0, 1, 2}, orders = Rows > duu ? 3 : 2;
  const Doubles d;
  const LineTable& line = *jets.line;
  const double* factors[Rows][Rows];
  for (auto& row : factors)
    std::fill_n(row, Rows, results.of(-1));
  for (const Terms::Product& product : block.products)
    factors[product.test][product.trial] = results.of(product.factor);

  for (int column = 0; column < tile_size; column += pack_size) {
    Pack along_u[most_gauss_points][orders][4];
    for (int v = 0; v < line.count; ++v) {
      Pack sums[orders][4];
      for (auto& four : sums)
        for (Pack& sum : four)
          sum = hn::Zero(d);
      for (int u = 0, point = v * line.count; u < line.count; ++u, ++point) {
        Pack trials[Rows];
        for (int trial = 0; trial < Rows; ++trial)
          trials[trial] = hn::Load(d, jets.at(trial, point) + column);
        for (int test = 0; test < Rows; ++test) {
          Pack sum = hn::Zero(d);
          for (int trial = 0; trial < Rows; ++trial)
            sum = hn::MulAdd(hn::Set(d, factors[test][trial][point * results.point_stride]), trials[trial], sum);
          for (int i = 0; i < 4; ++i)
            sums[order_v[test]][i] =
                hn::MulAdd(hn::Set(d, line.splines[order_u[test]][u][i]), sum, sums[order_v[test]][i]);
        }
      }
      for (int order = 0; order < orders; ++order)
        std::copy_n(sums[order], 4, along_u[v][order]);
    }
    for (int j = 0; j < 4; ++j) {
      Pack sums[] = {hn::Zero(d), hn::Zero(d), hn::Zero(d), hn::Zero(d)};
      for (int v = 0; v < line.count; ++v)
        for (int order = 0; order < orders; ++order)
          for (int i = 0; i < 4; ++i)
            sums[i] = hn::MulAdd(hn::Set(d, line.splines[order][v][j]), along_u[v][order][i], sums[i]);
      for (int i = 0; i < 4; ++i)
        hn::Store(sums[i], d, matrix + (4 * j + i) * tile_size + column);
    }
  }
}

/// Adds any products of any functions. Of a symmetric block, only the lower half is summed.
void general_matrix(const Terms::Block& block, const JetRows& jets, const PointResults& factors, double* matrix)
{
  const Doubles d;
  const std::ptrdiff_t stride = padded(jets.nodes);
  // For each point and test row: the test functions, and what some trial functions multiply them by.
  constexpr int most_terms = most_piece_points * 2 * derivative_count + 1;
  const double* tests[most_terms];
  Pack trials[most_terms];
  for (int column = 0; column < jets.nodes; column += pack_size) {
    int count = 0, first_of_row = 0, test = -1;
    for (const Terms::Product& product : block.products) {
      if (std::exchange(test, product.test) != test) {
        first_of_row = count;
        for (int point = 0; point < jets.points; ++point, ++count) {
          tests[count] = jets.at(test, point);
          trials[count] = hn::Zero(d);
        }
      }
      const double *factor = factors.of(product.factor), *trial = jets.at(product.trial, 0) + column;
      for (int term = first_of_row; term < count; ++term, factor += factors.point_stride, trial += stride)
        trials[term] = hn::MulAdd(hn::Set(d, *factor), hn::Load(d, trial), trials[term]);
    }
    // The terms are summed in pairs, which keeps more sums in flight.
    tests[count] = jets.first;
    trials[count] = hn::Zero(d);
    for (int first = block.symmetric ? column / 4 * 4 : 0; first < jets.nodes; first += 4) {
      double* target = matrix + first * stride + column;
      Pack even[4], odd[4];
      for (int row = 0; row < 4; ++row) {
        even[row] = hn::Load(d, target + row * stride);
        odd[row] = hn::Zero(d);
      }
      for (int term = 0; term < count; term += 2)
        for (int row = 0; row < 4; ++row) {
          even[row] = hn::MulAdd(hn::Set(d, tests[term][first + row]), trials[term], even[row]);
          odd[row] = hn::MulAdd(hn::Set(d, tests[term + 1][first + row]), trials[term + 1], odd[row]);
        }
      for (int row = 0; row < 4; ++row)
        hn::Store(even[row] + odd[row], d, target + row * stride);
    }
  }
  for (Index row = 1; block.symmetric && row < jets.nodes; ++row)
    for (Index column = 0; column < row; ++column)
      matrix[column * stride + row] = matrix[row * stride + column];
}

void piece_matrix_kernel(const Terms::Block& block, const JetRows& jets, const PointResults& results, double* matrix)
{
  if (!jets.line)
    return general_matrix(block, jets, results, matrix);
  if (block.laplace_pattern) {
    const auto [uu, uv, vv, mass] = *block.laplace_pattern;
    return tile_matrix(jets, *jets.line,
                       {results.of(uu), results.of(uv), results.of(vv), results.of(mass), results.point_stride},
                       matrix);
  }
  const bool has_second = std::any_of(block.products.begin(), block.products.end(), [](const Terms::Product& product) {
    return std::max(product.test, product.trial) >= duu;
  });
  has_second ? general_tile_matrix<derivative_count>(block, jets, results, matrix)
             : general_tile_matrix<duu>(block, jets, results, matrix);
}

/// The load of `Columns` functions from `column` on.
template <int Columns>
HWY_INLINE void load_columns(const Terms::Load& terms, const JetRows& jets, const PointResults& factors, bool adds,
                             int column, double* load)
{
  const Doubles d;
  Pack sums[Columns / pack_size];
  for (int pack = 0; pack < Columns / pack_size; ++pack)
    sums[pack] = adds ? hn::Load(d, load + column + pack * pack_size) : hn::Zero(d);
  for (const Terms::Product& term : terms.products) {
    const double *factor = factors.of(term.factor), *test = jets.at(term.test, 0) + column;
    for (int point = 0; point < jets.points; ++point, factor += factors.point_stride, test += padded(jets.nodes))
      for (int pack = 0; pack < Columns / pack_size; ++pack)
        sums[pack] = hn::MulAdd(hn::Set(d, *factor), hn::Load(d, test + pack * pack_size), sums[pack]);
  }
  for (int pack = 0; pack < Columns / pack_size; ++pack)
    hn::Store(sums[pack], d, load + column + pack * pack_size);
}

void piece_load_kernel(const Terms::Load& terms, const JetRows& jets, const PointResults& factors, bool adds,
                       double* load)
{
  const int width = padded(jets.nodes);
  int at = 0;
  for (; width - at == 3 * lanes || width - at > 4 * lanes; at += 3 * lanes)
    load_columns<3 * lanes>(terms, jets, factors, adds, at, load);
  for (; width - at >= 2 * lanes; at += 2 * lanes)
    load_columns<2 * lanes>(terms, jets, factors, adds, at, load);
  if (at < width)
    load_columns<lanes>(terms, jets, factors, adds, at, load);
}

/// Adds the transpose of `weights` times `Columns` columns of `rows` to those of `result`.
template <int Columns>
HWY_INLINE void spread_columns(const SparseRows& weights, const double* rows, std::ptrdiff_t width, double* result)
{
  const Doubles d;
  const Index *columns = weights.columns.data(), *offsets = weights.offsets.data(), count = weights.size();
  const double* shares = weights.weights.data();
  for (Index row = 0, entry = 0; row < count; ++row) {
    Pack sources[Columns / pack_size];
    for (int pack = 0; pack < Columns / pack_size; ++pack)
      sources[pack] = hn::Load(d, rows + row * width + pack * pack_size);
    for (const Index end = offsets[row + 1]; entry < end; ++entry) {
      const Pack share = hn::Set(d, shares[entry]);
      double* target = result + columns[entry] * width;
      for (int pack = 0; pack < Columns / pack_size; ++pack, target += pack_size)
        hn::Store(hn::MulAdd(share, sources[pack], hn::Load(d, target)), d, target);
    }
  }
}

HWY_INLINE void spread_rows(const SparseRows& weights, const double* rows, int width, double* result)
{
  int at = 0;
  for (; width - at == 3 * lanes || width - at > 4 * lanes; at += 3 * lanes)
    spread_columns<3 * lanes>(weights, rows + at, width, result + at);
  for (; width - at >= 2 * lanes; at += 2 * lanes)
    spread_columns<2 * lanes>(weights, rows + at, width, result + at);
  if (at < width)
    spread_columns<lanes>(weights, rows + at, width, result + at);
}

void lift_kernel(const SparseRows& weights, const double* child, Index parent_size, double* scratch, double* parent)
{
  const int child_stride = padded(weights.size()), parent_stride = padded(parent_size);
  double* half = scratch;
  double* turned = scratch + parent_stride * child_stride;
  std::fill(half, turned, 0.0);
  spread_rows(weights, child, child_stride, half);
  for (Index row = 0; row < weights.size(); ++row)
    for (int column = 0; column < parent_stride; ++column)
      turned[row * parent_stride + column] = half[column * child_stride + row];
  spread_rows(weights, turned, parent_stride, parent);
}

} // namespace subdiv::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace subdiv {

HWY_EXPORT(piece_matrix_kernel);
HWY_EXPORT(piece_load_kernel);
HWY_EXPORT(lift_kernel);

void piece_matrix(const Terms::Block& block, const JetRows& jets, const PointResults& factors, double* matrix)
{
  HWY_DYNAMIC_DISPATCH(piece_matrix_kernel)(block, jets, factors, matrix);
}

void piece_load(const Terms::Load& terms, const JetRows& jets, const PointResults& factors, bool adds, double* load)
{
  HWY_DYNAMIC_DISPATCH(piece_load_kernel)(terms, jets, factors, adds, load);
}

void lift_transposed(const SparseRows& weights, const double* child, Index parent_size, double* scratch, double* parent)
{
  HWY_DYNAMIC_DISPATCH(lift_kernel)(weights, child, parent_size, scratch, parent);
}

} // namespace subdiv
#endif
