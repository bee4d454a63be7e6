#include "forms/batch.h"

#include "surface/tile.h"

#include <set>

namespace subdiv {
namespace {

std::vector<Expression> with_requirements(std::vector<Expression> results, const Integration& integration)
{
  for (const Requirement& requirement : integration.requirements)
    results.push_back(requirement.value);
  return results;
}

std::vector<int> variables_of(const std::vector<Expression>& expressions)
{
  std::set<int> used;
  for (const Expression& expression : expressions)
    for (const int index : expression.variables())
      used.insert(index);
  return {used.begin(), used.end()};
}

/// Those of `used` among the `count` from `first`, counted from there.
std::vector<int> used_among(const std::vector<int>& used, int first, Eigen::Index count)
{
  std::vector<int> among;
  for (const int index : used)
    if (index >= first && index < first + count)
      among.push_back(index - first);
  return among;
}

std::vector<double> weights_of(Sampling sampling)
{
  const double* weights = tile_patch(0).table(sampling).weights();
  return {weights, weights + sampling.points()};
}

bool meets(Requirement::Sign sign, double value)
{
  return sign == Requirement::Sign::any || value > 0 || (value == 0 && sign == Requirement::Sign::not_negative);
}

} // namespace

Batch::Batch(const Surface& surface, const std::vector<Expression>& results, const Integration& integration,
             Sampling::Kind kind)
    : surface_(surface), integration_(integration), sampling_{kind, integration.quadrature.gauss_points},
      variables_(surface), expressions_(with_requirements(results, integration)), used_(variables_of(expressions_)),
      data_columns_(used_among(used_, variable::first_array, surface.point_data(0).cols())), line_(sampling_.count),
      weights_(weights_of(sampling_)),
      request_{points(), weights_.data(),
               kind == Sampling::Kind::gauss_side ||
                   !used_among(used_, variables_.index_of(Variables::dual_slot), 6).empty(),
               !used_among(used_, variables_.index_of(Variables::curvature_slot), 1).empty()},
      geometry_(3 + size_of(data_columns_), request_.curvature ? derivative_count : duu, points()),
      functions_(integration.functions ? static_cast<int>(integration.functions->cols()) : 0, duu, points()),
      program_(expressions_), geometric_(Variables::geometric_count * points() * lanes, 0),
      ranges_(integration.requirements.size())
{
  bind_variables();
}

void Batch::bind_variables()
{
  const int length = points() * lanes;
  const int first_face_column = variable::first_array + static_cast<int>(surface_.point_data(0).cols());
  const std::vector<int> face_columns = used_among(used_, first_face_column, surface_.face_data().cols());
  storage_.assign((1 + face_columns.size() + expressions_.size()) * length, integration_.time);
  double* free = storage_.data();
  const auto next_array = [&] { return std::exchange(free, free + length); };

  inputs_.resize(variables_.index_of_function(functions_.nodes.width(), d0));
  inputs_[variable::t] = next_array();
  for (int axis = 0; axis < 3; ++axis) {
    inputs_[variable::x + axis] = geometry_.array(axis, d0);
    inputs_[variable::nx + axis] = geometric(Variables::normal_slot + axis);
  }
  for (int column = 0; column < size_of(data_columns_); ++column)
    inputs_[variable::first_array + data_columns_[column]] = geometry_.array(3 + column, d0);
  for (const int column : face_columns)
    inputs_[first_face_column + column] = face_columns_.emplace_back(column, next_array()).second;
  for (int slot = 0; slot < Variables::geometric_count; ++slot)
    inputs_[variables_.index_of(slot)] = geometric(slot);
  for (int function = 0; function < functions_.nodes.width(); ++function)
    for (const int derivative : {d0, du, dv})
      inputs_[variables_.index_of_function(function, derivative)] = functions_.array(function, derivative);
  while (results_.size() < expressions_.size())
    results_.push_back(next_array());
}

int Batch::add(const Patch& geometry_patch, const Patch& function_patch, int side, Index data_face)
{
  const Sampling sampling{sampling_.kind, sampling_.count, side};
  geometry_.take(size_, geometry_patch, sampling);
  if (functions_.nodes.width() > 0)
    functions_.take(size_, function_patch, sampling);
  sides_[size_] = side;
  faces_[size_] = data_face;
  return size_++;
}

void Batch::evaluate()
{
  const int length = points() * lanes;
  std::fill(sides_.begin() + size_, sides_.end(), sides_[0]);
  std::fill(faces_.begin() + size_, faces_.end(), faces_[0]);
  geometry_.evaluate(line_, size_);
  functions_.evaluate(line_, size_);
  size_ = 0;
  measure_points(request_, geometry_.array(0, d0), geometric_.data());
  if (sampling_.kind == Sampling::Kind::gauss_side)
    measure_sides();
  for (const auto& [column, array] : face_columns_)
    for (int at = 0; at < length; ++at)
      array[at] = surface_.face_data()(faces_[at % lanes], column);
  program_.evaluate(inputs_.data(), length, results_.data());

  for (std::size_t index = 0; index < ranges_.size(); ++index) {
    const Requirement& requirement = integration_.requirements[index];
    const double* values = results_[results_.size() - ranges_.size() + index];
    Range& range = ranges_[index];
    if (!extend_range(values, length, range.least, range.most) || !meets(requirement.sign, range.least))
      blame(requirement, values);
  }
}

void Batch::measure_sides()
{
  for (int at = 0; at < points() * lanes; ++at) {
    const int side = sides_[at % lanes];
    const bool along_u = side % 2 == 0;
    Eigen::Vector3d tangent, outward;
    for (int axis = 0; axis < 3; ++axis) {
      tangent[axis] = geometry_.array(axis, along_u ? du : dv)[at];
      outward[axis] = geometric(Variables::dual_slot + (along_u ? 3 : 0) + axis)[at];
    }
    outward = outward.normalized() * (side == 1 || side == 2 ? 1 : -1);
    geometric(Variables::weight_slot)[at] = weights_[at / lanes] * tangent.norm();
    for (int axis = 0; axis < 3; ++axis)
      geometric(Variables::conormal_slot + axis)[at] = outward[axis];
  }
}

void Batch::blame(const Requirement& requirement, const double* values) const
{
  int at = 0;
  while (std::isfinite(values[at]) && meets(requirement.sign, values[at]))
    ++at;
  const char* must = !std::isfinite(values[at])                        ? "a finite number"
                     : requirement.sign == Requirement::Sign::positive ? "positive"
                                                                       : "zero or more";
  throw InputError(text(requirement.label, " is ", std::isnan(values[at]) ? "not a number" : text(values[at]), " at (",
                        inputs_[variable::x][at], ", ", inputs_[variable::y][at], ", ", inputs_[variable::z][at], ")",
                        integration_.time == 0 ? "" : text(" and t = ", integration_.time), ". It must be ", must,
                        " everywhere on the surface."));
}

} // namespace subdiv
