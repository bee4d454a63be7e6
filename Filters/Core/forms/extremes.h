#pragma once

#include "base/context.h"
#include "space/field.h"

namespace subdiv {

/// The largest value of a field's first component. It searches the elements whose mean and spread promise the most.
double largest_value(const Field& field, Context& context);

} // namespace subdiv
