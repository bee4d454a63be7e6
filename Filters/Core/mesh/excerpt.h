#pragma once

#include "mesh/topology.h"

namespace subdiv {

/// A topology made from another, and the vertex of that one which each of its own is.
struct Excerpt
{
  Topology topology;
  std::vector<Index> vertices;
};

/// The given faces alone, in the given order. A vertex whose whole fan is among them subdivides as it did.
Excerpt excerpt(const Topology& whole, Span faces);

/// The faces that share a vertex with one of `faces`, and are not among them.
std::vector<Index> ring_around(const Topology& topology, Span faces);

/// The same faces, parted along infinitely sharp edges and wherever neighbours wind against each other, so that
/// each vertex has one normal. Old vertices keep their numbers. It serves for numbering points, not for geometry.
Topology cut_at_creases(const Topology& whole);

} // namespace subdiv
