#pragma once

// What differs among VTK 9.2, 9.3 and 9.6, which ParaView 5.11, 5.13 and 6.1 use.

#include <vtkSMPTools.h>
#include <vtkVersionMacros.h>

#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 6, 0)
#include <vtkCellTypeUtilities.h>
#else
#include <vtkCellTypes.h>
using vtkCellTypeUtilities = vtkCellTypes;
#endif

namespace subdiv::bridge {

/// Only this private class of VTK tells whether the number of threads was chosen, or is the backend's default.
inline vtkSMPTools::Config current_threading()
{
  return {vtk::detail::smp::vtkSMPToolsAPI::GetInstance()};
}

} // namespace subdiv::bridge
