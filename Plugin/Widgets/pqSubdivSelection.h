#pragma once

#include <QString>

class vtkSMProxy;

namespace pqSubdivSelection {

/// The name of a new array, or else what the user must do to get one.
struct Marked
{
  QString name, failure;
};

/// Puts a MarkRegion filter for the active selection between `filter` and its input.
/// The selection may be on the input, or be cells of a surface that was made from it and has the array ControlFace.
Marked markOnInput(vtkSMProxy* filter);

} // namespace pqSubdivSelection
