#include "pqSubdivOverlayWidget.h"

#include "pqSubdivProxies.h"
#include "pqSubdivVersions.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkPVXMLElement.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>
#include <vtkSMVectorProperty.h>
#include <vtkSMViewProxy.h>

#include <QHBoxLayout>
#include <QPushButton>

namespace {

/// The active view if it shows surfaces, or else the first that does.
pqRenderView* SurfaceView()
{
  auto* active = qobject_cast<pqRenderView*>(pqActiveObjects::instance().activeView());
  return active ? active : pqApplicationCore::instance()->getServerManagerModel()->findItems<pqRenderView*>().value(0);
}

/// Ties an overlay to its filter, in state files too.
const char* const OverlayAnnotation = "SubdivIGA::OverlayOf";

} // namespace

pqSubdivOverlayWidget::pqSubdivOverlayWidget(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent)
    : pqPropertyWidget(filter, parent), Button(new QPushButton(property->GetXMLLabel(), this))
{
  vtkPVXMLElement* hint = pqSubdivProxies::hint(property->GetHints(), "SubdivOverlay");
  this->OverlayType = hint->GetAttribute("filter");
  this->HidesResult = hint->GetAttribute("hides_result");

  this->Button->setObjectName("Button");
  this->Button->setIcon(QIcon(":/SubdivIGA/" + this->OverlayType + ".svg"));
  this->Button->setCheckable(true);
  const auto updateButton = [this] { this->Button->setChecked(this->overlay()); };
  updateButton();
  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  for (const auto signal : {&pqServerManagerModel::sourceAdded, &pqServerManagerModel::sourceRemoved})
    connect(model, signal, this, updateButton, Qt::QueuedConnection);
  connect(this->Button, &QPushButton::clicked, this, [=] {
    BEGIN_UNDO_SET(this->Button->text());
    this->overlay() ? this->removeOverlay() : this->addOverlay();
    END_UNDO_SET();
    updateButton();
  });

  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(this->Button);
  this->setShowLabel(false);
}

void pqSubdivOverlayWidget::apply()
{
  pqPropertyWidget::apply();
  if (pqPipelineSource* overlay = this->overlay()) {
    SM_SCOPED_TRACE(PropertiesModified).arg("proxy", overlay->getProxy());
    this->copyPropertiesTo(overlay->getProxy());
  }
}

pqPipelineSource* pqSubdivOverlayWidget::overlay() const
{
  pqPipelineSource* filter = pqSubdivProxies::itemOf(this->proxy());
  for (auto* source : pqApplicationCore::instance()->getServerManagerModel()->findItems<pqPipelineSource*>())
    if (filter && source->getProxy()->GetXMLName() == this->OverlayType &&
        source->getProxy()->GetAnnotation(OverlayAnnotation) == filter->getSMName())
      return source;
  return nullptr;
}

void pqSubdivOverlayWidget::copyPropertiesTo(vtkSMProxy* overlay) const
{
  overlay->GetProperty("Input")->Copy(this->proxy()->GetProperty("Input"));
  const auto each = vtk::TakeSmartPointer(overlay->NewPropertyIterator());
  for (each->Begin(); !each->IsAtEnd(); each->Next())
    if (auto* shared = vtkSMVectorProperty::SafeDownCast(this->proxy()->GetProperty(each->GetKey()))) {
      // What the panel shows, applied or not.
      vtkSMPropertyHelper from(shared);
      from.SetUseUnchecked(true);
      vtkSMPropertyHelper(each->GetProperty()).Copy(from);
    }
  overlay->UpdateVTKObjects();
}

void pqSubdivOverlayWidget::addOverlay()
{
  pqPipelineSource* filter = pqSubdivProxies::itemOf(this->proxy());
  pqRenderView* view = SurfaceView();
  if (!filter || !view)
    return;
  const auto overlay = vtk::TakeSmartPointer(
      vtkSMSourceProxy::SafeDownCast(filter->proxyManager()->NewProxy("filters", this->OverlayType)));
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  controller->PreInitializeProxy(overlay);
  this->copyPropertiesTo(overlay);
  controller->PostInitializeProxy(overlay);
  overlay->SetAnnotation(OverlayAnnotation, qUtf8Printable(filter->getSMName()));
  controller->RegisterPipelineProxy(overlay);
  pqSubdivProxies::itemOf(overlay)->setModifiedState(pqProxy::UNMODIFIED);
  controller->Show(overlay, 0, view->getViewProxy());
  this->showResult(false);
  pqActiveObjects::instance().setActiveSource(filter);
  view->render();
}

void pqSubdivOverlayWidget::removeOverlay()
{
  // A filter that the user has put on it would lose its input.
  if (pqPipelineSource* overlay = this->overlay(); overlay->getAllConsumers().isEmpty()) {
    const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
    for (pqView* view : overlay->getViews())
      controller->Hide(overlay->getSourceProxy(), 0, view->getViewProxy());
    pqApplicationCore::instance()->getObjectBuilder()->destroy(overlay);
  } else {
    overlay->getProxy()->RemoveAnnotation(OverlayAnnotation);
  }
  this->showResult(true);
  pqApplicationCore::instance()->render();
}

void pqSubdivOverlayWidget::showResult(bool visible)
{
  pqRenderView* view = SurfaceView();
  if (!this->HidesResult || !view)
    return;
  pqPipelineSource* filter = pqSubdivProxies::itemOf(this->proxy());
  // Until the first Apply, the input stands for the result.
  pqOutputPort* port = filter->modifiedState() == pqProxy::UNINITIALIZED ? pqSubdivProxies::inputOf(this->proxy())
                                                                         : filter->getOutputPort(0);
  if (!port || !port->getRepresentation(view))
    return;
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  vtkSMProxy* display =
      controller->SetVisibility(port->getSourceProxy(), port->getPortNumber(), view->getViewProxy(), visible);
  if (visible && vtkSMColorMapEditorHelper::GetUsingScalarColoring(display))
    vtkSMColorMapEditorHelper::SetScalarBarVisibility(display, view->getViewProxy(), true);
}
