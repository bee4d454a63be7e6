#include "forms/point_kernels.h"

#include "forms/symbol.h"
#include "surface/neighbourhood.h"
#include "surface/tile.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "forms/point_kernels.cxx"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace subdiv::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Doubles = hn::ScalableTag<double>;
using Pack = hn::Vec<Doubles>;
constexpr int pack_size = hn::MaxLanes(Doubles());

HWY_INLINE Pack combine(const std::array<double, 4>& weights, const Pack* packs)
{
  Pack sum = hn::Set(Doubles(), weights[0]) * packs[0];
  for (int term = 1; term < 4; ++term)
    sum = hn::MulAdd(hn::Set(Doubles(), weights[term]), packs[term], sum);
  return sum;
}

void interpolate_kernel(const LineTable& line, const double* coefficients, int derivatives, double* arrays)
{
  const Doubles d;
  const std::ptrdiff_t length = line.count * line.count * lanes;
  const bool second = derivatives > duu;
  for (int lane = 0; lane < lanes; lane += pack_size) {
    Pack slots[tile_size];
    for (int slot = 0; slot < tile_size; ++slot)
      slots[slot] = hn::Load(d, coefficients + slot * lanes + lane);
    const Pack offset = hn::Load(d, coefficients + tile_size * lanes + lane);
    for (int u = 0; u < line.count; ++u) {
      Pack rows[3][4];
      for (int j = 0; j < 4; ++j) {
        rows[0][j] = combine(line.splines[0][u], slots + 4 * j);
        rows[1][j] = combine(line.splines[1][u], slots + 4 * j);
        rows[2][j] = second ? combine(line.splines[2][u], slots + 4 * j) : hn::Zero(d);
      }
      for (int v = 0; v < line.count; ++v) {
        double* point = arrays + (v * line.count + u) * lanes + lane;
        hn::Store(combine(line.splines[0][v], rows[0]) + offset, d, point);
        hn::Store(combine(line.splines[0][v], rows[1]), d, point + du * length);
        hn::Store(combine(line.splines[1][v], rows[0]), d, point + dv * length);
        if (second) {
          hn::Store(combine(line.splines[0][v], rows[2]), d, point + duu * length);
          hn::Store(combine(line.splines[1][v], rows[1]), d, point + duv * length);
          hn::Store(combine(line.splines[2][v], rows[0]), d, point + dvv * length);
        }
      }
    }
  }
}

/// Three derivatives from `first` on of some columns, whose sums stay in registers.
template <int Columns>
HWY_INLINE void interpolate_columns(const NodeRows& table, const double* values, std::ptrdiff_t width, int first,
                                    double* arrays)
{
  const Doubles d;
  const std::ptrdiff_t points = table.points;
  for (int point = 0; point < points; point += pack_size) {
    Pack sums[Columns][3];
    for (auto& three : sums)
      for (Pack& sum : three)
        sum = hn::Zero(d);
    const double* row = table.first + first * points + point;
    for (Index node = 1; node <= table.nodes; ++node, row += table.derivatives * points)
      for (int column = 0; column < Columns; ++column)
        for (int derivative = 0; derivative < 3; ++derivative)
          sums[column][derivative] = hn::MulAdd(hn::Set(d, values[node * width + column]),
                                                hn::Load(d, row + derivative * points), sums[column][derivative]);
    for (int column = 0; column < Columns; ++column) {
      sums[column][0] += hn::Set(d, first == d0 ? values[column] : 0);
      for (int derivative = 0; derivative < 3; ++derivative)
        hn::Store(sums[column][derivative], d,
                  arrays + (column * derivative_count + first + derivative) * most_piece_points + point);
    }
  }
}

void interpolate_points_kernel(const NodeRows& table, const double* values, int width, int derivatives, double* arrays)
{
  constexpr std::ptrdiff_t per_column = derivative_count * most_piece_points;
  for (int first = 0; first < derivatives; first += 3) {
    int column = 0;
    for (; column + 3 <= width; column += 3)
      interpolate_columns<3>(table, values + column, width, first, arrays + column * per_column);
    for (; column < width; ++column)
      interpolate_columns<1>(table, values + column, width, first, arrays + column * per_column);
  }
}

struct Triple
{
  Pack x, y, z;
};

HWY_INLINE Pack dot(const Triple& a, const Triple& b)
{
  return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}

