#include "equations/conditions.h"

#include "base/errors.h"
#include "mesh/topology.h"
#include "surface/where.h"

#include <algorithm>
#include <optional>
#include <set>

namespace subdiv {
namespace {

constexpr const char* near_hint = " To allow for a small gap, use near(x, value) or near(x, value, tolerance).";

bool is_everywhere(const std::string& where)
{
  return without_spaces(where) == "1";
}

bool is_default_row(const Condition& row)
{
  return is_everywhere(row.where) && without_spaces(row.value) == "0";
}

class Picker
{
public:
  Picker(const ControlMesh& mesh, const Topology& topology, Context& context)
      : mesh_(mesh), topology_(topology), context_(context)
  {
    for (Index edge = 0; edge < topology.corner_count(); ++edge)
      if (topology.is_boundary(edge))
        boundary_.push_back(edge);
  }

  bool is_closed() const { return boundary_.empty(); }

  std::vector<Index> edges(const std::string& source, const std::string& label)
  {
    const std::vector<bool> holds = is_everywhere(source) ? evaluate(source, label) : where().edges(source, label);
    std::vector<Index> picked;
    std::copy_if(boundary_.begin(), boundary_.end(), std::back_inserter(picked),
                 [&](Index edge) { return holds[edge]; });
    if (picked.empty())
      throw InputError(text(
          label, ", \"", source, "\", picks no edge. ",
          is_closed() ? "The surface has no boundary: remove the row, or fix values on faces with a Dirichlet region."
                      : "The boundary spans " + span_of(where().positions()(boundary_, Eigen::all)) + near_hint));
    return picked;
  }

  std::vector<Index> faces(const std::string& source, const std::string& label)
  {
    const std::vector<bool> holds = evaluate(source, label);
    std::vector<Index> picked;
    for (Index face = 0; face < topology_.face_count(); ++face)
      if (std::all_of(holds.begin() + topology_.first_corner(face), holds.begin() + topology_.first_corner(face + 1),
                      [](bool value) { return value; }))
        picked.push_back(face);
    if (picked.empty())
      throw InputError(text(label, ", \"", source,
                            "\", picks no face: it must hold at all the vertices of one. The surface spans ",
                            span_of(where().positions()), near_hint));
    return picked;
  }

private:
  std::string span_of(const Points& points) const
  {
    std::string spans;
    const auto tidy = [&](double value) { return std::abs(value) < 1e-12 * mesh_.size() ? 0 : value; };
    for (int axis = 0; axis < 3; ++axis)
      spans += text("xyz"[axis], " = ", tidy(points.col(axis).minCoeff()), " to ", tidy(points.col(axis).maxCoeff()),
                    axis < 2 ? ", " : ".");
    return spans;
  }

  const Where& where()
  {
    if (!where_)
      where_.emplace(mesh_, context_);
    return *where_;
  }

  std::vector<bool> evaluate(const std::string& source, const std::string& label)
  {
    // The default row needs no limit positions.
    return is_everywhere(source) ? std::vector<bool>(topology_.corner_count(), true) : where().holds(source, label);
  }

  const ControlMesh& mesh_;
  const Topology& topology_;
  Context& context_;
  std::vector<Index> boundary_;
  std::optional<Where> where_;
};

using RowSet = std::set<std::pair<ConditionKind, Index>>;

/// Warns of each of `rows` that holds nowhere in the end.
void warn_of_overridden(RowSet rows, const Picks& picks, Context& context)
{
  for (const auto* held : {&picks.edges, &picks.faces})
    for (const Pick& pick : *held)
      rows.erase({pick.kind, pick.row});
  for (const auto& [kind, row] : rows)
    context.warn(text(row_label(kind, row), " has no effect, as other rows override it on every ",
                      kind == ConditionKind::region ? "face" : "edge",
                      " that it picks. Within a table the later row holds: move it down, or narrow the others."));
}

} // namespace

std::string without_spaces(std::string source)
{
  source.erase(std::remove_if(source.begin(), source.end(), [](unsigned char letter) { return std::isspace(letter); }),
               source.end());
  return source;
}

std::string row_label(ConditionKind kind, Index row)
{
  const char* name = kind == ConditionKind::dirichlet ? "Dirichlet boundary "
                     : kind == ConditionKind::neumann ? "Neumann boundary "
                     : kind == ConditionKind::robin   ? "Robin boundary "
                                                      : "Dirichlet region ";
  return text(name, row + 1);
}

Picks pick_conditions(const ControlMesh& mesh, const Problem& problem, Context& context)
{
  return pick_conditions(mesh, topology_of(mesh), problem, context);
}

Picks pick_conditions(const ControlMesh& mesh, const Topology& topology, const Problem& problem, Context& context)
{
  Picks picks{std::vector<Pick>(topology.corner_count()), std::vector<Pick>(topology.face_count())};
  Picker picker(mesh, topology, context);
  Index kept = 0;
  // The rows that are meant to hold somewhere, which a fallback for the rest of the boundary is not.
  RowSet meant;
  const auto pick_edges = [&](ConditionKind kind, const auto& rows) {
    for (Index row = 0; row < size_of(rows); ++row) {
      if (kind == ConditionKind::dirichlet && picker.is_closed() && is_default_row(problem.dirichlet_boundaries[row]))
        continue;
      const bool is_fallback = kind == ConditionKind::dirichlet && is_everywhere(rows[row].where);
      for (const Index edge : picker.edges(rows[row].where, row_label(kind, row))) {
        Pick& pick = picks.edges[edge];
        if (kind != pick.kind && pick.kind == ConditionKind::dirichlet &&
            !is_everywhere(problem.dirichlet_boundaries[pick.row].where)) {
          ++kept;
          continue;
        }
        pick = {kind, row};
        if (!is_fallback)
          meant.emplace(kind, row);
      }
    }
  };
  pick_edges(ConditionKind::dirichlet, problem.dirichlet_boundaries);
  pick_edges(ConditionKind::neumann, problem.neumann_boundaries);
  pick_edges(ConditionKind::robin, problem.robin_boundaries);
  if (kept > 0)
    context.note(
        text("Kept the Dirichlet condition on ", counted(kept, "edge"), " that a Neumann or Robin row picks too."));
  for (Index row = 0; row < size_of(problem.dirichlet_regions); ++row) {
    meant.emplace(ConditionKind::region, row);
    for (const Index face : picker.faces(problem.dirichlet_regions[row].where, row_label(ConditionKind::region, row)))
      picks.faces[face] = {ConditionKind::region, row};
  }
  warn_of_overridden(std::move(meant), picks, context);
  return picks;
}

} // namespace subdiv
