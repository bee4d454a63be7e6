#include "studies/matrices.h"

#include "base/errors.h"
#include "base/memory.h"
#include "base/stopwatch.h"
#include "equations/discretisation.h"
#include "equations/model.h"
#include "forms/assemble.h"
#include "space/sparsity.h"

#include <algorithm>
#include <numeric>

namespace subdiv {
namespace {

/// The DOF of each row. Splines are numbered along lines, for speed.
std::vector<Index> dofs_in_vertex_order(const Space& space)
{
  std::vector<Index> dofs(space.dof_count());
  std::iota(dofs.begin(), dofs.end(), 0);
  if (const SplineBasis* splines = space.splines())
    for (Index& vertex : dofs)
      vertex = splines->dof(space.surface().depth(), vertex);
  return dofs;
}

} // namespace

Matrices laplace_beltrami_matrices(const ControlMesh& mesh, Method method, Discretisation discretisation,
                                   Context& context)
{
  discretisation.refinement = Refinement::uniform;
  discretisation.boundary_basis = BoundaryBasis::mirrored;
  check(discretisation);
  const Discretisation suited = suited_to(method, discretisation);
  if (suited.gauss_points != discretisation.gauss_points)
    context.note(text(method.name, " uses ", suited.gauss_points, " Gauss points, the fewest that its degree needs."));

  context.stage("Refining", 0, 0.2);
  const auto space = space_of(method, Model(mesh, context), suited, context);
  const auto pattern = sparsity_of(*space, context);
  const std::int64_t entries = pattern->nonzeros();
  constexpr double bytes_per_entry = 80;
  require_memory(bytes_per_entry * static_cast<double>(entries), text("A table of ", entries, " entries"),
                 "Lower Levels.");

  Matrices matrices;
  matrices.size = space->dof_count();
  matrices.elements = space->element_count();
  const Integration integration{quadrature_of(suited)};
  context.stage("Assembling the stiffness", 0.2, 0.5);
  Stopwatch watch;
  const RunMatrix stiffness = std::move(
      assemble(*space, over(faces, dot(grad(trial()), grad(test()))), integration, context, pattern).scalar().interior);
  matrices.assembly_seconds = watch.lap();
  context.stage("Assembling the mass", 0.5, 0.8);
  const RunMatrix mass =
      std::move(assemble(*space, over(faces, trial() * test()), integration, context, pattern).scalar().interior);

  context.stage("Listing the entries", 0.8, 1);
  const std::vector<Index> dof_of_row = dofs_in_vertex_order(*space);
  std::vector<Index> row_of_dof(matrices.size);
  for (Index row = 0; row < matrices.size; ++row)
    row_of_dof[dof_of_row[row]] = row;
  matrices.rows.reserve(entries);
  matrices.columns.reserve(entries);
  matrices.stiffness.reserve(entries);
  matrices.mass.reserve(entries);
  std::vector<std::tuple<Index, double, double>> line;
  for (Index row = 0; row < matrices.size; ++row) {
    line.clear();
    stiffness.for_row(dof_of_row[row], [&](Index dof, double value) { line.emplace_back(row_of_dof[dof], value, 0); });
    auto next = line.begin();
    mass.for_row(dof_of_row[row], [&](Index, double value) { std::get<2>(*next++) = value; });
    std::sort(line.begin(), line.end());
    for (const auto& [column, stiffness_value, mass_value] : line) {
      matrices.rows.push_back(row);
      matrices.columns.push_back(column);
      matrices.stiffness.push_back(stiffness_value);
      matrices.mass.push_back(mass_value);
    }
    if (row % 16384 == 0)
      context.progress(static_cast<double>(row) / matrices.size);
  }
  return matrices;
}

} // namespace subdiv
