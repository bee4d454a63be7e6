#include "base/errors.h"
#include "io/obj.h"
#include "mesh/curves.h"
#include "mesh/mark_creases.h"
#include "mesh/repair.h"

#include <gmock/gmock.h>

#include <cmath>
#include <fstream>
#include <map>
#include <random>
#include <set>

namespace subdiv::mesh_input_test {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::ThrowsMessage;

const char* const square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";
const char* const cube = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n"
                         "f 1 4 3 2\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";

template <class... Parts>
ControlMesh obj(const Parts&... parts)
{
  Context context;
  return parse_obj(text(parts...), "test.obj", context).mesh;
}

ControlMesh benchmark(const std::string& name)
{
  Context context;
  return read_obj(text(SUBDIVIGA_DATA, "/", name, ".obj"), context).mesh;
}

/// A repaired mesh with what was said about it.
struct Repaired : ControlMesh
{
  explicit Repaired(const ControlMesh& raw, bool merge_points = true)
  {
    Context context;
    ControlMesh::operator=(repair(raw, merge_points, context));
    for (const Note& note : context.notes())
      (note.warning ? warnings : notes) += note.text + "\n";
  }
  std::string notes, warnings;
};

/// How many edges have one face, two faces, and so on.
std::map<int, int> edge_census(const ControlMesh& mesh)
{
  std::map<std::pair<Index, Index>, int> faces_at;
  for (Index face = 0; face < mesh.faces.size(); ++face)
    for (Index i = 0, n = mesh.faces[face].size(); i < n; ++i)
      ++faces_at[std::minmax({mesh.faces[face][i], mesh.faces[face][(i + 1) % n]})];
  std::map<int, int> census;
  for (const auto& edge : faces_at)
    ++census[edge.second];
  return census;
}

/// Gives every face its own points, as ParaView's OBJ reader does.
ControlMesh exploded(const ControlMesh& mesh)
{
  ControlMesh pieces;
  pieces.faces = mesh.faces;
  pieces.points.resize(size_of(mesh.faces.items), 3);
  for (Index corner = 0; corner < pieces.vertex_count(); ++corner) {
    pieces.points.row(corner) = mesh.points.row(mesh.faces.items[corner]);
    pieces.faces.items[corner] = corner;
  }
  return pieces;
}

void flip(ControlMesh& mesh, Index face)
{
  std::reverse(mesh.faces.items.begin() + mesh.faces.offsets[face] + 1,
               mesh.faces.items.begin() + mesh.faces.offsets[face + 1]);
}

Array counting(const char* name, Index rows)
{
  return {name, Vector::LinSpaced(rows, 0, rows - 1)};
}

TEST(Obj, ReadsFilesAsTheyAreReallySaved)
{
  const std::string plain = "v 0 0 0\nv 1.5 0 0\nv 0 0.1 0\nf 1 2 3\n";
  std::string little = "\xff\xfe", big = "\xfe\xff";
  for (const char c : plain) {
    little += {c, '\0'};
    big += {'\0', c};
  }
  const std::vector<std::string> files{
      plain,
      "\ufeff" + plain,
      little,
      big,
      "v 0 0 0\r\nv\t1.5\t0 0 \r\n\r\n  v 0 .1 0\r\nf 1 \\\r\n 2\\ \r\n3",
      "v 0 0 0\rv +1.5 0 0 1\rV 0 1E-1 -0\rF -3 -2 -1\r\x1a",
      "# C:\\models\\\nv 0 0 0 # first\nmtllib C:\\models\\\nv 1.5 0 0\nv 0 1D-1 0\nf 1 2 3",
      "v 0 0 0\nv 1.5 0 0\nv 0 0.1 0\nvt 0 0\nbevel on\nf 1/1/1 2//1 3/1#done",
      "f 1 2 3\nv 0 0 0\nv 1,5\u00a00 0\nv 0 0,1 0\n"};
  for (const std::string& file : files) {
    const ControlMesh mesh = obj(file);
    EXPECT_THAT(mesh.faces.items, ElementsAre(0, 1, 2)) << file;
    EXPECT_THAT(std::vector<double>(mesh.points.data(), mesh.points.data() + mesh.points.size()),
                ElementsAre(0, 0, 0, 1.5, 0, 0, 0, 0.1, 0))
        << file;
  }
}

TEST(Obj, KeepsGroupsColoursCurvesAndTags)
{
  Context context;
  const ObjFile file = parse_obj(
      "v 0 0 0 1 0 0\nv 1 0 0 0 1 0\nv 0 1 0 0 0 .5\nf 1 2 3\ng left wing\nf 1 2 3\ng unused\no tail\nf 1 2 3\n"
      "g left wing\nf 1 2 3\nl 1 2 3 1\nt crease 2/1/0 0 1 2.5\nt crease 3/1/0 1 2 0 99\nt crease 2/1/0 0 1 0\n"
      "t corner 2/2/0 0 2 1 3\nt hole 1/0/0 0\n",
      "test.obj", context);
  const ControlMesh& mesh = file.mesh;
  EXPECT_THAT(file.group_names, ElementsAre("default", "left wing", "tail"));
  EXPECT_THAT(mesh.face_arrays.at(0).values.col(0), ElementsAre(0, 1, 2, 1));
  EXPECT_EQ(mesh.point_arrays.at(0).values(2, 2), 0.5);
  EXPECT_THAT(mesh.curves.items, ElementsAre(0, 1, 2, 0));
  using testing::FieldsAre;
  EXPECT_THAT(mesh.creases, ElementsAre(FieldsAre(1, 2, 10), FieldsAre(2, 0, 10)));
  EXPECT_THAT(mesh.corners, ElementsAre(FieldsAre(0, 1), FieldsAre(2, 3)));
  EXPECT_THAT(context.notes(), ElementsAre(FieldsAre(HasSubstr("t hole"), true)));
}

TEST(Obj, NamesABadLineByItsNumber)
{
  for (const char* line : {"v 1 2", "v 1 2 x", "v 1, 2, 3", "v 1,5 2.5 3", "v 1 2 1.#QNAN", "v 1e999 0 0", "v1 2 3",
                           "1 2 3", "f 1 2", "f 0 1 2", "f 1 2 5", "f 1 2 -5", "f 1 2 3.5", "f 1 2 99999999999", "l 1",
                           "t crease 2/1/0 0 1", "t crease 2/1/0 0 4 1", "t corner 1/1/0 0 nan", "t crease"})
    EXPECT_THAT([&] { obj(square, "f 1 2 \\\n3\n", line, "\nf 1 2 3\n"); },
                ThrowsMessage<InputError>(HasSubstr("test.obj, line 7: ")))
        << line;
  EXPECT_THAT([] { obj("# nothing\n"); }, ThrowsMessage<InputError>(HasSubstr("no vertices")));
  EXPECT_THAT([] { benchmark("absent"); }, ThrowsMessage<InputError>(HasSubstr("absent.obj")));
}

TEST(Repair, LeavesACleanMeshAsItIs)
{
  for (const char* name : {"plate_irregular", "cylinder_7", "hemisphere", "torus_7"}) {
    const ControlMesh raw = benchmark(name);
    const Repaired mesh(raw);
    EXPECT_TRUE(mesh.points == raw.points);
    EXPECT_EQ(mesh.faces.items, raw.faces.items);
    EXPECT_THAT(mesh.notes + mesh.warnings, IsEmpty());
  }
}

TEST(Repair, RestoresASplitFlippedAndRoundedMeshAtAnyScaleAndPlace)
{
  std::mt19937 random(1);
  for (const char* name : {"plate_irregular", "sphere", "torus_7"})
    for (const auto& [scale, shift] : std::vector<std::pair<double, double>>{{1, 0}, {1e-6, 0}, {1e6, 0}, {1, 1e6}}) {
      const ControlMesh whole = benchmark(name), pieces = exploded(whole);
      ControlMesh raw = pieces;
      for (double& coordinate : raw.points.reshaped())
        coordinate =
            scale * (coordinate + whole.size() * (shift + std::uniform_real_distribution(-1e-7, 1e-7)(random)));
      for (Index face = 0; face < raw.faces.size(); face += 3)
        flip(raw, face);
      const Repaired mesh(raw);
      ASSERT_EQ(mesh.faces.items.size(), whole.faces.items.size());
      std::set<std::pair<Index, Index>> pairs;
      for (std::size_t corner = 0; corner < whole.faces.items.size(); ++corner)
        pairs.emplace(whole.faces.items[corner], mesh.faces.items[corner]);
      EXPECT_EQ(mesh.vertex_count(), whole.vertex_count()) << name;
      EXPECT_EQ(size_of(pairs), whole.vertex_count()) << name;
      EXPECT_THAT(mesh.warnings, IsEmpty());
    }
}

TEST(Repair, JoinsFinsButNotSolidsThatTouch)
{
  const ControlMesh fins = obj(square, "v 0 0 1\nv 1 0 1\nv 0 -1 0\nv 1 -1 0\nf 1 2 3 4\nf 1 2 6 5\nf 1 2 8 7\n");
  EXPECT_EQ(edge_census(Repaired(exploded(fins))), (std::map<int, int>{{1, 9}, {3, 1}}));
  EXPECT_EQ(Repaired(exploded(fins), false).vertex_count(), 12);

  for (const double lift : {0, 1}) {
    const char* const faces =
        "f -8 -5 -6 -7\nf -4 -3 -2 -1\nf -8 -7 -3 -4\nf -7 -6 -2 -3\nf -6 -5 -1 -2\nf -5 -8 -4 -1\n";
    ControlMesh cubes = obj(cube, square, square, faces);
    cubes.points.bottomRows(8) = cubes.points.topRows(8).rowwise() + Eigen::RowVector3d(1, 1, lift);
    const Repaired mesh(exploded(cubes));
    EXPECT_EQ(mesh.vertex_count(), 16);
    EXPECT_EQ(edge_census(mesh), (std::map<int, int>{{2, 24}}));
  }
}

TEST(Repair, ArraysCreasesAndSourcesFollowTheirPointsAndFaces)
{
  ControlMesh raw = exploded(obj(square, "v 2 0 0\nv 2 1 0\nf 1 1 2\nf 1 2 3 4\nf 2 5 6 3\nf 4 3 2 1\n"));
  raw.point_arrays = {{"x", raw.points.col(0)}, counting("corner", 15)};
  raw.point_arrays[0].values(0, 0) = std::nan("");
  raw.face_arrays = {counting("face", 4)};
  raw.face_source = {10, 11, 12, 13};
  raw.creases = {{4, 5, 1}, {7, 10, 50}, {3, 5, 1}, {3, 4, -1}};
  raw.corners = {{10, 2}};
  const Repaired mesh(raw);
  EXPECT_THAT(mesh.faces.items, ElementsAre(0, 1, 2, 3, 1, 4, 5, 2));
  EXPECT_THAT(mesh.face_source, ElementsAre(11, 12));
  EXPECT_THAT(mesh.face_arrays[0].values.col(0), ElementsAre(1, 2));
  EXPECT_THAT(mesh.point_arrays[0].values.col(0), ElementsAre(0, 1, 1, 0, 2, 2));
  EXPECT_TRUE(mesh.point_arrays[0].smooth);
  EXPECT_FALSE(mesh.point_arrays[1].smooth);
  EXPECT_THAT(mesh.creases, ElementsAre(testing::FieldsAre(1, 2, 10)));
  EXPECT_THAT(mesh.corners, ElementsAre(testing::FieldsAre(2, 2)));
  for (const char* words : {"1 duplicate face", "1 crease on no edge", "1 crease of negative", "1 crease given again"})
    EXPECT_THAT(mesh.warnings, HasSubstr(words));
}

TEST(Repair, ADiskWithACollapsedRingBecomesAFanWithOneBoundary)
{
  const ControlMesh disk =
      obj("v 0 0 0\nv 0 0 0\nv 0 1e-17 0\nv 1 0 0\nv 0 1 0\nv -1 -1 0\nf 1 4 5 2\nf 2 5 6 3\nf 3 6 4 1\n");
  for (const ControlMesh& raw : {disk, exploded(disk)}) {
    const Repaired mesh(raw);
    EXPECT_EQ(mesh.vertex_count(), 4);
    EXPECT_EQ(edge_census(mesh), (std::map<int, int>{{1, 3}, {2, 3}}));
    EXPECT_THAT(mesh.notes, HasSubstr("3 open edges of zero length"));
    EXPECT_THAT(mesh.warnings, IsEmpty());
  }
}

TEST(Repair, CollapsingAnInnerEdgeKeepsASolidClosed)
{
  ControlMesh raw = obj(cube);
  raw.points.row(7) = raw.points.row(6);
  const Repaired mesh(raw);
  EXPECT_EQ(edge_census(mesh), (std::map<int, int>{{2, 11}}));
  EXPECT_THAT(mesh.warnings, HasSubstr("1 inner edge of zero length"));
}

TEST(Repair, RemovesZeroAreaFacesWithoutOpeningHoles)
{
  // A cube with two more vertices on one edge, and slivers that fill the gap, in either order.
  std::string cracked = cube;
  cracked.replace(cracked.find("f 1 2 6 5"), 9, "f 1 9 10 2 6 5");
  for (const char* slivers : {"f 1 2 10\nf 1 10 9\n", "f 1 10 9\nf 1 2 10\n", "f 1 2 10 9\n"}) {
    const Repaired mesh(obj(cracked, "v .25 0 0\nv .5 0 0\n", slivers));
    EXPECT_EQ(mesh.faces.size(), 6);
    EXPECT_EQ(edge_census(mesh), (std::map<int, int>{{2, 14}}));
    EXPECT_THAT(mesh.notes, IsEmpty());
    EXPECT_THAT(mesh.warnings, HasSubstr("zero-area"));
  }
  for (const char* stray : {"v .5 0 0\nf 1 9 2\n", "v 2 0 0\nf 1 2 9\n", "v 0 0 0\nf 1 9 2\n", "f 1 2 2 1\n",
                            "f 2 1 5 6\n", "v nan 0 0\n"}) {
    const Repaired mesh(obj(cube, stray));
    EXPECT_EQ(mesh.faces.items, obj(cube).faces.items) << stray;
    EXPECT_EQ(mesh.vertex_count(), 8) << stray;
    EXPECT_THAT(mesh.notes + mesh.warnings, Not(IsEmpty()));
  }
}

TEST(Repair, KeepsThinFacesAndCutsPinchedOnes)
{
  EXPECT_THAT(Repaired(obj("v 0 0 0\nv 1 0 0\nv 1 1e-5 0\nv 0 1e-5 0\nf 1 2 3 4\n")).faces.items,
              ElementsAre(0, 1, 2, 3));
  EXPECT_THAT(Repaired(obj(square, "f 1 2 2 3 4 1\n")).faces.items, ElementsAre(0, 1, 2, 3));
  EXPECT_THAT(Repaired(obj(square, "v -1 0 0\nv 0 -1 0\nf 1 2 4 1 5 6\n")).faces.items, ElementsAre(0, 1, 2, 0, 3, 4));
}

TEST(Repair, TheMajorityDecidesTheWindingAndATieFacesOutOrUp)
{
  const auto with_flips = [](ControlMesh mesh, Index count) {
    for (Index face = 0; face < count; ++face)
      flip(mesh, face);
    return mesh;
  };
  const ControlMesh outward = obj(cube), upward = obj(square, "f 1 2 3\nf 1 3 4\n");
  for (Index count = 0; count <= 6; ++count)
    EXPECT_EQ(Repaired(with_flips(outward, count)).faces.items, with_flips(outward, count <= 3 ? 0 : 6).faces.items);
  EXPECT_EQ(Repaired(with_flips(upward, 1)).faces.items, upward.faces.items);
}

TEST(Repair, AMoebiusStripKeepsItsSeam)
{
  const ControlMesh raw =
      obj("v 2 0 0\nv 2 0 1\nv -1 2 0\nv -1 2 1\nv -1 -2 .5\nv -2 -3 .5\nf 1 3 4 2\nf 3 5 6 4\nf 5 2 1 6\n");
  const Repaired mesh(raw);
  EXPECT_EQ(mesh.faces.items, raw.faces.items);
  EXPECT_THAT(mesh.notes, HasSubstr("not orientable: its normals change sign across 1 edge."));
}

TEST(Repair, RefusesWhatItCannotMend)
{
  const auto refuses = [](const ControlMesh& raw, const char* words) {
    EXPECT_THAT([&] { Repaired{raw}; }, ThrowsMessage<Error>(HasSubstr(words)));
  };
  refuses({}, "no polygons");
  refuses(obj(square, "v 0 inf 0\nf 1 2 5\n"), "point 4, which is not finite");
  refuses(obj(square, "f 1 2 2\n"), "No face");
  refuses(obj("v 1 1 1\nf 1 1 1\n"), "coincide");
  refuses(obj(square, "v 1e308 0 0\nv -1e308 0 0\nf 4 5 6\n"), "Scale it");
  ControlMesh raw = obj(cube);
  raw.creases = {{0, 1, std::nanf("")}};
  refuses(raw, "NaN");
  raw.faces.items[5] = 8;
  refuses(raw, "Cell 1 uses point 8");

  const auto wheel = [](int count, bool as_one_face) {
    std::string points = "v 0 0 1\n", polygon = "f", fan;
    for (int i = 0; i < count; ++i) {
      points += text("v ", std::cos(2 * pi * i / count), " ", std::sin(2 * pi * i / count), " 0\n");
      polygon += text(" ", i + 2);
      fan += text("f 1 ", i + 2, " ", (i + 1) % count + 2, "\n");
    }
    return obj(points, as_one_face ? polygon : fan);
  };
  EXPECT_EQ(Repaired(wheel(max_valence, false)).faces.size(), max_valence);
  EXPECT_EQ(Repaired(wheel(max_face_sides, true)).vertex_count(), max_face_sides);
  refuses(wheel(max_valence + 1, false), "Point 0 has valence 501");
  refuses(wheel(max_face_sides + 1, true), "501 sides");
}

TEST(Repair, CurvesAloneAreAMesh)
{
  const Repaired mesh(obj(square, "v 0 0 0\nl 2 2\nl 1 2 2 3 5\nl 3 4 3\n"));
  EXPECT_THAT(mesh.curves.items, ElementsAre(0, 1, 2, 0, 2, 3));
  EXPECT_THAT(mesh.curve_source, ElementsAre(1, 2));
}

TEST(Repair, RealModelsKeepTheirCountsEvenWhenSplit)
{
  const char* folder = std::getenv("SUBDIVIGA_MESHES");
  if (folder == nullptr)
    GTEST_SKIP() << "SUBDIVIGA_MESHES is not set";
  std::ifstream table(text(folder, "/expected.tsv"));
  std::string name, rest;
  ASSERT_TRUE(std::getline(table, rest));
  for (Index vertices = 0, faces = 0, creases = 0;
       table >> name >> vertices >> faces >> creases && std::getline(table, rest);) {
    SCOPED_TRACE(name);
    Context context;
    const ControlMesh raw = read_obj(text(folder, "/", name), context).mesh;
    ASSERT_EQ(raw.faces.size(), faces);
    // Quads that have collapsed to lines are removed.
    for (Index face = 0; face < raw.faces.size(); ++face)
      if (const Span v = raw.faces[face]; v.size() == 4)
        faces -= v[0] == v[2] || v[1] == v[3] || std::set<Index>(v.begin(), v.end()).size() < 3 ? 1 : 0;
    const Repaired mesh(raw), joined(exploded(raw));
    EXPECT_EQ(mesh.vertex_count(), vertices);
    EXPECT_EQ(mesh.faces.size(), faces);
    EXPECT_EQ(size_of(mesh.creases), creases);
    EXPECT_THAT(mesh.warnings, IsEmpty());
    EXPECT_EQ(joined.vertex_count(), vertices);
    EXPECT_EQ(edge_census(joined), edge_census(mesh));
  }
}

TEST(MarkCreases, MarksPickedEdgesByAngle)
{
  Context context;
  const ControlMesh box = obj(cube);
  const std::vector<bool> all(24, true);
  std::vector<bool> top;
  top.reserve(24);
  for (const Index vertex : box.faces.items)
    top.push_back(vertex >= 4);
  const ControlMesh sharp = mark_creases(box, 90, all, 20, context);
  EXPECT_THAT(sharp.creases,
              testing::AllOf(testing::SizeIs(12), testing::Each(testing::Field(&Crease::sharpness, 10))));
  EXPECT_THAT(mark_creases(box, 90.1, all, 10, context).creases, IsEmpty());
  const ControlMesh softened = mark_creases(sharp, 45, top, 1.5, context);
  ASSERT_EQ(softened.creases.size(), 12U);
  for (const Crease& crease : softened.creases)
    EXPECT_EQ(crease.sharpness, crease.from >= 4 && crease.to >= 4 ? 1.5 : 10);
  EXPECT_EQ(mark_creases(sharp, 0, top, 0, context).creases.size(), 8U);

  const ControlMesh clashing = obj(square, "f 1 2 3\nf 1 4 3\n");
  EXPECT_THAT(mark_creases(clashing, 1, all, 10, context).creases, IsEmpty());
  EXPECT_EQ(mark_creases(clashing, 0, all, 10, context).creases.size(), 1U);
  EXPECT_THROW(mark_creases(box, 45, std::vector<bool>(24), 10, context), InputError);
  EXPECT_THROW(mark_creases(box, 181, all, 10, context), InputError);
  EXPECT_THROW(mark_creases(box, 45, all, -1, context), InputError);
}

TEST(Curves, FollowTheCubicMasks)
{
  Context context;
  const ControlMesh open = obj("v 0 0 0\nv 8 0 0\nv 48 0 0\nl 1 2 3\n"),
                    closed = obj("v 0 0 0\nv 24 0 0\nv 48 0 0\nl 1 2 3 1\n");
  const auto xs_are = [](const ControlMesh& mesh, const std::vector<double>& expected) {
    EXPECT_THAT(std::vector<double>(mesh.points.col(0).begin(), mesh.points.col(0).end()),
                testing::Pointwise(testing::DoubleNear(1e-13), expected));
  };
  xs_are(subdivide_curves(open, 0, context), {0, 8, 48});
  xs_are(subdivide_curves(open, 1, context), {0, 4, 12, 28, 48});
  xs_are(limit_curves(open, 0, context), {0, 80.0 / 6, 48});
  xs_are(subdivide_curves(closed, 1, context), {9, 12, 24, 36, 39, 24});
  xs_are(limit_curves(closed, 0, context), {12, 24, 36});
  EXPECT_THAT(subdivide_curves(closed, 1, context).curves.items, ElementsAre(0, 1, 2, 3, 4, 5, 0));
  EXPECT_THROW(subdivide_curves(open, 40, context), LimitError);
  EXPECT_THROW(limit_curves(open, -1, context), InputError);
}

TEST(Curves, SubdivisionKeepsTheLimitItsDerivativesAndItsLength)
{
  Context context;
  std::mt19937 random(2);
  for (const char* line : {"l 1 2", "l 1 2 3", "l 1 2 3 1", "l 1 2 3 4 1", "l 4 2 3 1"}) {
    ControlMesh coarse = obj(square, line);
    for (double& coordinate : coarse.points.reshaped())
      coordinate = std::uniform_real_distribution(-1.0, 1.0)(random);
    coarse.point_arrays = {{"y", coarse.points.col(1)}, {"id", coarse.points.col(0), false}};
    coarse = take_curves(coarse);
    const ControlMesh fine = subdivide_curves(coarse, 2, context), limit = limit_curves(coarse, 12, context);
    for (const double u : {0.0, 0.3, 1.0, 1.77, -0.5}) {
      const Eigen::Matrix3d expected = curve_point(coarse.points, coarse.curves[0], u);
      EXPECT_LT(
          (Eigen::Vector3d(1, 4, 16).asDiagonal() * curve_point(fine.points, fine.curves[0], 4 * u) - expected).norm(),
          1e-13);
    }
    double chords = 0;
    for (Index i = 1; i < limit.curves[0].size(); ++i)
      chords += (limit.points.row(limit.curves[0][i]) - limit.points.row(limit.curves[0][i - 1])).norm();
    EXPECT_NEAR(curve_length(coarse, context), chords, 1e-7) << line;
    EXPECT_NEAR(curve_length(coarse, context), curve_length(fine, context), 1e-12) << line;
    ASSERT_EQ(limit.point_arrays.size(), 1U);
    EXPECT_TRUE(limit.point_arrays[0].values.isApprox(limit.points.col(1)));
  }
  // Out to 4/6 of the way, and back.
  EXPECT_NEAR(curve_length(obj("v 0 0 0\nv 3 0 0\nv 0 0 0\nl 1 2 3"), context), 4, 1e-14);
}

TEST(Curves, PartFromASurfaceAndRejoinIt)
{
  ControlMesh mesh = obj("v 5 5 5\n", square, "f 2 3 4 5\nl 1 2 3\nl 1 2\nt corner 1/1/0 4 1\n");
  mesh.point_arrays = {counting("id", 5)};
  const ControlMesh curves = take_curves(mesh);
  EXPECT_THAT(mesh.faces.items, ElementsAre(0, 1, 2, 3));
  EXPECT_EQ(mesh.corners[0].vertex, 3);
  EXPECT_THAT(curves.curves.items, ElementsAre(0, 1, 2, 0, 3));
  mesh.point_arrays.push_back(counting("surface only", 4));
  EXPECT_THAT(append_curves(curves, mesh.points, mesh.point_arrays).items, ElementsAre(4, 5, 6, 4, 7));
  EXPECT_THAT(mesh.points.col(0), ElementsAre(0, 1, 1, 0, 5, 0, 1, 0));
  EXPECT_THAT(mesh.point_arrays[0].values.col(0), ElementsAre(1, 2, 3, 4, 0, 1, 2, 1));
  EXPECT_THAT(mesh.point_arrays[1].values.col(0), ElementsAre(0, 1, 2, 3, 0, 0, 0, 0));
}

} // namespace subdiv::mesh_input_test