HWY_INLINE Triple cross(const Triple& a, const Triple& b)
{
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

HWY_INLINE Triple scaled(const Triple& a, Pack factor)
{
  return {a.x * factor, a.y * factor, a.z * factor};
}

HWY_INLINE Triple load_triple(const double* first, std::ptrdiff_t stride)
{
  return {hn::Load(Doubles(), first), hn::Load(Doubles(), first + stride), hn::Load(Doubles(), first + 2 * stride)};
}

HWY_INLINE void store_triple(const Triple& a, double* first, std::ptrdiff_t stride)
{
  hn::Store(a.x, Doubles(), first);
  hn::Store(a.y, Doubles(), first + stride);
  hn::Store(a.z, Doubles(), first + 2 * stride);
}

void measure_kernel(const GeometryRequest& request, const double* position, double* arrays)
{
  const Doubles d;
  const std::ptrdiff_t length = request.length, axis = derivative_count * length;
  for (int at = 0; at < request.rows * lanes; at += pack_size) {
    const Triple along_u = load_triple(position + du * length + at, axis);
    const Triple along_v = load_triple(position + dv * length + at, axis);
    const Triple across = cross(along_u, along_v);
    const Pack e = dot(along_u, along_u), f = dot(along_u, along_v), g = dot(along_v, along_v);
    const Pack computed_area = hn::Sqrt(dot(across, across));
    const auto has_area = computed_area > hn::Set(d, 1e-14) * (e + g);
    const Pack inverse = hn::IfThenElseZero(has_area, hn::Set(d, 1) / computed_area);
    const Pack weight = hn::Set(d, request.weights[at / lanes]);
    const Triple unit = scaled(across, inverse);

    double* out = arrays + at;
    hn::Store(hn::IfThenElseZero(has_area, weight * computed_area), d, out + weight_slot * length);
    store_triple(unit, out + normal_slot * length, length);
    store_triple(scaled(scaled({g, hn::Neg(f), e}, inverse), inverse), out + metric_slot * length, length);
    if (request.duals) {
      store_triple(scaled(cross(along_v, unit), inverse), out + dual_slot * length, length);
      store_triple(scaled(cross(unit, along_u), inverse), out + (dual_slot + 3) * length, length);
    }
    if (request.curvature) {
      const Pack l = dot(unit, load_triple(position + duu * length + at, axis));
      const Pack m = dot(unit, load_triple(position + duv * length + at, axis));
      const Pack n = dot(unit, load_triple(position + dvv * length + at, axis));
      hn::Store(((f + f) * m - g * l - e * n) * inverse * inverse, d, out + curvature_slot * length);
    }
  }
}

bool range_kernel(const double* values, int count, double& least, double& most)
{
  const Doubles d;
  Pack low = hn::Set(d, least), high = hn::Set(d, most), zero_if_finite = hn::Zero(d);
  for (int at = 0; at < count; at += pack_size) {
    const Pack value = hn::Load(d, values + at);
    low = hn::Min(low, value);
    high = hn::Max(high, value);
    zero_if_finite += value * hn::Zero(d);
  }
  least = hn::GetLane(hn::MinOfLanes(d, low));
  most = hn::GetLane(hn::MaxOfLanes(d, high));
  return hn::AllTrue(d, zero_if_finite == hn::Zero(d));
}

} // namespace subdiv::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace subdiv {

HWY_EXPORT(interpolate_kernel);
HWY_EXPORT(interpolate_points_kernel);
HWY_EXPORT(measure_kernel);
HWY_EXPORT(range_kernel);

LineTable::LineTable(int points) : count(points)
{
  const Rule rule = gauss_rule(points);
  for (int point = 0; point < points; ++point)
    for (int order = 0; order < 3; ++order)
      Eigen::RowVector4d::Map(splines[order][point].data()) = cubic_b_splines(rule.points[point]).row(order);
}

const LineTable& LineTable::of(int points)
{
  static const std::vector<LineTable> all = [] {
    std::vector<LineTable> tables;
    while (size_of(tables) < most_gauss_points)
      tables.emplace_back(size_of(tables) + 1);
    return tables;
  }();
  return all[points - 1];
}

void interpolate_tiles(const LineTable& line, const double* coefficients, int derivatives, double* arrays)
{
  HWY_DYNAMIC_DISPATCH(interpolate_kernel)(line, coefficients, derivatives, arrays);
}

void interpolate_points(const NodeRows& table, const double* values, int width, int derivatives, double* arrays)
{
  HWY_DYNAMIC_DISPATCH(interpolate_points_kernel)(table, values, width, derivatives, arrays);
}

void measure_points(const GeometryRequest& request, const double* position, double* arrays)
{
  HWY_DYNAMIC_DISPATCH(measure_kernel)(request, position, arrays);
}

bool extend_range(const double* values, int count, double& least, double& most)
{
  return HWY_DYNAMIC_DISPATCH(range_kernel)(values, count, least, most);
}

} // namespace subdiv
#endif
