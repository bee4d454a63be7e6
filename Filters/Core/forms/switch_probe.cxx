#include "forms/switch_probe.h"

#include <Eigen/LU>

namespace subdiv {

SwitchProbe::SwitchProbe(const Surface& surface, const Formulas& formulas, const Batch& batch)
    : rule_(formulas.switches)
{
  const double extent = surface.origin().cwiseAbs().maxCoeff() + surface.points(0).cwiseAbs().maxCoeff();
  for (const int index : formulas.switches.variables()) {
    const Symbol symbol = Symbol::of(index);
    const bool is_normal = index >= variable::nx && index <= variable::nz;
    const int column = batch.geometry_column(symbol);
    variables_.push_back({batch.input(symbol), column, column < 0 && !is_normal && symbol.kind != Symbol::Kind::given,
                          index <= variable::z ? 1e-14 * extent
                          : is_normal          ? 1e-10
                                               : 0});
    has_all_from_nodes_ = has_all_from_nodes_ && (column >= 0 || variables_.back().is_constant_on_faces);
  }
  box_.resize(variables_.size());
  nets_.resize(variables_.size());
  const Rule gauss = gauss_rule(gauss_points);
  Eigen::Matrix4d bernstein;
  for (int point = 0; point < gauss_points; ++point) {
    const double t = gauss.points[point], s = 1 - t;
    bernstein.row(point) << s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t;
  }
  to_bezier_ = bernstein.inverse();
}

Interval SwitchProbe::settled(Interval range, const Variable& variable)
{
  return range.high - range.low <= variable.noise + 1e-14 * range.magnitude() ? Interval{range.low, range.low} : range;
}

Interval SwitchProbe::range_at_points(const Variable& variable, int count)
{
  const auto [least, most] = std::minmax_element(variable.values, variable.values + count);
  return settled({*least, *most}, variable);
}

bool SwitchProbe::may_switch(const NodeValues& geometry, Index count)
{
  std::transform(variables_.begin(), variables_.end(), box_.begin(), [&](const Variable& variable) {
    if (variable.column < 0)
      return variable.is_constant_on_faces ? Interval{variable.values[0], variable.values[0]} : Interval();
    const double *values = geometry.values() + variable.column, offset = geometry.offset()[variable.column];
    Interval range{values[0], values[0]};
    for (std::ptrdiff_t node = 1; node < count; ++node)
      range = hull(range, {values[node * geometry.width()], values[node * geometry.width()]});
    return settled({offset + range.low, offset + range.high}, variable);
  });
  return rule_.may_switch(box_);
}

bool SwitchProbe::may_switch_near_points()
{
  for (std::size_t at = 0; at < box_.size(); ++at)
    if (variables_[at].column < 0) {
      const auto [low, high] = range_at_points(variables_[at], gauss_points * gauss_points);
      box_[at] = {low - (high - low) / 2, high + (high - low) / 2};
    }
  return rule_.may_switch(box_);
}

const std::vector<RulePoint>& SwitchProbe::cut(int dimensions, int points)
{
  for (std::size_t at = 0; at < nets_.size(); ++at) {
    const double* values = variables_[at].values;
    auto net = Eigen::Matrix4d::Map(nets_[at].data());
    if (range_at_points(variables_[at], dimensions == 1 ? gauss_points : gauss_points * gauss_points).is_point())
      net.setZero();
    else if (dimensions == 1)
      net.colwise() = to_bezier_ * (Eigen::Array4d::Map(values) - values[0]).matrix();
    else
      net = to_bezier_ * (Eigen::Array44d::Map(values) - values[0]).matrix() * to_bezier_.transpose();
    net.array() += values[0];
  }
  return rule_.points(nets_, dimensions, points);
}

void warn_of_dense_switches(Context& context)
{
  context.warn("A formula switches too often inside one element for the quadrature to follow, so it is only sampled "
               "there. Raise Levels, or replace the fine pattern by its mean.");
}

} // namespace subdiv
