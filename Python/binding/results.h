#pragma once

#include "equations/problem.h"
#include "space/solved_field.h"
#include "value.h"

namespace subdiv::python {

using SharedMesh = std::shared_ptr<const ControlMesh>;
/// The surface that shows a result, at a display level.
using Shown = std::function<Tessellation(int level, Context&)>;

/// The keyword `cage`, as surface_of() gives it, after check_cage(). A result keeps it for as long as it lives.
SharedMesh shared_surface_of(const Argument& in, Context& context);

/// `defaults`, with those of its options that are among the keywords.
Discretisation discretisation_of(const Argument& in, Discretisation defaults = {});

/// What makes a Space.
Record record_of(const SharedMesh& mesh, const std::shared_ptr<const Space>& space, Discretisation rule);
/// What makes a Result.
Record record_of(const SharedMesh& mesh, SolvedField solved, Shown shown);

/// What makes an Evolution: the times of `steps` equal steps, and the record of the Result at any time.
/// A steady result ends at time 0.
Record evolution_of(double end_time, int steps, std::function<Record(double time, Context&)> at);

} // namespace subdiv::python
