#pragma once

#include "fitting/remeshing/denoise.h"
#include "fitting/remeshing/line.h"

namespace subdiv::remeshing {

/// What an edge of the input is, in rising order of precedence.
enum class EdgeKind : std::uint8_t
{
  plain,
  /// The surface is smooth across it: a tagged edge, the border of a region, or the seam of a one-sided surface.
  border,
  /// A fold that was found, and a crease that was given.
  fold,
  crease,
  boundary,
  /// It has three faces or more.
  fin
};

/// Whether the cage must have a vertex at one of the input's, and whether that is sharp.
enum class NodeKind : std::uint8_t
{
  none,
  smooth,
  corner
};

struct FeatureLine : Line
{
  EdgeKind kind;
  /// The input's tags on it, one for each different row of their arrays.
  std::vector<Index> tags;
};

/// The nodes of a mesh, the lines between them, and the patches between those.
struct Features
{
  std::vector<NodeKind> nodes;
  std::vector<FeatureLine> lines;
  /// For each triangle. Those of a patch wind alike.
  std::vector<Index> patches;
};

/// `mesh` has triangles and about unit size. `angle` is in radians. A patch smaller than `negligible` is none.
Features find_features(const ControlMesh& mesh, const Topology& topology, const Denoised& denoised, double angle,
                       double negligible, Context& context);

} // namespace subdiv::remeshing
