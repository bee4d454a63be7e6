#include "io/mesh_file.h"

#include "base/errors.h"
#include "io/file_text.h"
#include "io/msh.h"
#include "io/obj.h"
#include "io/obj_writer.h"
#include "mesh/repair.h"
#include "mesh/subdivide.h"
#include "sample_meshes.h"
#include "surface/where.h"

#include <gmock/gmock.h>

#include <cstring>
#include <random>

namespace subdiv::mesh_files_test {

using testing::ElementsAre;
using testing::FieldsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;

const std::string square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\n";

std::string bracket_path(const std::string& kind)
{
  return text(SUBDIVIGA_DATA, "/../../tests/data/bracket_", kind, ".msh");
}

ControlMesh obj(const std::string& contents)
{
  Context context;
  return parse_obj(contents, "test.obj", context).mesh;
}

std::string warnings_of(const std::string& contents)
{
  Context context;
  parse_obj(contents, "test.obj", context);
  std::string all;
  for (const Note& note : context.notes())
    all += note.warning ? note.text : "";
  return all;
}

/// What wheres pick of a flat mesh, measured on its polygons.
struct Picked
{
  explicit Picked(const ControlMesh& repaired) : mesh(repaired), topology(topology_of(mesh)), where(mesh, context) {}

  /// An edge counts once for each of its faces.
  double length(const std::string& source) const
  {
    const std::vector<bool> picked = where.edges(source, "Where");
    double sum = 0;
    for (Index edge = 0; edge < topology.corner_count(); ++edge)
      sum += picked[edge] ? (at(topology.next(edge)) - at(edge)).norm() : 0;
    return sum;
  }

  double area(const std::string& source) const
  {
    const std::vector<bool> picked = where.holds(source, "Where");
    double sum = 0;
    for (Index edge = 0; edge < topology.corner_count(); ++edge)
      sum +=
          picked[edge] ? (at(edge).x() * at(topology.next(edge)).y() - at(edge).y() * at(topology.next(edge)).x()) : 0;
    return sum / 2;
  }

  Eigen::RowVector3d at(Index corner) const { return mesh.points.row(topology.vertex[corner]); }

