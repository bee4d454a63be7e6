#include "pqSubdivLegend.h"

#include "pqSubdivProxies.h"
#include "pqSubdivVersions.h"

#include <pqDataRepresentation.h>
#include <pqPipelineSource.h>
#include <pqView.h>
#include <vtkDataObject.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>

#include <QColor>

namespace pqSubdivLegend {
namespace {

/// Okabe and Ito's colours, which stay distinct under colour blindness.
const QRgb Palette[] = {0xE69F00, 0x56B4E9, 0x009E73, 0xF0E442, 0xCC79A7, 0xD55E00, 0x0072B2};

void colourByCategory(pqPipelineSource* source, pqDataRepresentation* shown, vtkPVXMLElement* hint)
{
  const char* array = hint->GetAttribute("array");
  const QStringList names = pqSubdivProxies::fieldStrings(source, QString(array) + "Names");
  vtkSMProxy* display = shown->getProxy();
  if (names.isEmpty() || !shown->getView() || !display->GetProperty("LineWidth"))
    return;

  // The first time, unless a state file has set the display up.
  if (vtkSMPropertyHelper(display, "UseSeparateColorMap").GetAsInt() == 0) {
    vtkSMColorMapEditorHelper::SetScalarBarVisibility(display, shown->getView()->getProxy(), false);
    vtkSMPropertyHelper(display, "UseSeparateColorMap").Set(1);
    vtkSMPropertyHelper(display, "LineWidth").Set(QString(hint->GetAttribute("line_width")).toDouble());
    vtkSMPropertyHelper(display, "PointSize").Set(10);
    vtkSMPropertyHelper(display, "RenderPointsAsSpheres").Set(1);
    // A selection then falls on the surface behind it.
    vtkSMPropertyHelper(display, "Pickable").Set(0);
    vtkSMColorMapEditorHelper::SetScalarColoring(display, array, vtkDataObject::CELL);
    display->UpdateVTKObjects();
  }
  vtkSMProxy* colours = shown->getLookupTableProxy();
  if (!colours || QString(vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayNameToProcess()) != array)
    return;

  vtkSMPropertyHelper annotations(colours, "Annotations"), indexed(colours, "IndexedColors");
  const bool isNew = vtkSMPropertyHelper(colours, "IndexedLookup").GetAsInt() == 0;
  std::vector<double> rgb = indexed.GetDoubleArray();
  if (isNew || rgb.empty()) {
    rgb.resize(3);
    hint->GetVectorAttribute("plain", 3, rgb.data());
  }
  for (int index = static_cast<int>(rgb.size()) / 3; index < names.size(); ++index) {
    const QColor colour(Palette[(index - 1) % std::size(Palette)]);
    rgb.insert(rgb.end(), {colour.redF(), colour.greenF(), colour.blueF()});
  }
  indexed.Set(rgb.data(), static_cast<unsigned>(rgb.size()));
  annotations.SetNumberOfElements(2 * names.size());
  for (int index = 0; index < names.size(); ++index) {
    annotations.Set(2 * index, QByteArray::number(index).constData());
    annotations.Set(2 * index + 1, qUtf8Printable(names[index]));
  }
  vtkSMPropertyHelper(colours, "IndexedLookup").Set(1);
  colours->UpdateVTKObjects();
  if (isNew && shown->isVisible())
    vtkSMColorMapEditorHelper::SetScalarBarVisibility(display, shown->getView()->getProxy(), true);
  shown->renderViewEventually();
}

} // namespace

void attachTo(pqPipelineSource* source)
{
  vtkPVXMLElement* hint = pqSubdivProxies::hint(source->getHints(), "SubdivLegend");
  if (!hint)
    return;
  const auto update = [=] {
    for (pqView* view : source->getViews())
      for (pqDataRepresentation* shown : source->getRepresentations(0, view))
        colourByCategory(source, shown, hint);
  };
  // Queued, as both come in the middle of ParaView's own setting up.
  QObject::connect(source, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), source, update,
                   Qt::QueuedConnection);
  QObject::connect(source, &pqPipelineSource::representationAdded, source, update, Qt::QueuedConnection);
}

} // namespace pqSubdivLegend
