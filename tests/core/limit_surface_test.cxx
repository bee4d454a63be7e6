#include "surface/limit_surface.h"

#include "forms/measure.h"
#include "mesh/subdivide.h"
#include "open_subdiv.h"
#include "sample_meshes.h"
#include "surface/surface.h"

#include <gtest/gtest.h>
#include <opensubdiv/bfr/refinerSurfaceFactory.h>
#include <opensubdiv/bfr/surface.h>
#include <opensubdiv/far/primvarRefiner.h>

namespace subdiv {
namespace {

using samples::Features;
using samples::RefinedPoint;
constexpr std::array all_features{Features::smooth, Features::creased, Features::non_manifold};

/// OpenSubdiv's limit surface, on the quad at one corner of a face.
class Oracle
{
public:
  explicit Oracle(const ControlMesh& mesh)
      : mesh_(mesh), refiner_(samples::refiner_of(mesh)),
        factory_(*refiner_, OpenSubdiv::Bfr::SurfaceFactory::Options().SetApproxLevelSmooth(10).SetApproxLevelSharp(10))
  {
  }

  void go_to(Index face)
  {
    factory_.InitVertexSurface(face, &surface_);
    points_.resize(surface_.GetNumPatchPoints(), 3);
    surface_.PreparePatchPoints(mesh_.points.data(), 3, points_.data(), 3);
  }

  Eigen::RowVector3d position(Index child, double u, double v) const
  {
    std::array uv{u, v};
    if (surface_.GetFaceSize() != 4) {
      surface_.GetParameterization().ConvertNormalizedSubFaceToCoord(child, uv.data(), uv.data());
    } else {
      uv = {u / 2, v / 2};
      for (Index turn = 0; turn < child; ++turn)
        uv = {1 - uv[1], uv[0]};
    }
    Eigen::RowVector3d point;
    surface_.Evaluate(uv.data(), points_.data(), 3, point.data());
    return point;
  }

