#include "sample_meshes.h"

#include "io/obj.h"
#include "mesh/repair.h"
#include "mesh/topology.h"

#include <fstream>
#include <random>
#include <sstream>

namespace subdiv::samples {
namespace {

ControlMesh repaired(const ControlMesh& raw)
{
  Context context;
  return repair(raw, false, context);
}

/// Replaces two faces by one, unless that leaves a vertex with two edges, which OpenSubdiv treats apart.
void dissolve(ControlMesh& mesh, Index edge)
{
  const Topology topology = topology_of(mesh);
  Fan fan;
  for (const Index end : {edge, topology.next(edge)})
    if (topology.find_fan(end, fan); !fan.closed || fan.spokes.size() < 4)
      return;
  const Index other = topology.across[edge];
  std::vector<Index> merged;
  for (const Index side : {edge, other})
    for (Index corner = topology.next(side); corner != side; corner = topology.next(corner))
      merged.push_back(topology.vertex[corner]);
  Lists faces;
  faces.add(merged);
  for (Index face = 0; face < mesh.faces.size(); ++face)
    if (face != topology.face_of(edge) && face != topology.face_of(other))
      faces.add(mesh.faces[face]);
  mesh.faces = faces;
}

} // namespace

ControlMesh read(const std::string& path)
{
  Context context;
  return repaired(read_obj(path, context).mesh);
}

ControlMesh benchmark(const std::string& name)
{
  return read(SUBDIVIGA_DATA "/" + name + ".obj");
}

std::optional<ControlMesh> real(const std::string& name)
{
  const char* folder = std::getenv("SUBDIVIGA_MESHES");
  return folder != nullptr ? std::optional(read(std::string(folder) + "/" + name + ".obj")) : std::nullopt;
}

std::vector<std::vector<std::string>> rows_of(const std::string& path)
{
  std::ifstream file(path);
  std::vector<std::vector<std::string>> rows;
  std::string line;
  for (std::getline(file, line); std::getline(file, line);) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, '\t');)
      rows.back().push_back(cell);
  }
  return rows;
}

ControlMesh grid(int columns, int rows, const std::function<bool(int, int)>& keep)
{
  ControlMesh mesh;
  mesh.points.resize((columns + 1) * (rows + 1), 3);
  for (int row = 0; row <= rows; ++row)
    for (int column = 0; column <= columns; ++column) {
      const Index at = row * (columns + 1) + column;
      mesh.points.row(at) << column, row, 0;
      if (row < rows && column < columns && (!keep || keep(column, row)))
        mesh.faces.add({at, at + 1, at + columns + 2, at + columns + 1});
    }
  return repaired(mesh);
}

ControlMesh cube()
{
  Context context;
  return parse_obj("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nv 0 0 1\nv 1 0 1\nv 1 1 1\nv 0 1 1\n"
                   "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n",
                   "cube", context)
      .mesh;
}

ControlMesh random_mesh(unsigned seed, Features features)
{
  std::mt19937 random(seed);
  const auto below = [&](Index count) { return static_cast<Index>(random() % count); };
  const bool non_manifold = features == Features::non_manifold;
  const ControlMesh quads = grid(5, 5, [&](int, int) { return !non_manifold || below(6) > 0; });
  ControlMesh mesh = quads;
  mesh.face_source.clear();
  mesh.faces = {};
  for (Index face = 0; face < quads.faces.size(); ++face) {
    const Span at = quads.faces[face];
    const Index turn = below(4);
    const auto corner = [&](Index which) { return at[(which + turn) % 4]; };
    if (below(5) == 0) {
      mesh.faces.add({corner(0), corner(1), corner(2)});
      mesh.faces.add({corner(0), corner(2), corner(3)});
    } else {
      mesh.faces.add({corner(0), corner(1), corner(2), corner(3)});
    }
  }
  for (int tries = 0; tries < 3; ++tries)
    dissolve(mesh, below(size_of(mesh.faces.items)));
  for (double& coordinate : mesh.points.reshaped())
    coordinate += (below(1001) - 500) * 3e-4;

  const Topology topology = topology_of(mesh);
  const auto sharpness = [&] { return std::array{0.3F, 1.0F, 1.6F, 2.25F, 10.0F, 10.0F}[below(6)]; };
  for (Index edge = 0; features != Features::smooth && edge < topology.corner_count(); ++edge) {
    const Index from = topology.vertex[edge], to = topology.vertex[topology.next(edge)];
    if (!topology.leads_edge(edge) || topology.is_boundary(edge))
      continue;
    if (below(4) == 0) {
      mesh.creases.push_back({from, to, sharpness()});
    } else if (below(25) == 0) {
      mesh.corners.push_back({from, sharpness()});
    } else if (non_manifold && below(12) == 0) {
      mesh.points.conservativeResize(mesh.vertex_count() + 1, 3);
      mesh.points.bottomRows(1) = (mesh.points.row(from) + mesh.points.row(to)) / 2 + Eigen::RowVector3d(0, 0, 1);
      mesh.faces.add({from, to, mesh.vertex_count() - 1});
    }
  }
  return repaired(mesh);
}

} // namespace subdiv::samples
