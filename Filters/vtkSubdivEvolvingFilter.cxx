#include "vtkSubdivEvolvingFilter.h"

#include "Bridge/arrays.h"
#include "Bridge/request.h"

void vtkSubdivEvolvingFilter::WriteEffort(subdiv::bridge::Request& request, const subdiv::Effort& effort, double area,
                                          double time) const
{
  using subdiv::bridge::add_field;
  add_field(request.output, "DOFs", static_cast<double>(effort.dofs));
  add_field(request.output, "Area", area);
  add_field(request.output, "NewtonIterations", static_cast<double>(effort.newton_iterations));
  if (this->GetFrameTimes().empty())
    return;
  add_field(request.output, "Time", time);
  add_field(request.output, "TimeSteps", static_cast<double>(effort.time_steps));
}
