#pragma once

#include "Bridge/cage.h"
#include "equations/solution.h"

class vtkPolyData;

namespace subdiv::bridge {

/// Throws InputError if `name` is blank, or is taken by another array of a solution.
void check_result_name(const std::string& name);

/// Writes the limit surface of `cage` with the arrays of `solution`, the result as the active scalars, and its
/// figures as field data.
void write_solution(const Solution& solution, const Integrals& integrals, const DisplayOptions& options,
                    const Cage& cage, vtkPolyData* output, Context& context);

} // namespace subdiv::bridge
