#pragma once

#include "mesh/hierarchy.h"
#include "surface/boundary_basis.h"
#include "surface/patch_library.h"

namespace subdiv {

/// The Catmull-Clark functions of one level, one for each node. The nodes are the level's vertices and then, in
/// the complete basis, extra ones along sharp edges.
class LevelBasis
{
public:
  /// Covers the core faces and those that touch them.
  LevelBasis(const Level& level, BoundaryBasis boundary, PatchLibrary& library, Context& context);

  Index node_count() const { return vertex_count_ + size_of(extra_vertex_); }
  /// The vertex that a node stands at.
  Index vertex_of(Index node) const { return node < vertex_count_ ? node : extra_vertex_[node - vertex_count_]; }
  /// Null for a face that is not covered.
  const Patch* patch(Index face) const { return patches_[face]; }
  Span nodes(Index face) const
  {
    const Index* slots = &slots_[std::size_t{tile_size} * face];
    return slots[0] != no_index ? Span(slots, tile_size) : irregular_nodes_[slots[1]];
  }

  /// Turns the matrix between the vertices of two levels into the one between their nodes.
  SparseRows subdivision_from(const LevelBasis& coarse, const Level& coarse_level, SparseRows between_vertices) const;

private:
  /// Finds the patches of `faces`, which ascend. Marks their neighbours in `near_irregular`, unless that is empty.
  void add_irregular(const Topology& topology, const std::vector<Index>& faces, PatchLibrary& library,
                     std::vector<char>& near_irregular, Context& context);
  void add_extra_nodes(const Topology& topology, const std::vector<char>& near_irregular);

  Index vertex_count_;
  Buffer<const Patch*> patches_;
  /// 16 for each face: its nodes if it is regular, and if not, no_index and its place in `irregular_nodes_`.
  Buffer<Index> slots_;
  Lists irregular_nodes_;
  std::vector<Index> extra_vertex_;
};

} // namespace subdiv
