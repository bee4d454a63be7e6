#pragma once

#include "SubdivIGADomainsModule.h"

#include <vtkObject.h>

/// What the plugin adds to ParaView's Python interface.
class SUBDIVIGADOMAINS_EXPORT vtkSMSubdivScripting : public vtkObject
{
public:
  vtkAbstractTypeMacro(vtkSMSubdivScripting, vtkObject);

  /// Lets scripts give numbers to the text properties of our filters, and of no others. It does nothing until
  /// Python has imported paraview.servermanager, so call it whenever a script may be about to set a property.
  static void AcceptNumbersAsExpressions();
};
