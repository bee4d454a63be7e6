#include "pqSubdivGrowingRange.h"

#include "pqSubdivProxies.h"

#include <pqDataRepresentation.h>
#include <pqPipelineSource.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTransferFunctionManager.h>

namespace pqSubdivGrowingRange {

void attachTo(pqPipelineSource* source)
{
  if (!pqSubdivProxies::hint(source->getHints(), "SubdivGrowingRange"))
    return;
  QObject::connect(source, &pqPipelineSource::representationAdded, source,
                   [](pqPipelineSource*, pqDataRepresentation* shown) {
                     const auto update = [shown] {
                       vtkSMProxy* colours = shown->getLookupTableProxy();
                       // The annotation is saved in states, and leaves a later choice of the user's alone.
                       if (!colours || colours->HasAnnotation("SubdivGrowingRange"))
                         return;
                       colours->SetAnnotation("SubdivGrowingRange", "1");
                       vtkSMPropertyHelper mode(colours, "AutomaticRescaleRangeMode");
                       if (mode.GetAsInt() == vtkSMTransferFunctionManager::GROW_ON_APPLY)
                         mode.Set(vtkSMTransferFunctionManager::GROW_ON_APPLY_AND_TIMESTEP);
                     };
                     // Queued, as both come in the middle of ParaView's own setting up.
                     QMetaObject::invokeMethod(shown, update, Qt::QueuedConnection);
                     QObject::connect(shown, &pqDataRepresentation::colorTransferFunctionModified, shown, update,
                                      Qt::QueuedConnection);
                   });
}

} // namespace pqSubdivGrowingRange
