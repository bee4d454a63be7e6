#pragma once

#include "base/context.h"

class vtkAlgorithm;
class vtkDataObject;

namespace subdiv::bridge {

/// Runs `work` with a context that has VTK's threads and `filter`'s progress bar and abort flag.
/// Its notes become the field data Notes of `output`, and its warnings those of `filter`.
/// Whatever it throws becomes one error, and an empty `output` whose field data Failure holds the message.
/// A `silent` rank leaves the error and the warnings to another, which has the same. Returns whether it was cancelled.
bool execute(vtkAlgorithm* filter, vtkDataObject* output, const std::function<void(Context&)>& work,
             bool silent = false);

} // namespace subdiv::bridge
