#include "surface/where.h"

#include "expression/evaluate_at.h"
#include "surface/limit_surface.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

namespace subdiv {
namespace {

/// Gives coordinates the values that a user would write for them, so that <= and >= hold where they should.
/// Rounding all of them would not do: it would move one that is exactly 1/3 or pi.
class Unrounder
{
public:
  /// `extent` is the largest magnitude among the coordinates.
  explicit Unrounder(double extent)
      : noise_(1e-14 * extent), double_scale_(scale_for(10, extent)), float_scale_(scale_for(6, extent))
  {
  }

  /// The short decimal that `value` differs from only by rounding, or else `control` if that is as near.
  double operator()(double value, double control) const
  {
    if (const double decimal = rounded(value, double_scale_); std::abs(decimal - value) <= noise_)
      value = decimal;
    else if (std::abs(control - value) <= noise_)
      value = control;
    // Most of ParaView's sources make single-precision points, in which 0.7 is 0.699999988.
    const double decimal = rounded(value, float_scale_);
    const bool is_float = std::abs(decimal) <= std::numeric_limits<float>::max() &&
                          std::abs(static_cast<float>(decimal) - value) <= noise_;
    return is_float ? decimal : value;
  }

private:
  static double scale_for(int digits, double extent)
  {
    return std::pow(10.0, std::max(digits - std::ceil(std::log10(extent)), 0.0));
  }
  static double rounded(double value, double scale) { return std::round(value * scale) / scale; }

