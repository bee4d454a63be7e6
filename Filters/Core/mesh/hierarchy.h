#pragma once

#include "mesh/refine.h"

namespace subdiv {

/// Faces any smaller would be lost in the rounding of their positions.
constexpr int deepest_level = 26;

/// A face on one level of a hierarchy.
struct Cell
{
  int level;
  Index face;

  bool operator<(const Cell& other) const { return level != other.level ? level < other.level : face < other.face; }
};

/// The children of the faces that were refined on the level above, and around them a halo, which is there only
/// to give them their neighbours.
struct Level
{
  Topology topology;
  /// The faces before this one are the children; those from it on are the halo.
  Index core_faces = 0;
  /// For each face: the one above that it is part of, and the control face.
  Buffer<Index> parent, control_face;
  /// For each core face: no_index if it is not refined. The child at its corner c is first_child + c.
  Buffer<Index> first_child;
  /// For each of the first vertices, the same vertex one level up. Empty if that has the same number.
  std::vector<Index> coarse_vertex;
  Index coarse_vertex_count = 0;
  /// This level's vertices from those of the level above. Outermost halo vertices have meaningless rows.
  SparseRows subdivision;
};

/// A control mesh and its subdivisions, each of which may cover only part of the one before.
class Hierarchy
{
public:
  enum class Weights
  {
    wanted,
    unwanted
  };

  explicit Hierarchy(Topology control, Weights weights = Weights::wanted);

  /// Adds a level below the given core faces of the finest one, which must be in ascending order.
  void refine(const std::vector<Index>& faces, Context& context);
  /// Adds a level below all core faces of the finest one.
  void refine_all(Context& context);

  int depth() const { return size_of(levels_) - 1; }
  const Level& operator[](int level) const { return levels_[level]; }
  /// Moves a level's subdivision matrix out.
  SparseRows take_subdivision(int level) { return std::move(levels_[level].subdivision); }

  bool is_refined(Cell cell) const { return levels_[cell.level].first_child[cell.face] != no_index; }
  Cell child(Cell cell, Index corner) const
  {
    return {cell.level + 1, levels_[cell.level].first_child[cell.face] + corner};
  }
  Index sides(Cell cell) const { return levels_[cell.level].topology.sides(cell.face); }
  Index control_face(Cell cell) const { return levels_[cell.level].control_face[cell.face]; }

  /// Calls visit(cell, side) for the cells along a side of `cell`, in order, going down until is_leaf(cell).
  template <class IsLeaf, class Visit>
  void for_side(Cell cell, Index side, const IsLeaf& is_leaf, const Visit& visit) const
  {
    if (is_leaf(cell))
      return visit(cell, side);
    for_side(child(cell, side), 0, is_leaf, visit);
    for_side(child(cell, (side + 1) % sides(cell)), 3, is_leaf, visit);
  }

private:
  std::vector<Level> levels_;
  Weights weights_;
};

} // namespace subdiv