  Points derivatives(double u, double v) const
  {
    Points rows(derivative_count, 3);
    const std::array uv{u, v};
    const auto row = [&](std::ptrdiff_t derivative) { return rows.data() + 3 * derivative; };
    surface_.Evaluate(uv.data(), points_.data(), 3, row(d0), row(du), row(dv), row(duu), row(duv), row(dvv));
    return rows;
  }

private:
  const ControlMesh& mesh_;
  std::unique_ptr<OpenSubdiv::Far::TopologyRefiner> refiner_;
  OpenSubdiv::Bfr::RefinerSurfaceFactory<> factory_;
  OpenSubdiv::Bfr::Surface<double> surface_;
  Points points_;
};

/// Over the control vertices' limit points and a point inside each quad of level 1, in sizes of the mesh.
double distance_from_oracle(const ControlMesh& mesh, Index face_stride = 1)
{
  Context context;
  const Tessellation limit = limit_surface(mesh, {2}, context);
  Oracle oracle(mesh);
  // Where a sharp crease ends, OpenSubdiv's limit mask is only approximate. IsTheSameAfterSubdividing covers ours.
  const Topology topology = topology_of(mesh);
  std::vector<int> sharp_edges(mesh.vertex_count());
  for (Index edge = 0; edge < topology.corner_count(); ++edge)
    for (const Index end : {edge, topology.next(edge)})
      sharp_edges[topology.vertex[end]] += topology.is_sharp(edge) && topology.leads_edge(edge) ? 1 : 0;
  double farthest = 0;
  for (Index face = 0; face < mesh.faces.size(); face += face_stride) {
    oracle.go_to(face);
    for (Index child = 0; child < mesh.faces[face].size(); ++child) {
      const Span polygon = limit.faces[4 * (mesh.faces.offsets[face] + child)];
      for (const auto& [corner, u, v] : {std::tuple(0, 0.0, 0.0), {1, 0.5, 0.0}, {2, 0.5, 0.5}})
        if (corner > 0 || sharp_edges[mesh.faces[face][child]] != 1)
          farthest = std::max(farthest, (limit.points.row(polygon[corner]) - oracle.position(child, u, v)).norm());
    }
  }
  return farthest / mesh.size();
}

/// Between the centres of our faces and OpenSubdiv's after three steps, in sizes of the mesh.
double distance_from_refinement(const ControlMesh& mesh)
{
  constexpr int levels = 3;
  const auto refiner = samples::refiner_of(mesh);
  refiner->RefineUniform(OpenSubdiv::Far::TopologyRefiner::UniformOptions(levels));
  std::vector<RefinedPoint> points(mesh.vertex_count());
  for (Index vertex = 0; vertex < mesh.vertex_count(); ++vertex)
    points[vertex].at = mesh.points.row(vertex);
  for (int level = 1; level <= levels; ++level) {
    std::vector<RefinedPoint> finer(refiner->GetLevel(level).GetNumVertices());
    OpenSubdiv::Far::PrimvarRefinerReal<double>(*refiner).Interpolate(level, points, finer);
    points = finer;
  }
  // The two order the children of a face differently, so compare sums over each control face.
  Context context;
  const ControlMesh ours = subdivide(mesh, levels, context);
  Points differences = Points::Zero(mesh.faces.size(), 3);
  for (Index face = 0; face < ours.faces.size(); ++face)
    for (Index corner = 0; corner < 4; ++corner)
      differences.row(std::upper_bound(mesh.faces.offsets.begin(), mesh.faces.offsets.end(), face / 16) -
                      mesh.faces.offsets.begin() - 1) +=
          ours.points.row(ours.faces[face][corner]) -
          points[refiner->GetLevel(levels).GetFaceVertices(face)[corner]].at;
  return differences.cwiseAbs().maxCoeff() / 64 / mesh.size();
}

TEST(LimitSurface, AgreesWithOpenSubdivOnRandomMeshes)
{
  for (const Features features : all_features)
    for (unsigned seed = 0; seed < 8; ++seed) {
      ControlMesh mesh = samples::random_mesh(seed, features);
      mesh.keep_corners = seed % 4 > 0;
      EXPECT_LT(distance_from_oracle(mesh), 1e-6) << "seed " << seed << ", features " << static_cast<int>(features);
      EXPECT_LT(distance_from_refinement(mesh), 1e-7) << "seed " << seed << ", features " << static_cast<int>(features);
    }
}

TEST(LimitSurface, AgreesWithOpenSubdivOnRealModels)
{
  if (!samples::real("fan"))
    GTEST_SKIP() << "SUBDIVIGA_MESHES is not set";
  for (const char* name :
       {"spot_control_mesh", "spot_quadrangulated", "spot_triangulated", "bob_control_mesh", "suzanne", "gear", "car",
        "rook", "helmet", "cube_creases0", "pole64", "fan", "nonman_edges", "nonman_quadpole64"}) {
    const ControlMesh mesh = samples::real(name).value_or(ControlMesh());
    EXPECT_LT(distance_from_oracle(mesh, mesh.faces.size() / 200 + 1), 1e-6) << name;
  }
  // OpenSubdiv's evaluator loses creases at a vertex of valence 2; its refinement does not.
  EXPECT_LT(distance_from_refinement(samples::real("val2_interior").value_or(ControlMesh())), 1e-7);
}

TEST(LimitSurface, HasOpenSubdivsDerivatives)
{
  Context context;
  for (const Features features : all_features) {
    const ControlMesh mesh = samples::random_mesh(11, features);
    const Surface surface(mesh, context);
    Oracle oracle(mesh);
    for (Index face = 0; face < mesh.faces.size(); ++face) {
      if (mesh.faces[face].size() != 4)
        continue;
      oracle.go_to(face);
      const Span nodes = surface.nodes({0, face});
      const Points control = mesh.points(std::vector(nodes.begin(), nodes.end()), Eigen::all);
      for (const auto& [u, v] : {std::pair(0.03, 0.07), {0.9, 0.2}, {0.6, 0.97}, {0.3, 0.55}}) {
        const Points ours = surface.patch({0, face}).basis(u, v).lazyProduct(control);
        EXPECT_LT((ours - oracle.derivatives(u, v)).norm(), 1e-5);
      }
    }
  }
}

TEST(LimitSurface, BasisIsPositiveAndSumsToOneOnEveryFace)
{
  Context context;
  for (unsigned seed = 0; seed < 6; ++seed) {
    const ControlMesh mesh = samples::random_mesh(seed, all_features[seed % 3]);
    const Surface surface(mesh, context);
    for (Index face = 0; face < mesh.faces.size(); ++face)
      for (const double u : {0.0, 1e-4, 0.4, 1.0}) {
        const Matrix basis = surface.patch({0, face}).child_basis(face % 3, u, 0.7 * u);
        EXPECT_NEAR(basis.row(d0).sum(), 1, 1e-13);
        EXPECT_NEAR(basis.bottomRows(derivative_count - 1).rowwise().sum().norm(), 0, 1e-6);
        Vector by_vertex = Vector::Zero(mesh.vertex_count());
        for (Index node = 0; node < basis.cols(); ++node)
          by_vertex[surface.nodes({0, face})[node]] += basis(d0, node);
        EXPECT_GT(by_vertex.minCoeff(), -1e-14);
      }
  }
}

TEST(LimitSurface, IsTheSameAfterSubdividing)
{
  Context context;
  for (unsigned seed = 0; seed < 12; ++seed) {
    const ControlMesh mesh = samples::random_mesh(seed, all_features[seed % 3]);
    const Tessellation direct = limit_surface(mesh, {5, false, false}, context);
    const Tessellation later = limit_surface(subdivide(mesh, 2, context), {3, false, false}, context);
    ASSERT_EQ(direct.faces.items, later.faces.items);
    EXPECT_LT((direct.points - later.points).cwiseAbs().maxCoeff(), 1e-7) << "seed " << seed;
  }
}

TEST(LimitSurface, NormalAtAnExtraordinaryVertexIsTheLimitOfThoseNearIt)
{
  Context context;
  const ControlMesh mesh = samples::benchmark("torus_7");
  const Surface surface(mesh, context);
  const Tessellation limit = limit_surface(mesh, {0}, context);
  for (Index face = 0; face < mesh.faces.size(); ++face)
    for (Index corner = 0; corner < 4; ++corner) {
      const Span nodes = surface.nodes({0, face});
      const Points near = surface.patch({0, face})
                              .child_basis(corner, 1e-7, 1e-7)
                              .lazyProduct(mesh.points(std::vector(nodes.begin(), nodes.end()), Eigen::all));
      for (const int tangent : {du, dv})
        EXPECT_NEAR(limit.point_arrays[0].values.row(limit.faces[face][corner]).dot(near.row(tangent).normalized()), 0,
                    2e-3);
    }
}

TEST(LimitSurface, OfAUnitCubeHasTheKnownAreaAndVolume)
{
  Context context;
  const Measures measures = measure(samples::cube(), context);
  EXPECT_NEAR(measures.area, 2.2993966, 1e-7);
  EXPECT_NEAR(measures.volume, 0.3275524, 1e-7);
}

} // namespace
} // namespace subdiv
