#include "fitting/remeshing/regions.h"

#include <algorithm>
#include <cmath>

namespace subdiv::remeshing {
namespace {

/// For each row, the first that is equal to it.
std::vector<Index> first_equal_rows(const Matrix& values)
{
  std::map<std::vector<double>, Index> first;
  std::vector<Index> rows;
  std::vector<double> key(values.cols());
  for (Index row = 0; row < values.rows(); ++row) {
    for (Index column = 0; column < values.cols(); ++column)
      key[column] = std::isnan(values(row, column)) ? HUGE_VAL : values(row, column);
    rows.push_back(first.try_emplace(key, row).first->second);
  }
  return rows;
}

Index distinct_rows(const Matrix& values)
{
  const std::vector<Index> first = first_equal_rows(values);
  Index count = 0;
  for (Index row = 0; row < size_of(first); ++row)
    count += first[row] == row ? 1 : 0;
  return count;
}

/// For each of `count` cells, the first with the same labels. Adds the arrays that number the cells to `numberings`.
std::vector<Index> first_alike(const std::vector<Array>& arrays, Index count, std::vector<std::string>& numberings)
{
  Matrix labels(count, 0);
  for (const Array& array : arrays) {
    // Limit Surface writes it, and replaces it when it is applied again.
    if (array.name == "ControlFace")
      continue;
    const Index distinct = distinct_rows(array.values);
    const bool is_whole = (array.values.array() == array.values.array().round()).all();
    if (is_whole ? distinct <= std::max(count / 4, 64) : distinct <= std::min(count / 4, 16)) {
      labels.conservativeResize(count, labels.cols() + array.values.cols());
      labels.rightCols(array.values.cols()) = array.values;
    } else if (is_whole) {
      numberings.push_back(array.name);
    }
  }
  return first_equal_rows(labels);
}

} // namespace

std::vector<Index> face_regions(const ControlMesh& mesh, Context& context)
{
  std::vector<std::string> numberings;
  std::vector<Index> regions = first_alike(mesh.face_arrays, mesh.faces.size(), numberings);
  for (const std::string& name : numberings)
    context.note("The cell array " + name +
                 " has a value for every few faces, so the borders between its values were not kept.");
  return regions;
}

TagsByEdge tags_by_edge(const ControlMesh& mesh)
{
  std::vector<std::string> numberings;
  const std::vector<Index> first = first_alike(mesh.tag_arrays, size_of(mesh.tags), numberings);
  TagsByEdge tags;
  for (Index tag = 0; tag < size_of(mesh.tags); ++tag) {
    std::vector<Index>& on_edge = tags[std::minmax(mesh.tags[tag].from, mesh.tags[tag].to)];
    if (!std::binary_search(on_edge.begin(), on_edge.end(), first[tag]))
      on_edge.insert(std::lower_bound(on_edge.begin(), on_edge.end(), first[tag]), first[tag]);
  }
  return tags;
}

} // namespace subdiv::remeshing
