#include "base/memory.h"
#include "equations/model.h"
#include "equations/modes.h"
#include "equations/solution.h"
#include "expression/evaluate_at.h"
#include "space/result_display.h"

#include <numeric>

namespace subdiv {
namespace {

/// Evaluates formulas at points of a tessellation.
class PointValues
{
public:
  PointValues(const Solution& solution, const Tessellated& shown) : solution_(solution), shown_(shown) {}

  /// `faces` has a control face for each point, if the formula uses face arrays.
  Vector at(const Expression& formula, const std::vector<Index>& points, const std::vector<Index>& faces = {}) const
  {
    return evaluate_at(formula, size_of(points), [&](int index, Index position) {
      const Index point = points[position];
      const Eigen::Index column = index - variable::first_array;
      if (index <= variable::z)
        return shown_.surface.points(point, index);
      if (index <= variable::nz)
        return shown_.surface.point_arrays.front().values(point, index - variable::nx);
      if (index == variable::t)
        return solution_.time;
      return column < shown_.data.cols()
                 ? shown_.data(point, column)
                 : solution_.space->surface().face_data()(faces[position], column - shown_.data.cols());
    });
  }

private:
  const Solution& solution_;
  const Tessellated& shown_;
};

/// The solution has no values inside a Dirichlet region, so they come from the region's own formula.
void fill_regions(const Solution& solution, Tessellated& shown)
{
  const Model& model = *solution.model;
  if (model.domain.empty())
    return;
  const Tessellation& surface = shown.surface;
  std::vector<char> done(surface.points.rows());
  for (Index polygon = 0; polygon < surface.faces.size(); ++polygon)
    if (model.domain[surface.control_face[polygon]])
      for (const Index point : surface.faces[polygon])
        done[point] = 1;

  const PointValues values(solution, shown);
  for (Index row = size_of(model.dirichlet) - 1; row >= model.first_region; --row) {
    std::vector<Index> points, faces;
    for (Index polygon = 0; polygon < surface.faces.size(); ++polygon)
      for (const Index point : surface.faces[polygon])
        if (const Index face = surface.control_face[polygon];
            model.picks.faces[face].row == row - model.first_region && !std::exchange(done[point], 1)) {
          points.push_back(point);
          faces.push_back(face);
        }
    const Requirement& value = model.dirichlet[row].value;
    const Vector held = values.at(value.value, points, faces);
    for (Index position = 0; position < held.size(); ++position)
      if (!std::isfinite(held[position]))
        throw InputError(text(value.label, " is not finite at (", surface.points(points[position], 0), ", ",
                              surface.points(points[position], 1), ", ", surface.points(points[position], 2),
                              "). It must be a finite number all over the region."));
    shown.function(points, 0) = held;
    const VectorExpression gradient = surface_gradient(value.value);
    for (int axis = 0; axis < 3; ++axis)
      shown.gradient(points, axis) = values.at(gradient[axis], points, faces).unaryExpr([](double slope) {
        return std::isfinite(slope) ? slope : 0;
      });
  }
}

void add_element_arrays(const Solution& solution, Tessellated& shown)
{
  const Space& space = *solution.space;
  const Index count = shown.surface.faces.size();
  Matrix levels(count, 1), errors(solution.estimated_error ? count : 0, 1);
  for (Index index = 0; index < size_of(shown.pieces); ++index) {
    const DisplayMesh::Piece& piece = shown.pieces[index];
    const Index length =
        (index + 1 < size_of(shown.pieces) ? shown.pieces[index + 1].first_polygon : count) - piece.first_polygon;
    levels.middleRows(piece.first_polygon, length).setConstant(std::max(piece.cell.level, solution.levels));
    if (solution.estimated_error) {
      const Index element = space.element_of(piece.cell);
      errors.middleRows(piece.first_polygon, length)
          .setConstant(element == no_index ? 0 : solution.element_errors[element]);
    }
  }
  shown.surface.face_arrays.push_back({"RefinementLevel", std::move(levels)});
  if (solution.estimated_error)
    shown.surface.face_arrays.push_back({"EstimatedError", std::move(errors)});
}

bool is_locally_refined(const Solution& solution)
{
  return solution.estimated_error || solution.space->cells().back().level > solution.levels;
}

int shown_level(const Solution& solution, int wanted_level)
{
  const int level = wanted_level == -1 ? smooth_light_level(solution.model->mesh, solution.levels) : wanted_level;
  return is_locally_refined(solution) && level >= 0 ? std::max(level, solution.levels) : level;
}

Tessellated tessellate_solution(const Solution& solution, int wanted_level, Context& context)
{
  const Model& model = *solution.model;
  const int level = shown_level(solution, wanted_level);
  const OwnedFaces owned = model.subdomain->owned_faces();
  require_tessellation_fits(model.mesh, "DisplayLevel", level, owned.share);
  return tessellate(model.mesh, Field{solution.space, solution.coefficients},
                    {level, true, is_locally_refined(solution), 0, owned.faces}, context);
}

} // namespace

Tessellation display(const Solution& solution, const DisplayOptions& options, Context& context)
{
  context.stage("Evaluating the limit surface", 0.85, 1);
  const Model& model = *solution.model;
  Tessellated shown = tessellate_solution(solution, options.level, context);
  fill_regions(solution, shown);
  add_element_arrays(solution, shown);

  std::vector<Array> results;
  if (model.exact) {
    std::vector<Index> all(shown.surface.points.rows());
    std::iota(all.begin(), all.end(), 0);
    Vector exact = PointValues(solution, shown).at(model.exact->value, all);
    if (const double singular = model.subdomain->total((!exact.array().isFinite()).cast<double>().sum());
        singular > 0) {
      context.note(text("Exact solution is not finite at ", counted(std::llround(singular), "point"),
                        ", where Exact shows the computed value."));
      exact = exact.array().isFinite().select(exact, shown.function.col(0));
    }
    results = {{"Exact", exact}, {"Error", shown.function.col(0) - exact}};
  }
  results.push_back({"Gradient", std::move(shown.gradient)});
  const auto named = [](const std::string& name) { return [&name](const Array& array) { return array.name == name; }; };
  if (without_spaces(options.result_name).empty() || options.result_name == "Normals" ||
      std::any_of(results.begin(), results.end(), named(options.result_name)))
    throw InputError(text("ResultName \"", options.result_name,
                          "\" is blank, or is the name of another output array. Choose another, such as u."));
  results.push_back({options.result_name, std::move(shown.function)});

  for (Array& result : results)
    add_result(std::move(result), shown.surface.point_arrays, context);
  model.subdomain->match_borders(shown.surface, shown_level(solution, options.level));
  return std::move(shown.surface);
}

Tessellation display(const Modes& modes, int level, Context& context)
{
  Solution solution;
  solution.model = modes.model;
  solution.space = modes.space;
  solution.levels = modes.levels;
  const Index count = size_of(modes.pairs.values);
  Tessellation surface;
  for (Index mode = 0; mode < count; ++mode) {
    context.stage("Evaluating the modes", 0.85 + 0.15 * mode / count, 0.85 + 0.15 * (mode + 1) / count);
    solution.coefficients = modes.pairs.vectors.col(mode);
    Tessellated shown = tessellate_solution(solution, level, context);
    if (mode == 0) {
      add_element_arrays(solution, shown);
      surface = std::move(shown.surface);
      require_memory(8.0 * count * static_cast<double>(surface.points.rows()), "Showing the modes",
                     "Lower DisplayLevel or NumberOfModes.");
    }
    add_result({text("Mode", mode), std::move(shown.function)}, surface.point_arrays, context);
  }
  return surface;
}

} // namespace subdiv
