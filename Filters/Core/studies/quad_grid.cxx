#include "studies/quad_grid.h"

#include <numeric>

namespace subdiv {

ControlMesh grid_mesh(const QuadGrid& grid, const std::function<Eigen::RowVector3d(double, double)>& place)
{
  const int columns = grid.faces[0] + (grid.closed[0] ? 0 : 1), rows = grid.faces[1] + (grid.closed[1] ? 0 : 1);
  const auto vertex = [&](int i, int j) { return j % rows * columns + i % columns; };
  const auto point = [&](double i, double j) { return place(i / grid.faces[0], j / grid.faces[1]); };
  ControlMesh mesh;
  mesh.points.resize(columns * rows + size_of(grid.splits), 3);
  for (int j = 0; j < rows; ++j)
    for (int i = 0; i < columns; ++i)
      mesh.points.row(vertex(i, j)) = point(i, j);

  // What stands for each vertex in the row of faces that starts at it.
  std::vector<Index> upper(mesh.vertex_count());
  std::iota(upper.begin(), upper.end(), 0);
  Index added = columns * rows;
  for (const auto& [i, j] : grid.splits) {
    mesh.points.row(vertex(i, j)) = point(i, j - 1.0 / 3);
    mesh.points.row(added) = point(i, j + 1.0 / 3);
    upper[vertex(i, j)] = added++;
  }
  for (int j = 0; j < grid.faces[1]; ++j)
    for (int i = 0; i < grid.faces[0]; ++i)
      mesh.faces.add({upper[vertex(i, j)], upper[vertex(i + 1, j)], vertex(i + 1, j + 1), vertex(i, j + 1)});
  for (const auto& [i, j] : grid.splits)
    mesh.faces.add({vertex(i - 1, j), vertex(i, j), vertex(i + 1, j), upper[vertex(i, j)]});
  return mesh;
}

} // namespace subdiv
