#pragma once

#include "equations/solution.h"

class vtkPolyData;

namespace subdiv::bridge {

/// Throws InputError if `name` is blank, or is taken by another array of a solution.
void check_result_name(const std::string& name);

/// Adds the figures of a solution as field data, and makes its array `name` the active scalars.
void write_figures(const Solution& solution, const Integrals& integrals, const std::string& name, vtkPolyData* output);

} // namespace subdiv::bridge