  double noise_, double_scale_, float_scale_;
};

} // namespace

Scope scope_of(const ControlMesh& mesh)
{
  Scope scope;
  for (const auto* arrays : {&mesh.point_arrays, &mesh.face_arrays})
    for (const Array& array : *arrays)
      scope.arrays.push_back({array.name, static_cast<int>(array.values.cols()), array.value_names});
  scope.near_tolerance = 1e-6 * mesh.size();
  return scope;
}

Where::Where(const ControlMesh& mesh, Context& context) : mesh_(mesh)
{
  if (mesh.faces.size() == 0)
    return;
  const Tessellation limit = limit_surface(mesh, {0}, context);
  positions_ = limit.points(limit.faces.items, Eigen::all);
  normals_ = limit.point_arrays.front().values(limit.faces.items, Eigen::all);
  positions_ =
      positions_.binaryExpr(mesh.points(mesh.faces.items, Eigen::all), Unrounder(positions_.cwiseAbs().maxCoeff()));
  normals_ = normals_.binaryExpr(normals_, Unrounder(1));
}

std::string Where::cage_hint(const std::function<bool(const Where&)>& picks_any) const
{
  Where on_cage = *this;
  const Points controls = mesh_.points(mesh_.faces.items, Eigen::all);
  on_cage.positions_ = controls.binaryExpr(controls, Unrounder(controls.cwiseAbs().maxCoeff()));
  try {
    if (picks_any(on_cage))
      return " It would pick some in the coordinates of the control mesh, but x, y and z are those of the limit "
             "surface, which does not pass through the control points. Use the limit's coordinates, or select the "
             "place and use Mark Region.";
  } catch (const InputError&) {
    // It is not a number there.
  }
  return "";
}

Vector Where::evaluate(const Expression& expression, const std::vector<Site>& sites) const
{
  const Lists& faces = mesh_.faces;
  std::vector<Index> corner_faces;
  for (Index face = 0; face < faces.size(); ++face)
    corner_faces.resize(faces.offsets[face + 1], face);

  std::vector<std::function<double(Site)>> variables;
  for (const Points* vectors : {&positions_, &normals_})
    for (int axis = 0; axis < 3; ++axis)
      variables.emplace_back([=](Site site) { return (*vectors)(site.corner, axis); });
  variables.emplace_back([](Site) { return 0.0; });
  for (const Array& array : mesh_.point_arrays)
    for (int column = 0; column < array.values.cols(); ++column)
      variables.emplace_back([&, column](Site site) { return array.values(faces.items[site.corner], column); });
  for (const Array& array : mesh_.face_arrays) {
    const Array* on_tags = nullptr;
    for (const Array& other : mesh_.tag_arrays)
      if (other.name == array.name && other.values.cols() == array.values.cols())
        on_tags = &other;
    for (int column = 0; column < array.values.cols(); ++column)
      variables.emplace_back([&, on_tags, column](Site site) {
        if (site.tag == Site::its_face || !on_tags)
          return array.values(corner_faces[site.corner], column);
        return site.tag == Site::nowhere ? std::numeric_limits<double>::quiet_NaN() : on_tags->values(site.tag, column);
      });
  }
  return evaluate_at(expression, size_of(sites), [&](int index, Index site) { return variables[index](sites[site]); });
}

std::vector<bool> Where::holds(const std::string& source, const std::string& label) const
{
  std::vector<Site> sites(mesh_.faces.items.size());
  for (Index corner = 0; corner < size_of(sites); ++corner)
    sites[corner] = {corner, Site::its_face};
  const Vector values = evaluate(parse(source, label, scope_of(mesh_)), sites);
  std::vector<bool> result(sites.size());
  for (Index corner = 0; corner < values.size(); ++corner) {
    if (std::isnan(values[corner]))
      throw InputError(text(label, ", \"", source, "\", is not a number at (", positions_(corner, 0), ", ",
                            positions_(corner, 1), ", ", positions_(corner, 2),
                            "). It must be a number at every vertex."));
    result[corner] = values[corner] != 0;
  }
  return result;
}

std::vector<bool> Where::pick(const std::string& source, const std::string& label, Index count,
                              const std::vector<Candidate>& candidates) const
{
  std::vector<bool> picked(count);
  if (!mesh_.tags.empty()) {
    std::vector<Site> sites;
    for (const Candidate& candidate : candidates)
      for (const Index tag : {candidate.tag, Site::nowhere})
        for (const Index corner : {candidate.first_corner, candidate.second_corner})
          sites.push_back({corner, tag});
    const Vector values = evaluate(parse(source, label, scope_of(mesh_)), sites);
    const auto both_hold = [&](Index site) { return std::abs(values[site]) > 0 && std::abs(values[site + 1]) > 0; };
    // An item is as it would be without a tag, unless one of its tags makes a difference: so == and != are opposites.
    std::vector<bool> decided(count);
    for (Index index = 0; index < size_of(candidates); ++index)
      if (const Index item = candidates[index].item; !decided[item]) {
        decided[item] = both_hold(4 * index) != both_hold(4 * index + 2);
        picked[item] = both_hold(4 * index) || (picked[item] && !decided[item]);
      }
    if (std::find(decided.begin(), decided.end(), true) != decided.end())
      return picked;
    picked.assign(count, false);
  }
  const std::vector<bool> at_corner = holds(source, label);
  for (const Candidate& candidate : candidates)
    if (at_corner[candidate.first_corner] && at_corner[candidate.second_corner])
      picked[candidate.item] = true;
  return picked;
}

std::vector<bool> Where::edges(const std::string& source, const std::string& label) const
{
  std::multimap<std::pair<Index, Index>, Index> tags_on;
  for (Index tag = 0; tag < size_of(mesh_.tags); ++tag)
    tags_on.emplace(std::minmax(mesh_.tags[tag].from, mesh_.tags[tag].to), tag);
  const Lists& faces = mesh_.faces;
  std::vector<Candidate> candidates;
  for (Index face = 0; face < faces.size(); ++face)
    for (Index corner = faces.offsets[face]; corner < faces.offsets[face + 1]; ++corner) {
      const Index next = corner + 1 < faces.offsets[face + 1] ? corner + 1 : faces.offsets[face];
      candidates.push_back({corner, corner, next, Site::nowhere});
      for (auto [entry, end] = tags_on.equal_range(std::minmax(faces.items[corner], faces.items[next])); entry != end;
           ++entry)
        candidates.push_back({corner, corner, next, entry->second});
    }
  return pick(source, label, size_of(faces.items), candidates);
}

std::vector<bool> Where::vertices(const std::string& source, const std::string& label) const
{
  std::vector<Candidate> candidates;
  std::vector<Index> corner_at(mesh_.vertex_count());
  for (Index corner = 0; corner < size_of(mesh_.faces.items); ++corner) {
    corner_at[mesh_.faces.items[corner]] = corner;
    candidates.push_back({mesh_.faces.items[corner], corner, corner, Site::nowhere});
  }
  for (Index tag = 0; tag < size_of(mesh_.tags); ++tag)
    for (const Index vertex : {mesh_.tags[tag].from, mesh_.tags[tag].to})
      candidates.push_back({vertex, corner_at[vertex], corner_at[vertex], tag});
  return pick(source, label, mesh_.vertex_count(), candidates);
}

} // namespace subdiv
