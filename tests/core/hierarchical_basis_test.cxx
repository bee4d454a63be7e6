#include "algebra/block_matrix.h"
#include "algebra/cholesky.h"
#include "forms/assemble.h"
#include "forms/integrate.h"
#include "forms/projection.h"
#include "mesh/local_refinement.h"
#include "sample_meshes.h"
#include "space/sparsity.h"
#include "surface/tessellate.h"

#include <gtest/gtest.h>

#include <random>
#include <set>

namespace subdiv {
namespace {

/// A mesh of every kind in turn, refined at random below level 1.
class HierarchicalBasis : public testing::TestWithParam<unsigned>
{
protected:
  HierarchicalBasis()
  {
    std::mt19937 random(GetParam());
    Hierarchy hierarchy(topology_of(mesh));
    hierarchy.refine_all(context);
    for (int round = 0; round < 3; ++round) {
      const int level = hierarchy.depth();
      std::vector<Cell> marked(3);
      for (Cell& cell : marked)
        cell = {level, static_cast<Index>(random() % hierarchy[level].core_faces)};
      hierarchy = refined_at(hierarchy, marked, context);
    }
    const BoundaryBasis boundary = GetParam() % 5 == 4 ? BoundaryBasis::mirrored : BoundaryBasis::complete;
    surface = std::make_shared<Surface>(mesh, std::move(hierarchy), boundary, context);
    space = std::make_unique<Space>(SplineBasis(surface, {}, 0, context), context);
  }

  static ControlMesh mesh_of(unsigned seed)
  {
    if (seed % 4 < 3)
      return samples::random_mesh(seed, static_cast<samples::Features>(seed % 4));
    ControlMesh box = samples::cube();
    for (Index vertex = 0; seed % 8 == 7 && vertex < 4; ++vertex)
      box.creases.insert(box.creases.end(),
                         {{vertex, (vertex + 1) % 4, infinitely_sharp}, {vertex, vertex + 4, infinitely_sharp}});
    return box;
  }

  Tessellated shown(const SplineBasis& basis, const Vector& coefficients, const DisplayShape& shape)
  {
    return tessellate(mesh, *surface, shape, basis.node_values(coefficients), false, context);
  }

  Context context;
  ControlMesh mesh = mesh_of(GetParam());
  std::shared_ptr<const Surface> surface;
  std::unique_ptr<Space> space;
};

TEST_P(HierarchicalBasis, IsLinearlyIndependent)
{
  const Operator mass = assemble(*space, over(faces, trial() * test()), {{4, 4}}, context).scalar();
  const Vector diagonal = Vector::NullaryExpr(
      mass.size(), [&](Eigen::Index row) { return mass.interior.diagonal(static_cast<Index>(row)); });
  // Inverse iteration finds the least eigenvalue of the mass matrix, scaled to a unit diagonal.
  const Cholesky factor(as_blocks(mass).rows(context), context);
  Vector mode = Vector::Random(mass.size());
  double gain = 0;
  for (int step = 0; step < 8; ++step) {
    mode = mode.normalized().cwiseProduct(diagonal.cwiseSqrt());
    factor.solve(mode);
    mode = mode.cwiseProduct(diagonal.cwiseSqrt());
    gain = mode.norm();
  }
  EXPECT_GT(1 / gain, 1e-6);
}

TEST_P(HierarchicalBasis, ContainsTheCoarserSpace)
{
  for (SplineBasis fine = *space->splines(); fine.coarsening() < surface->depth();) {
    SplineBasis coarse = fine.coarser(context);
    const Vector function = Vector::Random(coarse.dof_count());
    const Vector same = multiply(fine.prolongation_from(coarse, context), function, context);
    // The two have their polygons in different orders, but their points in the same.
    const Matrix difference = shown(coarse, function, {4, true, false, coarse.coarsening()}).function -
                              shown(fine, same, {4, true, false, fine.coarsening()}).function;
    EXPECT_LT(difference.cwiseAbs().maxCoeff(), 1e-12) << "coarsening " << coarse.coarsening();
    fine = std::move(coarse);
  }
}

TEST_P(HierarchicalBasis, ReproducesTheGeometry)
{
  const VectorExpression x = position();
  const Matrix nearest = project(*space, {x[0], x[1], x[2], 1}, {{4, 4}}, context);
  for (int column = 0; column < 4; ++column) {
    const Tessellated result = shown(*space->splines(), nearest.col(column), {2, true, true});
    const Vector wanted = column < 3 ? Vector(result.surface.points.col(column)) : Vector::Ones(result.function.rows());
    EXPECT_LT((result.function - wanted).cwiseAbs().maxCoeff(), 1e-6);
  }
  EXPECT_NEAR(integrate(*space, {1}, {{6, 8}}, context).values.sum(),
              integrate(Space(SplineBasis(surface, {}, 9, context), context), {1}, {{8, 9}}, context).values.sum(),
              1e-4);
}

TEST_P(HierarchicalBasis, IsShownInFullWithoutCracks)
{
  const Tessellation result = shown(*space->splines(), Vector::Zero(space->dof_count()), {1, false, true}).surface;
  EXPECT_EQ(result.faces.size(), space->element_count());
  // A crack would add a boundary, and so change the Euler characteristic.
  const auto characteristic = [](const Lists& faces) {
    std::set<std::pair<Index, Index>> edges;
    for (Index face = 0; face < faces.size(); ++face)
      for (Index corner = 0; corner < faces[face].size(); ++corner)
        edges.insert(std::minmax({faces[face][corner], faces[face][(corner + 1) % faces[face].size()]}));
    return size_of(std::set(faces.items.begin(), faces.items.end())) - size_of(edges) + faces.size();
  };
  EXPECT_EQ(characteristic(result.faces), characteristic(mesh.faces));
}

INSTANTIATE_TEST_SUITE_P(Seeds, HierarchicalBasis, testing::Range(0U, 12U));

} // namespace
} // namespace subdiv
