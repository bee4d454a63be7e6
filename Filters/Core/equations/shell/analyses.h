#pragma once

#include "equations/shell/body.h"
#include "equations/shell/solution.h"

namespace subdiv::shell {

/// An analysis on one level.
struct Outcome
{
  ShellSolution solution;
  /// What to tell the user, if it is the level that was asked for.
  std::vector<Note> notes = {};
};

// Each takes an outcome that has only its body, and completes it.

void find_statics(Outcome& outcome, Context& context);
void find_vibration(Outcome& outcome, Index count, Context& context);
void find_buckling(Outcome& outcome, Index count, Context& context);
void find_large_deflection(Outcome& outcome, int steps, Context& context);

/// Counts the free motions, and tells of them: with a warning if `load`, which may be empty, would drive them.
void report_free_motions(Outcome& outcome, const NullSpace& free, const Vector& load);

} // namespace subdiv::shell
