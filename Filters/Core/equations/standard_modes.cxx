#include "equations/standard_modes.h"

#include "algebra/spectrum.h"
#include "equations/model.h"
#include "expression/node.h"

namespace subdiv {

void standardise(Modes& modes, const std::shared_ptr<const RunPattern>& pattern, const Integration& integration,
                 Context& context)
{
  const ControlMesh& mesh = modes.model->mesh;
  const std::array<double, 3> centre{-0.31, -0.17, -0.73}, stretch{0.29, 0.53, 1.07};
  Expression weight = 0;
  for (int axis = 0; axis < 3; ++axis) {
    const Expression offset = (position()[axis] - mesh.points.col(axis).minCoeff()) / mesh.size() - centre[axis];
    weight = weight + stretch[axis] * offset * offset;
  }
  weight = apply(Operation::sqrt, weight);
  // With abs(), the quadrature would take pains to follow the kinks.
  const Expression wave = apply(Operation::sin, 12 * weight), probe = apply(Operation::sqrt, wave * wave);
  const Vector load = assemble(*modes.space, over(faces, -probe * test()), integration, context).loads[0];

  auto& [values, vectors] = modes.pairs;
  std::optional<BlockMatrix> weighted;
  for (Index first = size_of(values) - static_cast<Index>((values.array() > 0).count()), end = first + 1;
       first < values.size(); first = end++) {
    while (end < values.size() && values[end] - values[first] < 1e-7 * values[first])
      ++end;
    if (end - first == 1)
      continue;
    if (!weighted)
      weighted = assemble(*modes.space, over(faces, weight * trial() * test()), integration, context, pattern).matrix;
    const Columns group = vectors.middleCols(first, end - first);
    vectors.middleCols(first, end - first) =
        combinations(group, dense_eigenpairs(inner_products(group, products(*weighted, group, context))).vectors);
  }
  for (Index mode = 0; mode < values.size(); ++mode)
    if (values[mode] > 0 && vectors.col(mode).dot(load) < 0)
      vectors.col(mode) *= -1;
}

} // namespace subdiv
