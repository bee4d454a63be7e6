#include "space/result_display.h"

#include "expression/evaluate_at.h"

namespace subdiv {
namespace {

bool has_finer_elements(const SolvedField& solved)
{
  return solved.field.space->cells().back().level > solved.levels;
}

/// The field has no values inside a region, so they come from the region's own formulas.
/// Points that the field has too keep its gradient, which shows what flows into the region.
void fill_region(const SolvedField& solved, const SolvedField::Region& region, const std::vector<Index>& points,
                 const std::vector<Index>& faces, const std::vector<char>& in_field, Tessellated& shown)
{
  const auto values_of = [&](const Expression& formula) {
    return evaluate_at(formula, size_of(points),
                       [&](int index, Index at) { return variable_at(shown, solved, index, points[at], faces[at]); });
  };
  const Points normals = shown.surface.point_arrays.front().values(points, Eigen::all);
  for (Index component = 0; component < size_of(region.values); ++component) {
    const Vector held = values_of(region.values[component]);
    for (Index at = 0; at < held.size(); ++at)
      if (const auto place = shown.surface.points.row(points[at]); !std::isfinite(held[at]))
        throw InputError(text(region.label, " is not finite at (", place[0], ", ", place[1], ", ", place[2],
                              "). It must be a finite number all over the region."));
    shown.function(points, component) = held;
    Points slopes(points.size(), 3);
    for (int axis = 0; axis < 3; ++axis)
      slopes.col(axis) = values_of(region.values[component].derivative(variable::x + axis));
    slopes -= normals.cwiseProduct(slopes).rowwise().sum().asDiagonal() * normals;
    slopes = slopes.array().isFinite().select(slopes, 0);
    for (Index at = 0; at < size_of(points); ++at)
      if (!in_field[points[at]])
        shown.gradient.row(points[at]).segment<3>(3 * component) = slopes.row(at);
  }
}

/// A point on a border has the value of the region, or of the later one of two.
void fill_regions(const ControlMesh& mesh, const SolvedField& solved, Tessellated& shown)
{
  std::vector<Index> region_of_face(mesh.faces.size(), no_index);
  for (Index region = 0; region < size_of(solved.regions); ++region)
    for (const Index face : solved.regions[region].faces)
      region_of_face[face] = region;
  const Tessellation& surface = shown.surface;
  std::vector<char> in_field(surface.points.rows()), done(in_field.size());
  for (Index polygon = 0; polygon < surface.faces.size(); ++polygon)
    if (region_of_face[surface.control_face[polygon]] == no_index)
      for (const Index point : surface.faces[polygon])
        in_field[point] = 1;

  for (Index region = size_of(solved.regions) - 1; region >= 0; --region) {
    std::vector<Index> points, faces;
    for (Index polygon = 0; polygon < surface.faces.size(); ++polygon)
      for (const Index point : surface.faces[polygon])
        if (const Index face = surface.control_face[polygon];
            region_of_face[face] == region && !std::exchange(done[point], 1)) {
          points.push_back(point);
          faces.push_back(face);
        }
    fill_region(solved, solved.regions[region], points, faces, in_field, shown);
  }
}

} // namespace

// Enough polygons to look smooth, and to show the elements unless they are too many to draw.
int shown_level(const ControlMesh& mesh, const SolvedField& solved, int wanted)
{
  int level = wanted == -1 ? 0 : wanted;
  while (wanted == -1 && faces_after(mesh.faces, level + 1) <= (level < solved.levels    ? 1.1e6
                                                                : level == solved.levels ? 2.5e5
                                                                                         : 4e4))
    ++level;
  return has_finer_elements(solved) && level >= 0 ? std::max(level, solved.levels) : level;
}

Tessellated tessellate_result(const ControlMesh& mesh, const SolvedField& solved, int level, Context& context,
                              const DisplayPart& part)
{
  level = shown_level(mesh, solved, level);
  require_tessellation_fits(mesh, "DisplayLevel", level, part.share);
  // Each component has a value and a gradient, and is copied once.
  if (solved.field.components() > 1)
    require_memory(40 * faces_after(mesh.faces, level) * solved.field.components(), "Showing the result",
                   "Lower DisplayLevel.");
  Tessellated shown = tessellate(
      mesh, solved.field, {level, true, part.shows_elements || has_finer_elements(solved), 0, part.faces}, context);
  if (!solved.regions.empty())
    fill_regions(mesh, solved, shown);
  Matrix levels(shown.surface.faces.size(), 1);
  Index end = shown.surface.faces.size();
  for (auto piece = shown.pieces.rbegin(); piece != shown.pieces.rend(); end = piece++->first_polygon)
    levels.middleRows(piece->first_polygon, end - piece->first_polygon)
        .setConstant(std::max(piece->cell.level, solved.levels));
  shown.surface.face_arrays.push_back({"RefinementLevel", std::move(levels)});
  return shown;
}

Tessellation display(const ControlMesh& mesh, const SolvedField& solved, int level, Context& context)
{
  context.stage("Evaluating the limit surface", 0.85, 1);
  Tessellated shown = tessellate_result(mesh, solved, level, context);
  int first = 0;
  for (const SolvedField::Part& part : solved.parts) {
    add_result({part.name, shown.function.middleCols(first, part.components)}, shown.surface.point_arrays, context);
    first += part.components;
  }
  return std::move(shown.surface);
}

double variable_at(const Tessellated& shown, const SolvedField& solved, int variable, Index point, Index control_face)
{
  if (variable <= variable::z)
    return shown.surface.points(point, variable);
  if (variable <= variable::nz)
    return shown.surface.point_arrays.front().values(point, variable - variable::nx);
  if (variable == variable::t)
    return solved.time;
  const Eigen::Index column = variable - variable::first_array;
  return column < shown.data.cols()
             ? shown.data(point, column)
             : solved.field.space->surface().face_data()(control_face, column - shown.data.cols());
}

void add_result(Array result, std::vector<Array>& arrays, Context& context)
{
  const auto same_name = [&](const Array& array) { return array.name == result.name; };
  if (const auto old = std::find_if(arrays.begin(), arrays.end(), same_name); old != arrays.end()) {
    context.note(text("Replaced the input's point array ", result.name, " by the result of that name."));
    arrays.erase(old);
  }
  arrays.push_back(std::move(result));
}

} // namespace subdiv
