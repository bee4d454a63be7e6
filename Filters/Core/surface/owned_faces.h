#pragma once

#include "base/memory.h"
#include "base/types.h"

#include <vector>

namespace subdiv {

/// The part of a surface that one process works on.
struct OwnedFaces
{
  /// Control faces, in ascending order. Empty means all.
  std::vector<Index> faces = {};
  Share share = {};
};

} // namespace subdiv
