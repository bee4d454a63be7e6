#include "forms/tile_batch.h"

#include "surface/tile.h"

namespace subdiv {
namespace {

/// The slots and the offset.
constexpr std::size_t coefficients_per_column = std::size_t{tile_size + 1} * lanes;

void copy_to_lane(const NodeValues& nodes, double* lane)
{
  for (int column = 0; column < nodes.width(); ++column, lane += coefficients_per_column) {
    for (int slot = 0; slot < tile_size; ++slot)
      lane[slot * lanes] = nodes.values()[slot * nodes.width() + column];
    lane[tile_size * lanes] = nodes.offset()[column];
  }
}

} // namespace

TileBatch::TileBatch(const Space& space, const Formulas& formulas, const Bindings& bindings, int gauss_points)
    : space_(space), plain_table_(tile_patch(0).table({Sampling::Kind::gauss, gauss_points})),
      line_(LineTable::of(gauss_points)), batch_(&space.surface(), formulas, bindings, plain_table_.points(), 1),
      geometry_((3 + batch_.data_columns().size()) * coefficients_per_column),
      functions_(batch_.function_columns().size() * coefficients_per_column)
{
}

TileBatch::Element& TileBatch::open(Index element)
{
  Element& lane = elements_[used_++];
  lane.number = element;
  lane.functions = &space_.patch(element);
  lane.extraction.clear();
  return lane;
}

void TileBatch::take_points(const TilePoints& points, const Eigen::RowVector3d& origin)
{
  for (int axis = 0; axis < 3; ++axis) {
    double* lane = &geometry_[axis * coefficients_per_column + used_ - 1];
    const double first = points[0][axis];
    for (int slot = 0; slot < tile_size; ++slot)
      lane[slot * lanes] = points[slot][axis] - first;
    lane[tile_size * lanes] = origin[axis] + first;
  }
}

void TileBatch::take_nodes(const NodeValues& geometry, const NodeValues& functions)
{
  copy_to_lane(geometry, &geometry_[used_ - 1]);
  if (functions.width() > 0)
    copy_to_lane(functions, &functions_[used_ - 1]);
}

// Lanes that are not in use repeat the first.
void TileBatch::compute(int used)
{
  const int points = plain_table_.points();
  const auto interpolate = [&](Buffer<double>& coefficients, int derivatives, double* arrays) {
    for (std::size_t row = 0; used < lanes && row < coefficients.size(); row += lanes)
      std::fill_n(&coefficients[row + used], lanes - used, coefficients[row]);
    for (std::size_t column = 0; column * coefficients_per_column < coefficients.size(); ++column)
      interpolate_tiles(line_, &coefficients[column * coefficients_per_column], derivatives,
                        arrays + column * derivative_count * points * lanes);
  };
  interpolate(geometry_, batch_.geometry_derivatives(), batch_.geometry(0, 0, d0));
  interpolate(functions_, batch_.function_derivatives(), batch_.function(0, 0, d0));
  batch_.measure(0, plain_table_.weights(), points, false);
  std::array<Index, lanes> control_faces, numbers;
  for (int lane = 0; lane < lanes; ++lane) {
    numbers[lane] = elements_[lane < used ? lane : 0].number;
    control_faces[lane] = space_.control_face(numbers[lane]);
  }
  batch_.read_faces(0, control_faces.data(), numbers.data(), lanes, points * lanes);
  batch_.compute(points * lanes);
}

JetRows TileBatch::jets_of(const Patch& functions) const
{
  const Table& table = functions.is_plain() ? plain_table_ : functions.table({Sampling::Kind::gauss, line_.count});
  return {table.at_point(d0, 0), table.points(), table.nodes(), functions.is_plain() ? &line_ : nullptr};
}

} // namespace subdiv
