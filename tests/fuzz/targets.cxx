#include "targets.h"

#include "expression/program.h"
#include "io/msh.h"
#include "io/obj.h"
#include "io/obj_writer.h"
#include "mesh/repair.h"

#include <iostream>
#include <map>
#include <set>

int fuzz_meshes_accepted = 0, fuzz_expressions_accepted = 0;

namespace subdiv::fuzz {

void require(bool holds, const char* promise)
{
  if (holds)
    return;
  std::cerr << "Broken promise: " << promise << '\n';
  std::abort();
}

void check_repaired(const ControlMesh& mesh, const Context& context)
{
  std::set<Index> used(mesh.curves.items.begin(), mesh.curves.items.end());
  std::set<std::set<Index>> faces;
  std::map<std::pair<Index, Index>, std::vector<Index>> starts_on_edge;
  for (Index face = 0; face < mesh.faces.size(); ++face) {
    const Span vertices = mesh.faces[face];
    const std::set<Index> distinct(vertices.begin(), vertices.end());
    require(vertices.size() >= 3 && size_of(distinct) == vertices.size(), "faces have three or more distinct vertices");
    require(faces.insert(distinct).second, "no two faces are the same");
    used.insert(vertices.begin(), vertices.end());
    for (Index i = 0; i < vertices.size(); ++i)
      starts_on_edge[std::minmax({vertices[i], vertices[(i + 1) % vertices.size()]})].push_back(vertices[i]);
  }
  require(size_of(used) == mesh.vertex_count() && *used.begin() == 0 && *used.rbegin() == mesh.vertex_count() - 1,
          "every point is used");
  require(mesh.points.allFinite(), "every point is finite");
  require(size_of(mesh.face_source) == mesh.faces.size() && size_of(mesh.curve_source) == mesh.curves.size(),
          "every cell has a source");

  bool orientable = true;
  for (const Note& note : context.notes())
    orientable = orientable && note.text.find("not orientable") == std::string::npos;
  for (const auto& [edge, starts] : starts_on_edge)
    require(!orientable || starts.size() != 2 || starts[0] != starts[1], "neighbours wind alike");
  for (const LineTag& tag : mesh.tags)
    require(tag.from == tag.to ? used.count(tag.from) == 1 : starts_on_edge.count(std::minmax(tag.from, tag.to)) == 1,
            "every tag lies on an edge or a vertex");
  for (const Array& array : mesh.tag_arrays)
    require(array.values.rows() == size_of(mesh.tags), "every tag has its values");
  const Matrix& texture = mesh.texture_coordinates;
  require(texture.rows() == 0 || (texture.rows() == size_of(mesh.faces.items) && texture.allFinite()),
          "every corner has finite texture coordinates, or none has");
  for (const Crease& crease : mesh.creases) {
    require(starts_on_edge.erase(std::minmax(crease.from, crease.to)) == 1, "every crease lies on an edge, once");
    require(crease.sharpness > 0 && crease.sharpness <= infinitely_sharp, "sharpness is in range");
  }
  for (const Corner& corner : mesh.corners)
    require(used.count(corner.vertex) == 1, "every corner is a vertex");
  for (Index curve = 0; curve < mesh.curves.size(); ++curve)
    require(mesh.curves[curve].size() >= 2, "every curve has a segment");
}

void check_saved(const ControlMesh& mesh)
try {
  Context context;
  const ControlMesh read = parse_obj(obj_text(mesh, context), "saved.obj", context).mesh;
  require(read.points == mesh.points && read.faces.items == mesh.faces.items &&
              read.creases.size() == mesh.creases.size(),
          "a saved mesh is read back as it was");
} catch (const Error&) {
  require(false, "a saved mesh can be read");
}

void try_mesh(const std::string& bytes)
try {
  Context context;
  const ControlMesh raw =
      looks_like_msh(bytes) ? parse_msh(bytes, "fuzz.msh", context) : parse_obj(bytes, "fuzz.obj", context).mesh;
  const ControlMesh mesh = repair(raw, bytes.size() % 4 != 0, context);
  check_repaired(mesh, context);
  check_saved(mesh);
  ++fuzz_meshes_accepted;
} catch (const Error& error) {
  require(error.what()[0] != '\0', "a refusal has a message");
}

void try_expression(const std::string& bytes)
try {
  const Expression f = parse(bytes, "Fuzz", {{{"T", 1}, {"wind speed", 3}}});
  const Expression slope = f.derivative(variable::x);
  using Column = std::array<double, Program::padding>;
  const Column input{0, 1, -1, 0.3, 1e-310, -1e300, HUGE_VAL, NAN};
  const std::vector<const double*> variables(variable::first_array + 4, input.data());
  std::array<Column, 3> outputs{};
  const std::array<double*, 3> results{outputs[0].data(), outputs[1].data(), outputs[2].data()};
  Program({f, slope, slope.derivative(variable::x)}).evaluate(variables.data(), Program::padding, results.data());
  ++fuzz_expressions_accepted;
} catch (const ParseError& error) {
  require(error.column >= 1 && error.column <= size_of(bytes) + 1, "the column is in the text");
} catch (const LimitError&) {
  require(size_of(bytes) > max_expression_nesting, "only a long text is past a limit");
}

} // namespace subdiv::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
  const std::string bytes(data, data + size);
  subdiv::fuzz::try_mesh(bytes);
  subdiv::fuzz::try_expression(bytes);
  subdiv::fuzz::try_equation(bytes);
  return 0;
}
