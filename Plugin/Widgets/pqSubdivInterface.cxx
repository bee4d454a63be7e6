#include "pqSubdivInterface.h"

#include "pqSubdivCanceller.h"
#include "pqSubdivConditionsWidget.h"
#include "pqSubdivEquations.h"
#include "pqSubdivExpressionWidget.h"
#include "pqSubdivGrowingRange.h"
#include "pqSubdivLegend.h"
#include "pqSubdivOverlayWidget.h"
#include "pqSubdivSummaryWidget.h"
#include "vtkSMSubdivScripting.h"

#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqSettings.h>
#include <vtkSMProperty.h>

#include <QApplication>
#include <QMainWindow>
#include <QToolBar>

namespace {

/// A plugin that loads at the start has its toolbar squeezed into a full row. Once moved, its place is the user's.
void MoveToolbarToLastRow()
{
  const char* const key = "SubdivIGA/ToolbarPlaced";
  pqSettings* settings = pqApplicationCore::instance()->settings();
  auto* window = qobject_cast<QMainWindow*>(pqCoreUtilities::mainWidget());
  auto* toolbar = window ? window->findChild<QToolBar*>("Subdivision Analysis") : nullptr;
  if (toolbar && !settings->value(key).toBool()) {
    window->addToolBar(toolbar);
    settings->setValue(key, true);
  }
}

} // namespace

pqSubdivInterface::pqSubdivInterface(QObject* parent) : QObject(parent)
{
  pqApplicationCore* core = pqApplicationCore::instance();
  connect(core, &pqApplicationCore::clientEnvironmentDone, this, MoveToolbarToLastRow);
  // The Python shell starts when it gets the focus, which may be after the filters were made.
  connect(qApp, &QApplication::focusChanged, this, [](QWidget* /*from*/, QWidget* to) {
    if (to && to->inherits("QTextEdit"))
      vtkSMSubdivScripting::AcceptNumbersAsExpressions();
  });
  connect(core->getServerManagerModel(), &pqServerManagerModel::sourceAdded, this, [](pqPipelineSource* source) {
    pqSubdivCanceller::attachTo(source);
    pqSubdivLegend::attachTo(source);
    pqSubdivGrowingRange::attachTo(source);
  });
}

pqPropertyWidget* pqSubdivInterface::createWidgetForProperty(vtkSMProxy* proxy, vtkSMProperty* property,
                                                             QWidget* parent)
{
  const QString type = property->GetPanelWidget();
  if (type == "subdiv_expression")
    return new pqSubdivExpressionWidget(proxy, property, parent);
  if (type == "subdiv_conditions")
    return new pqSubdivConditionsWidget(proxy, property, parent);
  if (type == "subdiv_equations")
    return pqSubdivEquations::newTable(proxy, property, parent);
  if (type == "subdiv_examples")
    return pqSubdivEquations::newExamples(proxy, parent);
  if (type == "subdiv_overlay")
    return new pqSubdivOverlayWidget(proxy, property, parent);
  if (type == "subdiv_summary")
    return new pqSubdivSummaryWidget(proxy, parent);
  return nullptr;
}
