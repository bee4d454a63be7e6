#include "studies/quad_model.h"

#include <algorithm>
#include <set>

namespace subdiv {

QuadModel::QuadModel(Site last, const std::function<Point(Site)>& place, bool floor)
{
  const auto add_face = [&](Site site, int along, int across) {
    std::array<Index, 4>& face = faces_.emplace_back();
    for (int corner = 0; corner < 4; ++corner) {
      const auto [entry, is_new] = vertex_at_.emplace(site, size_of(points_));
      if (is_new)
        points_.push_back(place(site));
      face[corner] = entry->second;
      site[corner % 2 == 0 ? along : across] += corner < 2 ? 1 : -1;
    }
  };
  for (int axis = 0; axis < 3; ++axis)
    for (const bool high : {false, true}) {
      if (axis == 2 && !high && !floor)
        continue;
      const int along = (axis + (high ? 1 : 2)) % 3, across = 3 - axis - along;
      Site site{};
      site[axis] = high ? last[axis] : 0;
      for (site[across] = 0; site[across] < last[across]; ++site[across])
        for (site[along] = 0; site[along] < last[along]; ++site[along])
          add_face(site, along, across);
    }
}

QuadModel::Block QuadModel::block(Site from, Site to) const
{
  const int down = from[0] == to[0] ? 1 : 0, along = from[2] == to[2] ? 1 : 2;
  Block rows;
  for (Site site = from; site[down] <= to[down]; ++site[down]) {
    std::vector<Index>& row = rows.emplace_back();
    for (site[along] = from[along]; site[along] <= to[along]; ++site[along])
      row.push_back(vertex_at_.at(site));
  }
  return rows;
}

QuadModel::Block QuadModel::extrude(const Block& block, const std::function<Point(double, double)>& place)
{
  Block moved = block;
  std::map<Index, Index> successor;
  const Index rows = size_of(block), columns = size_of(block[0]);
  for (Index row = 0; row < rows; ++row)
    for (Index column = 0; column < columns; ++column) {
      Index& vertex = moved[row][column];
      if (row % (rows - 1) == 0 || column % (columns - 1) == 0) {
        vertex = size_of(points_);
        points_.emplace_back(Point::Zero());
      }
      points_[vertex] = place(2.0 * row / (rows - 1) - 1, 2.0 * column / (columns - 1) - 1);
      successor[block[row][column]] = vertex;
    }

  std::set<std::pair<Index, Index>> edges;
  for (std::array<Index, 4>& face : faces_) {
    if (!std::all_of(face.begin(), face.end(), [&](Index vertex) { return successor.count(vertex) != 0; }))
      continue;
    for (int corner = 0; corner < 4; ++corner)
      edges.emplace(face[corner], face[(corner + 1) % 4]);
    for (Index& vertex : face)
      vertex = successor[vertex];
  }
  for (const auto& [from, to] : edges)
    if (edges.count({to, from}) == 0)
      faces_.push_back({from, to, successor[to], successor[from]});
  return moved;
}

ControlMesh QuadModel::mesh() const
{
  ControlMesh mesh;
  mesh.points.resize(size_of(points_), 3);
  for (Index vertex = 0; vertex < size_of(points_); ++vertex)
    mesh.points.row(vertex) = points_[vertex];
  for (const std::array<Index, 4>& face : faces_)
    mesh.faces.add(Span(face.data(), 4));
  return mesh;
}

} // namespace subdiv
