#include "equations/model.h"
#include "equations/solved_fields.h"
#include "expression/evaluate_at.h"
#include "space/result_display.h"

namespace subdiv {
namespace {

void add_element_errors(const Solution& solution, Tessellated& shown)
{
  Index end = shown.surface.faces.size();
  Matrix errors(end, 1);
  for (auto piece = shown.pieces.rbegin(); piece != shown.pieces.rend(); end = piece++->first_polygon) {
    const Index element = solution.space->element_of(piece->cell);
    errors.middleRows(piece->first_polygon, end - piece->first_polygon)
        .setConstant(element == no_index ? 0 : solution.element_errors[element]);
  }
  shown.surface.face_arrays.push_back({"EstimatedError", std::move(errors)});
}

} // namespace

Tessellation display(const Solution& solution, const DisplayOptions& options, Context& context)
{
  context.stage("Evaluating the limit surface", 0.85, 1);
  const Model& model = *solution.model;
  const SolvedField solved = solved_field(solution);
  const bool is_adaptive = solution.estimated_error.has_value();
  int level = shown_level(model.mesh, solved, options.level);
  level = is_adaptive && level >= 0 ? std::max(level, solution.levels) : level;
  const OwnedFaces owned = model.subdomain->owned_faces();
  Tessellated shown = tessellate_result(model.mesh, solved, level, context, {is_adaptive, owned.faces, owned.share});
  if (is_adaptive)
    add_element_errors(solution, shown);

  std::vector<Array> results;
  if (model.exact) {
    Vector exact =
        evaluate_at(model.exact->value, static_cast<Index>(shown.surface.points.rows()),
                    [&](int index, Index point) { return variable_at(shown, solved, index, point, no_index); });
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
  model.subdomain->match_borders(shown.surface, level);
  return std::move(shown.surface);
}

Tessellation display(const Modes& modes, int level, Context& context)
{
  const Index count = size_of(modes.pairs.values);
  Tessellation surface;
  for (Index mode = 0; mode < count; ++mode) {
    context.stage("Evaluating the modes", 0.85 + 0.15 * mode / count, 0.85 + 0.15 * (mode + 1) / count);
    const SolvedField solved{{modes.space, modes.pairs.vectors.col(mode)}, {}, modes.levels};
    Tessellated shown = tessellate_result(modes.model->mesh, solved, level, context);
    if (mode == 0) {
      surface = std::move(shown.surface);
      require_memory(8.0 * count * static_cast<double>(surface.points.rows()), "Showing the modes",
                     "Lower DisplayLevel or NumberOfModes.");
    }
    add_result({text("Mode", mode), std::move(shown.function)}, surface.point_arrays, context);
  }
  return surface;
}

} // namespace subdiv
