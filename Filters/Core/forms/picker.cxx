#include "forms/picker.h"

#include <algorithm>
#include <numeric>

namespace subdiv {

Picker::Picker(const ControlMesh& mesh, const Topology& topology, Context& context)
    : mesh_(mesh), topology_(topology), context_(context), boundary_(boundary_edges(topology).corners)
{
}

const Where& Picker::on_limit()
{
  if (!on_limit_)
    on_limit_.emplace(mesh_, context_);
  return *on_limit_;
}

std::vector<Index> Picker::picked(const Pick& pick, const std::string& start, const std::vector<Index>& corners)
{
  if (std::vector<Index> found = pick(on_limit()); !found.empty())
    return found;
  const Points points = corners.empty() ? on_limit().positions() : Points(on_limit().positions()(corners, Eigen::all));
  std::string spans;
  const auto tidy = [&](double value) { return std::abs(value) < 1e-12 * mesh_.size() ? 0 : value; };
  for (int axis = 0; axis < 3; ++axis)
    spans += text("xyz"[axis], " = ", tidy(points.col(axis).minCoeff()), " to ", tidy(points.col(axis).maxCoeff()),
                  axis < 2 ? ", " : ".");
  const std::string hint = on_limit().cage_hint([&](const Where& cage) { return !pick(cage).empty(); });
  throw InputError(
      text(start, corners.empty() ? " The surface spans " : " The boundary spans ", spans,
           hint.empty() ? " To allow for a small gap, use near(x, value) or near(x, value, tolerance)." : hint));
}

std::vector<Index> Picker::edges(const std::string& where, const std::string& label, const std::string& if_closed)
{
  const std::string start = text(label, ", \"", where, "\", picks no edge.");
  if (is_closed()) {
    parse(where, label, scope_of(mesh_));
    throw InputError(text(start, " The surface has no boundary: ", if_closed, "."));
  }
  const auto pick = [&](const Where& places) {
    const std::vector<bool> holds = places.edges(where, label);
    std::vector<Index> found;
    std::copy_if(boundary_.begin(), boundary_.end(), std::back_inserter(found),
                 [&](Index edge) { return holds[edge]; });
    return found;
  };
  return is_everywhere(where) ? boundary_ : picked(pick, start, boundary_);
}

std::vector<Index> Picker::faces(const std::string& where, const std::string& label)
{
  if (is_everywhere(where)) {
    std::vector<Index> all(topology_.face_count());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }
  const auto pick = [&](const Where& places) {
    const std::vector<bool> holds = places.holds(where, label);
    std::vector<Index> found;
    for (Index face = 0; face < topology_.face_count(); ++face)
      if (std::all_of(holds.begin() + topology_.first_corner(face), holds.begin() + topology_.first_corner(face + 1),
                      [](bool value) { return value; }))
        found.push_back(face);
    return found;
  };
  return picked(pick, text(label, ", \"", where, "\", picks no face: it must hold at all the vertices of one."));
}

std::vector<Index> Picker::vertices(const std::string& where, const std::string& label)
{
  const auto pick = [&](const Where& places) {
    const std::vector<bool> holds = places.vertices(where, label);
    std::vector<Index> found;
    for (Index vertex = 0; vertex < size_of(holds); ++vertex)
      if (holds[vertex])
        found.push_back(vertex);
    return found;
  };
  return picked(pick, text(label, ", \"", where, "\", picks no vertex."));
}

std::string without_spaces(std::string formula)
{
  formula.erase(
      std::remove_if(formula.begin(), formula.end(), [](unsigned char letter) { return std::isspace(letter); }),
      formula.end());
  return formula;
}

bool is_everywhere(const std::string& where)
{
  return without_spaces(where) == "1";
}

Requirement parse_coefficient(const ControlMesh& mesh, const std::string& formula, const std::string& label,
                              Requirement::Sign sign)
{
  const Expression value = parse(formula, label, scope_of(mesh));
  require_smooth_arrays(mesh, value, label);
  return {value, text(label, ", \"", formula, "\","), sign};
}

void require_smooth_arrays(const ControlMesh& mesh, const Expression& formula, const std::string& label)
{
  const std::vector<int> used = formula.variables();
  int index = variable::first_array;
  for (const Array& array : mesh.point_arrays)
    for (int column = 0; column < array.values.cols(); ++column, ++index)
      if (!array.smooth && std::binary_search(used.begin(), used.end(), index))
        throw InputError(
            text(label, " uses the point array \"", array.name,
                 "\", which holds integers or jumps across a seam, and so has no value between the points. "
                 "Turn it into a cell array, or into floating-point values with the Calculator."));
}

} // namespace subdiv
