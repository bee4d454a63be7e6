#include "forms/solve.h"

#include "forms/constrained_solver.h"
#include "space/grid_levels.h"

namespace subdiv {
namespace {

/// The diagonal says how stiff the form is at each place, whatever its order and its units.
Constraint weighted_by_diagonal(const Space& space, const BlockMatrix& matrix, const std::vector<FixedValue>& fixed,
                                Integration integration, Context& context)
{
  const Topology& topology = space.surface().hierarchy()[0].topology;
  const Matrix* own = integration.bindings.functions;
  const auto first = static_cast<int>(own ? own->cols() : 0);
  Matrix functions(matrix.field_size, first + matrix.fields);
  if (own)
    functions.leftCols(first) = *own;
  functions.rightCols(matrix.fields) = matrix.diagonal().cwiseAbs().reshaped(matrix.field_size, matrix.fields);
  integration.bindings.functions = &functions;

  Form penalty;
  for (const FixedValue& row : fixed) {
    if (row.field < 0 || row.field >= matrix.fields)
      throw InputError(text(row.name, " is for field ", row.field, ", which the form does not have."));
    Edges edges;
    std::vector<Index> data_faces;
    for (const auto& [edge, data_face] : row.edges) {
      if (!topology.is_sharp(edge))
        throw InputError(text(row.name, " lies on a smooth edge. Add the terms of held() to the form instead."));
      edges.corners.push_back(edge);
      data_faces.push_back(data_face == no_index ? topology.face_of(edge) : data_face);
    }
    Requirement value = row.value;
    value.value = read_on(space.surface(), value.value, data_faces, edges.values);
    const Expression weight = 1e5 * given(first + row.field) * inverse_width();
    penalty = penalty + over(edges, weight * (trial(row.field) - value.value) * test(row.field), {value});
  }
  return constraint_of(
      Assembler(space, penalty, integration.quadrature, {}, matrix.fields).system(integration.bindings, context));
}

} // namespace

Field solve(const std::shared_ptr<const Space>& space, const Form& form, const std::vector<FixedValue>& fixed,
            const SolveOptions& options, Context& context)
{
  const auto attempt = [&](MatrixKind if_symmetric) {
    Assembled system = assemble(*space, form, options.integration, context);
    const Constraint constraint = weighted_by_diagonal(*space, system.matrix, fixed, options.integration, context);
    const Vector load = system.load();
    if (load.size() != system.matrix.size())
      throw InputError("The weak form has more test functions than unknowns.");
    const MatrixKind kind = system.symmetric ? if_symmetric : MatrixKind::general;
    Vector solution;
    ConstrainedSolver(std::move(system.matrix), constraint, true,
                      {kind, options.solver, levels_of(*space), options.null_space}, context)
        .solve(load, constraint, solution, context);
    return unstacked(space, solution);
  };
  try {
    return attempt(MatrixKind::definite);
  } catch (const NotDefinite&) {
    return attempt(MatrixKind::symmetric);
  }
}

} // namespace subdiv