  Context context;
  ControlMesh mesh;
  Topology topology;
  Where where;
};

TEST(Msh, EveryFormatGivesTheGroupsOfTheGeometry)
{
  for (const std::string version : {"22", "41"})
    for (const std::string kind : {"", "_binary", "_quadratic", "_partitioned"}) {
      SCOPED_TRACE(version + kind);
      Context context;
      const Picked bracket(repair(read_mesh(bracket_path(version + kind), context), true, context));
      EXPECT_EQ(bracket.mesh.faces.size(), 9);
      EXPECT_NEAR(bracket.area("Group == 'Copper'"), 1, 1e-9);
      EXPECT_NEAR(bracket.area("Group == 'Steel'"), 2, 1e-9);
      EXPECT_NEAR(bracket.area("'All' == Group"), 3, 1e-9);
      EXPECT_NEAR(bracket.area("Entity == 2"), 2, 1e-9);
      EXPECT_NEAR(bracket.length("Group == \"Hot end\""), 1, 1e-9);
      EXPECT_NEAR(bracket.length("Group == 'Ends'"), 2, 1e-9);
      EXPECT_NEAR(bracket.length("Group == 'Ends' and Group != 'Hot end' and x > 2"), 1, 1e-9);
      EXPECT_NEAR(bracket.length("Group == '7'"), 2, 1e-9);
      // The copper has this number too.
      EXPECT_NEAR(bracket.length("CellEntityIds == 1"), 1, 1e-9);
      EXPECT_NEAR(bracket.length("Group == 'Ends'") + bracket.length("Group != 'Ends'"), bracket.length("1"), 1e-9);
      EXPECT_NEAR(bracket.length("Group == 'All'"), bracket.length("1"), 1e-9);
      const std::vector<bool> tip = bracket.where.vertices("Group == 'Tip'", "Where");
      ASSERT_EQ(std::count(tip.begin(), tip.end(), true), 1);
      EXPECT_EQ(bracket.mesh.points.row(std::find(tip.begin(), tip.end(), true) - tip.begin()),
                Eigen::RowVector3d(3, 1, 0));
      EXPECT_EQ(std::any_of(context.notes().begin(), context.notes().end(), [](const Note& n) { return n.warning; }),
                kind == "_quadratic");
    }
}

TEST(Msh, AMisspeltGroupIsAnErrorThatListsTheNames)
{
  Context context;
  const Picked bracket(repair(read_mesh(bracket_path("41"), context), true, context));
  EXPECT_THAT([&] { bracket.length("Group == 'Coper'"); },
              ThrowsMessage<InputError>(HasSubstr("column 10: Group is nowhere 'Coper'. Its names are 'Copper; All'")));
}

TEST(Msh, TagsStayOnTheirEdgesThroughSubdivision)
{
  Context context;
  const ControlMesh fine = subdivide(repair(read_mesh(bracket_path("41"), context), true, context), 2, context);
  const std::vector<std::string>& names = fine.tag_arrays.at(0).value_names;
  int hot = 0;
  for (Index tag = 0; tag < size_of(fine.tags); ++tag)
    if (names.at(static_cast<std::size_t>(fine.tag_arrays[0].values(tag, 0))) == "Hot end; Ends") {
      ++hot;
      EXPECT_LT(std::max(fine.points(fine.tags[tag].from, 0), fine.points(fine.tags[tag].to, 0)), 0.5);
    }
  EXPECT_EQ(hot, 4);
  EXPECT_EQ(repair(fine, true, context).tags.size(), 1 + 5 * 4);
}

TEST(Msh, ReadsTheOtherByteOrder)
{
  const auto big_endian = [](auto value) {
    std::string bytes(reinterpret_cast<const char*>(&value), sizeof value);
    std::reverse(bytes.begin(), bytes.end());
    return bytes;
  };
  std::string file = "$MeshFormat\n2.2 1 8\n" + big_endian(1) + "\n$EndMeshFormat\n$Nodes\n3\n";
  for (const int node : {10, 20, 30})
    file += big_endian(node) + big_endian(0.5 * node) + big_endian(1.0 * node * node) + big_endian(0.0);
  file += "\n$EndNodes\n$Elements\n1\n";
  for (const int number : {2, 1, 0, 1, 30, 10, 20})
    file += big_endian(number);
  Context context;
  const ControlMesh mesh = parse_msh(file + "\n$EndElements\n", "test.msh", context);
  EXPECT_THAT(mesh.faces.items, ElementsAre(2, 0, 1));
  EXPECT_EQ(mesh.points.row(1), Eigen::RowVector3d(10, 400, 0));
}

TEST(Msh, RefusesEveryTruncatedFile)
{
  for (const char* kind : {"22", "22_binary", "41", "41_binary"}) {
    const std::string whole = file_contents(bracket_path(kind));
    Context context;
    for (std::size_t length = 0; length + 1 < whole.size(); length += 7)
      EXPECT_THROW(parse_msh(whole.substr(0, length), "test.msh", context), InputError) << kind << " " << length;
  }
}

TEST(Msh, NamesWhatIsWrongAndWhere)
{
  const std::string whole = file_contents(bracket_path("22"));
  for (const auto& [from, to, message] : {std::tuple("2.2 0 8", "4 0 8", "line 2: this is Gmsh's format 4."),
                                          {"3 3 0 0", "3 3 0", "line 19: expected the line to end"},
                                          {"3 3 0 0", "2 3 0 0", "line 18: node 2 is defined twice"},
                                          {"3 3 0 0", "3 3,5 0 0", "line 18: expected a number"},
                                          {"$Nodes\n11", "$Nodes\n12", "holds less than its counts"},
                                          {"$Nodes\n11", "$Nodes\n10", "holds more than its counts"},
                                          {"$Nodes\n11", "$Nodes\n2000000000", "does not fit"},
                                          {"9 4 4", "9 4 44", "node 44 is not in"},
                                          {"1 15 2", "1 150 2", "type 150"}}) {
    std::string file = whole;
    file.replace(file.find(from), std::strlen(from), to);
    Context context;
    EXPECT_THAT([&] { parse_msh(file, "test.msh", context); }, ThrowsMessage<InputError>(HasSubstr(message)));
  }
}

TEST(Obj, ReadsAFinalZeroNamesWithAHashAndALaterSharpnessOfZero)
{
  const ControlMesh mesh = obj(square + "g Part#1 # a comment\nusemtl st\xe4hl\nf 1 2 3\ng Part#2\nf 1 3 4\n" +
                               "t crease 2/1/0 0 2 5\nt crease 2/1/0 2 0 0\nt corner 1/1/0 1 5\nt corner 1/1/0 1 0\n" +
                               "t corner 1/1/0 2 0\nt corner 1/1/0 2 3\n" + '\0');
  EXPECT_THAT(mesh.face_arrays.at(0).value_names, ElementsAre("Part#1", "Part#2"));
  EXPECT_THAT(mesh.face_arrays.at(1).value_names, ElementsAre("st\u00e4hl"));
  EXPECT_THAT(mesh.creases, IsEmpty());
  EXPECT_THAT(mesh.corners, ElementsAre(FieldsAre(2, 3)));
}

TEST(Obj, WarnsOfOtherRulesWhereTheyChangeTheSurface)
{
  const std::string open = square + "f 1 2 3\nf 1 3 4\nt crease 2/1/0 0 2 2\n";
  const std::string closed = obj_text(samples::cube(), *std::make_unique<Context>());
  for (const std::string tag : {"interpolateboundary 1/0/0 0", "interpolateboundary 1/0/0 2",
                                "creasemethod 0/0/1 chaikin", "smoothtriangles 0/0/1 smooth"}) {
    EXPECT_THAT(warnings_of(text(open, "t ", tag)), HasSubstr(tag.substr(0, tag.find(' '))));
    EXPECT_THAT(warnings_of(text(closed, "t ", tag)), IsEmpty());
  }
  EXPECT_THAT(warnings_of(open + "t interpolateboundary 1/0/0 1\nt creasemethod 0/0/1 normal\n"), IsEmpty());
}

TEST(Obj, AFaultInTheTextureLeavesTheShape)
{
  const Matrix read = obj(square + "vt 0,5 1\nvt 2\nf 1/1 2/-1/1 3//1").texture_coordinates;
  EXPECT_THAT(read.reshaped<Eigen::RowMajor>(), ElementsAre(0.5, 1, 2, 0, 0, 0));
  for (const char* rest : {"vt 0 0\nf 1/1 2/2 3/1", "vt nan 0\nf 1/1 2/1 3/1", "vt 0 0\nf 1/-2 2/x 3/1"}) {
    const ControlMesh mesh = obj(square + rest);
    EXPECT_EQ(mesh.faces.size(), 1);
    EXPECT_EQ(mesh.texture_coordinates.size(), 0);
  }
}

TEST(Obj, AWrittenMeshIsReadBackBitForBit)
{
  for (unsigned seed = 0; seed < 10; ++seed) {
    ControlMesh mesh = samples::random_mesh(seed, samples::Features::non_manifold);
    std::mt19937 random(seed);
    mesh.texture_coordinates = Matrix::NullaryExpr(size_of(mesh.faces.items), 2, [&] { return random() % 5 / 3.0; });
    const Matrix groups = Matrix::NullaryExpr(mesh.faces.size(), 1, [](Eigen::Index face) { return face % 2; });
    mesh.face_arrays = {{"Group", groups, false, {"left wing", "Part#2"}}, {"Material", groups, false, {"a", "b"}}};
    mesh.curves.add({0, 2, 1, 0});
    Context context;
    const ControlMesh read = obj(obj_text(mesh, context));
    EXPECT_TRUE(read.points == mesh.points && read.texture_coordinates == mesh.texture_coordinates);
    EXPECT_EQ(read.faces.items, mesh.faces.items);
    EXPECT_EQ(read.faces.offsets, mesh.faces.offsets);
    EXPECT_EQ(read.curves.items, mesh.curves.items);
    const Topology before = topology_of(mesh), after = topology_of(read);
    EXPECT_TRUE(before.edge_sharpness == after.edge_sharpness);
    ASSERT_EQ(read.corners.size(), mesh.corners.size());
    for (std::size_t corner = 0; corner < mesh.corners.size(); ++corner)
      EXPECT_THAT(read.corners[corner], FieldsAre(mesh.corners[corner].vertex, mesh.corners[corner].sharpness));
    for (const int array : {0, 1}) {
      EXPECT_TRUE(read.face_arrays.at(array).values == groups);
      EXPECT_EQ(read.face_arrays[array].value_names, mesh.face_arrays[array].value_names);
    }
  }
}

} // namespace subdiv::mesh_files_test
