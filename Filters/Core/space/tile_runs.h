#pragma once

#include "surface/neighbourhood.h"

namespace subdiv {

/// The slot at `step` along line `line` of a tile, for lines that run in one of four directions.
constexpr int slot_along(int direction, int line, int step)
{
  const int place = direction % 2 == 0 ? step : 3 - step;
  return direction < 2 ? 4 * line + place : 4 * place + line;
}

template <int Direction>
bool is_numbered_along(Span dofs)
{
  Index differences = 0;
  for (int line = 0; line < 4; ++line)
    for (int step = 1; step < 4; ++step)
      differences |= dofs[slot_along(Direction, line, step)] - dofs[slot_along(Direction, line, 0)] - step;
  return differences == 0;
}

/// The direction in which an element's DOFs form four lines of four consecutive numbers, or -1.
/// Most do, as DOFs are numbered along lines.
inline int numbering_direction(Span dofs)
{
  if (dofs.size() != tile_size)
    return -1;
  if (dofs[1] == dofs[0] + 1)
    return is_numbered_along<0>(dofs) ? 0 : -1;
  if (dofs[1] == dofs[0] - 1)
    return is_numbered_along<1>(dofs) ? 1 : -1;
  return is_numbered_along<2>(dofs) ? 2 : is_numbered_along<3>(dofs) ? 3 : -1;
}

} // namespace subdiv
