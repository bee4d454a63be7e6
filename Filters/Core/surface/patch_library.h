#pragma once

#include "mesh/excerpt.h"
#include "surface/neighbourhood.h"
#include "surface/patch.h"

#include <unordered_map>

namespace subdiv {

/// The patches of irregular faces, one for each shape of neighbourhood: a real mesh has few.
/// Threads may share it.
class PatchLibrary
{
public:
  /// The patch whose nodes are the neighbourhood's vertices.
  const Patch& find(const Topology& topology, const Neighbourhood& neighbourhood);

private:
  friend class Patch;

  /// Makes the children of `patch`, by subdividing its neighbourhood.
  void expand(const Patch& patch);

  struct Seed
  {
    Topology topology;
    std::vector<Index> node_of_vertex;
  };
  struct KeyHash
  {
    std::size_t operator()(const std::vector<Index>& key) const;
  };

  std::recursive_mutex mutex_;
  Neighbourhood scratch_;
  std::unordered_map<std::vector<Index>, Patch, KeyHash> patches_;
  std::unordered_map<const Patch*, Seed> unexpanded_;
};

} // namespace subdiv
