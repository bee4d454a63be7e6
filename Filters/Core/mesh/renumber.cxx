#include "mesh/renumber.h"

namespace subdiv {
namespace {

template <class Table>
Table rows_of_table(const Table& table, const std::vector<Index>& rows)
{
  Table picked(size_of(rows), table.cols());
  for (Index row = 0; row < size_of(rows); ++row)
    picked.row(row) = table.row(rows[row]);
  return picked;
}

} // namespace

std::vector<Index> renumber_used_points(ControlMesh& mesh, Index count)
{
  std::vector<Index> number(count, no_index), kept;
  for (const Lists* cells : {&mesh.faces, &mesh.curves})
    for (const Index vertex : cells->items)
      number[vertex] = 0;
  for (Index point = 0; point < count; ++point)
    if (number[point] != no_index) {
      number[point] = size_of(kept);
      kept.push_back(point);
    }
  for (Lists* cells : {&mesh.faces, &mesh.curves})
    for (Index& vertex : cells->items)
      vertex = number[vertex];
  for (Crease& crease : mesh.creases)
    crease = {number[crease.from], number[crease.to], crease.sharpness};
  for (Corner& corner : mesh.corners)
    corner.vertex = number[corner.vertex];
  for (LineTag& tag : mesh.tags)
    tag = {number[tag.from], number[tag.to], tag.source};
  return kept;
}

void copy_points(const ControlMesh& from, const std::vector<Index>& points, ControlMesh& to)
{
  to.points = rows_of_table(from.points, points);
  to.point_arrays = rows_of_arrays(from.point_arrays, points);
}

std::vector<Array> rows_of_arrays(const std::vector<Array>& arrays, const std::vector<Index>& rows)
{
  std::vector<Array> picked;
  picked.reserve(arrays.size());
  for (const Array& array : arrays)
    picked.push_back({array.name, rows_of_table(array.values, rows), array.smooth, array.value_names});
  return picked;
}

} // namespace subdiv
