#pragma once

// What differs among VTK 9.2, 9.3 and 9.6, which ParaView 5.11, 5.13 and 6.1 use.

#include <vtkPolygon.h>
#include <vtkSMPTools.h>
#include <vtkVersionMacros.h>

#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 6, 0)
#include <vtkCellTypeUtilities.h>
#else
#include <vtkCellTypes.h>
using vtkCellTypeUtilities = vtkCellTypes;
#endif

namespace subdiv::bridge {

/// Lists the corners of the triangles by their places in the polygon. False if there is no triangulation.
inline bool triangulate(vtkPolygon* polygon, vtkIdList* triangles)
{
#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 3, 0)
  return polygon->TriangulateLocalIds(0, triangles) != 0;
#else
  return polygon->Triangulate(triangles) != 0;
#endif
}

/// Only this private class of VTK tells whether the number of threads was chosen, or is the backend's default.
inline vtkSMPTools::Config current_threading()
{
  return {vtk::detail::smp::vtkSMPToolsAPI::GetInstance()};
}

} // namespace subdiv::bridge
