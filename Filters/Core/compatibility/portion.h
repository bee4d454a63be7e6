#pragma once

#include "surface/owned_faces.h"

namespace subdiv {

using Portion = OwnedFaces;

} // namespace subdiv
