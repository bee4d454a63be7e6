#include "mesh/local_refinement.h"

#include "mesh/excerpt.h"

namespace subdiv {
namespace {

/// A hierarchy in which the cells of `old` for which divide(cell) holds are refined.
template <class Divide>
Hierarchy regrown(const Hierarchy& old, const Divide& divide, std::vector<std::vector<Index>>& old_faces,
                  Context& context)
{
  Hierarchy grown(old[0].topology);
  old_faces.assign(1, {old[0].control_face.begin(), old[0].control_face.end()});
  for (int level = 0; level <= old.depth(); ++level) {
    std::vector<Index> faces, children;
    for (Index face = 0; face < grown[level].core_faces; ++face) {
      const Cell cell{level, old_faces[level][face]};
      if (cell.face == no_index || !divide(cell))
        continue;
      faces.push_back(face);
      for (Index corner = 0; corner < old.sides(cell); ++corner)
        children.push_back(old.is_refined(cell) ? old.child(cell, corner).face : no_index);
    }
    if (faces.empty())
      break;
    grown.refine(faces, context);
    old_faces.push_back(std::move(children));
  }
  return grown;
}

} // namespace

Hierarchy refined_at(const Hierarchy& old, const std::vector<Cell>& marked, Context& context)
{
  std::vector<std::vector<char>> divided;
  for (int level = 0; level <= old.depth(); ++level)
    divided.emplace_back(old[level].core_faces);
  const auto divided_on = [&](int level) {
    std::vector<Index> faces;
    for (Index face = 0; face < size_of(divided[level]); ++face)
      if (divided[level][face])
        faces.push_back(face);
    return faces;
  };
  // A halo face becomes a cell only when its parent is refined.
  const auto add_ring = [&](int level, bool divide) {
    for (const Index face : ring_around(old[level].topology, divided_on(level))) {
      if (face >= old[level].core_faces)
        divided[level - 1][old[level].parent[face]] = 1;
      else if (divide)
        divided[level][face] = 1;
    }
  };
  for (const Cell cell : marked)
    divided[cell.level][cell.face] = 1;
  for (int level = 0; level <= old.depth(); ++level)
    add_ring(level, true);
  for (int level = old.depth(); level > 0; --level)
    add_ring(level, false);

  std::vector<std::vector<Index>> old_faces;
  return regrown(
      old, [&](Cell cell) { return old.is_refined(cell) || divided[cell.level][cell.face]; }, old_faces, context);
}

Hierarchy refined_everywhere(const Hierarchy& old, std::vector<std::vector<Index>>& old_faces, Context& context)
{
  return regrown(
      old, [](Cell) { return true; }, old_faces, context);
}

} // namespace subdiv
