#include "vtkSubdivControlCage.h"

#include "Bridge/cage.h"
#include "Bridge/drawing.h"
#include "Bridge/request.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkSubdivControlCage);

void vtkSubdivControlCage::Execute(subdiv::bridge::Request& request)
{
  subdiv::bridge::write_drawing(subdiv::draw_cage(this->ReadSurface(request).mesh, this->OnSurface, request.context),
                                "Feature", request.poly_data());
}
