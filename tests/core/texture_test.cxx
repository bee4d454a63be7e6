#include "mesh/texture.h"

#include "mesh/repair.h"
#include "mesh/subdivide.h"
#include "open_subdiv.h"
#include "sample_meshes.h"
#include "surface/limit_surface.h"

#include <gtest/gtest.h>
#include <opensubdiv/far/primvarRefiner.h>

#include <random>

namespace subdiv::texture_test {

using samples::RefinedPoint;

/// Three islands, each a random map of the vertices. OpenSubdiv blends fractions of sharpness in single precision.
ControlMesh textured(unsigned seed, samples::Features features)
{
  ControlMesh mesh = samples::random_mesh(seed, features);
  for (Crease& crease : mesh.creases)
    crease.sharpness = std::ceil(crease.sharpness);
  for (Corner& corner : mesh.corners)
    corner.sharpness = std::ceil(corner.sharpness);
  std::mt19937 random(seed);
  const Matrix maps =
      Matrix::NullaryExpr(3 * mesh.vertex_count(), 2, [&] { return std::generate_canonical<double, 53>(random); });
  mesh.texture_coordinates.resize(size_of(mesh.faces.items), 2);
  for (Index face = 0; face < mesh.faces.size(); ++face)
    for (Index corner = mesh.faces.offsets[face]; corner < mesh.faces.offsets[face + 1]; ++corner)
      mesh.texture_coordinates.row(corner) = maps.row(3 * mesh.faces.items[corner] + 3 * face / mesh.faces.size());
  return mesh;
}

/// The largest difference from OpenSubdiv's texture coordinates on `level`, and on the limit at the same corners.
std::pair<double, double> distances_from_open_subdiv(const ControlMesh& mesh, int level)
{
  using namespace OpenSubdiv::Far;
  std::vector<Index> numbers = mesh.faces.items;
  split_vertices(numbers, mesh.vertex_count(), mesh.texture_coordinates);
  const auto refiner = samples::refiner_of(mesh, numbers);
  TopologyRefiner::UniformOptions options(level);
  options.fullTopologyInLastLevel = true;
  refiner->RefineUniform(options);
  const PrimvarRefinerReal<double> rules(*refiner);
  std::vector<RefinedPoint> values(refiner->GetLevel(0).GetNumFVarValues());
  for (Index corner = 0; corner < size_of(numbers); ++corner)
    values[numbers[corner]].at << mesh.texture_coordinates.row(corner), 0;
  for (int step = 1; step <= level; ++step) {
    std::vector<RefinedPoint> finer(refiner->GetLevel(step).GetNumFVarValues());
    rules.InterpolateFaceVarying(step, values, finer);
    values = finer;
  }
  std::vector<RefinedPoint> limits(values.size());
  rules.LimitFaceVarying(values, limits);

  // OpenSubdiv does not turn the children of a quad, as we do, so follow each of our faces down through its own.
  std::vector<std::pair<Index, Index>> face_and_turn;
  face_and_turn.reserve(mesh.faces.size());
  for (Index face = 0; face < mesh.faces.size(); ++face)
    face_and_turn.emplace_back(face, 0);
  for (int step = 0; step < level; ++step)
    for (const auto& [face, turn] : std::exchange(face_and_turn, {})) {
      const ConstIndexArray children = refiner->GetLevel(step).GetFaceChildFaces(face);
      for (int corner = 0; corner < children.size(); ++corner) {
        const int theirs = (corner + turn) % children.size();
        face_and_turn.emplace_back(children[theirs], children.size() == 4 ? theirs : 0);
      }
    }

  Context context;
  const auto distance = [&](const Matrix& ours, const std::vector<RefinedPoint>& theirs) {
    EXPECT_EQ(ours.rows(), 4 * size_of(face_and_turn));
    double largest = 0;
    for (Index corner = 0; corner < ours.rows(); ++corner) {
      const auto [face, turn] = face_and_turn[corner / 4];
      const RefinedPoint& other = theirs[refiner->GetLevel(level).GetFaceFVarValues(face)[(corner + turn) % 4]];
      largest = std::max(largest, (ours.row(corner) - other.at.head<2>()).norm());
    }
    return largest;
  };
  return {distance(subdivide(mesh, level, context).texture_coordinates, values),
          distance(limit_surface(mesh, {level}, context).texture_coordinates, limits)};
}

TEST(Texture, AgreesWithOpenSubdivOnRandomMeshes)
{
  for (unsigned seed = 0; seed < 6; ++seed) {
    ControlMesh smooth = textured(seed, samples::Features::smooth);
    smooth.keep_corners = seed % 2 == 0;
    const auto [subdivided, limit] = distances_from_open_subdiv(smooth, 2);
    EXPECT_LT(std::max(subdivided, limit), 1e-9) << "seed " << seed;
    // OpenSubdiv's limit masks are only approximate where a crease ends or is yet to wear off.
    EXPECT_LT(distances_from_open_subdiv(textured(seed, samples::Features::creased), 2).first, 1e-9) << "seed " << seed;
  }
}

TEST(Texture, AgreesWithOpenSubdivOnRealModels)
{
  if (!samples::real("fan"))
    GTEST_SKIP() << "SUBDIVIGA_MESHES is not set";
  for (const char* name : {"spot_control_mesh", "bob_control_mesh"}) {
    const auto [subdivided, limit] = distances_from_open_subdiv(samples::real(name).value_or(ControlMesh()), 2);
    EXPECT_LT(subdivided, 1e-9) << name;
    EXPECT_LT(limit, 1e-9) << name;
    RecordProperty(name, testing::PrintToString(std::max(subdivided, limit)));
  }
}

TEST(Texture, HasTheSameLimitAfterSubdividing)
{
  for (unsigned seed = 0; seed < 6; ++seed) {
    const ControlMesh mesh = textured(seed, samples::Features::creased);
    Context context;
    const Matrix direct = limit_surface(mesh, {2}, context).texture_coordinates;
    const Matrix in_steps = limit_surface(subdivide(mesh, 1, context), {1}, context).texture_coordinates;
    EXPECT_LT((direct - in_steps).cwiseAbs().maxCoeff(), 1e-12) << "seed " << seed;
  }
}

TEST(Texture, FollowsItsCornersThroughRepairs)
{
  ControlMesh raw = samples::grid(3, 3);
  std::reverse(raw.faces.items.begin(), raw.faces.items.begin() + 4);
  raw.faces.add({5, 5, 5});
  raw.texture_coordinates = raw.points(raw.faces.items, Eigen::seqN(0, 2));
  Context context;
  const ControlMesh mesh = repair(raw, true, context);
  ASSERT_EQ(mesh.texture_coordinates.rows(), 36);
  EXPECT_TRUE(mesh.texture_coordinates == mesh.points(mesh.faces.items, Eigen::seqN(0, 2)));
}

} // namespace subdiv::texture_test
