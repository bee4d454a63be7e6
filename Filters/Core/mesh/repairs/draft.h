#pragma once

#include "base/context.h"
#include "base/disjoint_sets.h"
#include "mesh/control_mesh.h"

#include <limits>
#include <numeric>

namespace subdiv::repairs {

/// The faces of a mesh under repair. They keep the raw mesh's numbers of points.
struct Draft
{
  /// Throws InputError if a point in use is out of range or not finite, or if all of them coincide.
  Draft(const ControlMesh& raw_mesh, Context& host);

  /// The vector between two points, in diagonals of the mesh, so that no product overflows.
  Eigen::Vector3d between(Index from, Index to) const
  {
    return (raw.points.row(to) - raw.points.row(from)).transpose() * inverse_size;
  }
  /// The position in `face` at which its longest side starts.
  Index longest_side(Span face) const;
  Eigen::Vector3d side(Span face, Index position) const
  {
    return between(face[position], face[position + 1 == face.size() ? 0 : position + 1]);
  }
  /// What counts as no length, in a face whose longest side is `longest`. Both are in diagonals.
  double negligible(double longest) const
  {
    return 1e-7 * longest + 8 * std::numeric_limits<double>::epsilon() * reach;
  }
  void remove_faces(const std::vector<bool>& unwanted);
  /// Call it at each step of a long loop.
  void poll(Index step) const
  {
    if (step % 65536 == 0)
      context.poll();
  }

  const ControlMesh& raw;
  Context& context;
  Lists faces;
  /// The raw face that each comes from.
  std::vector<Index> origin;
  /// Points that have become one.
  DisjointSets welded;
  double inverse_size = 1;
  /// The largest coordinate, in diagonals: it sets the rounding error of the points.
  double reach = 1;

  /// How many of each repair were made.
  struct Counts
  {
    Index collapsed_open_edges = 0, collapsed_inner_edges = 0;
    Index repeating_faces = 0, pinched_faces = 0, empty_faces = 0, duplicate_faces = 0;
    /// The input's cell.
    Index first_pinched = no_index;
  } counts;
};

} // namespace subdiv::repairs
