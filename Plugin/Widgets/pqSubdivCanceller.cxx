#include "pqSubdivCanceller.h"

#include "pqSubdivVersions.h"

#include <pqCoreUtilities.h>
#include <pqPipelineSource.h>
#include <pqProgressWidget.h>
#include <pqPropertiesPanel.h>
#include <pqServer.h>
#include <vtkAlgorithm.h>
#include <vtkCommand.h>
#include <vtkInformation.h>
#include <vtkSMProxy.h>

#include <QToolButton>

#include <xcb/xinput.h>

namespace {

QToolButton* AbortButton()
{
  QWidget* window = pqCoreUtilities::mainWidget();
  auto* progress = window ? window->findChild<pqProgressWidget*>() : nullptr;
  return progress ? progress->abortButton() : nullptr;
}

bool AsksToCancel(xcb_generic_event_t* event, void* abortButton)
{
  const auto* button = static_cast<QToolButton*>(abortButton);
  const auto hits = [&](xcb_window_t window, int x, int y) {
    const QPoint inWindow = QPoint(x, y) / button->devicePixelRatioF();
    return window == button->window()->winId() && button->rect().contains(button->mapFrom(button->window(), inWindow));
  };
  constexpr xcb_keycode_t escape = 9;
  switch (event->response_type & 0x7f) {
  case XCB_KEY_PRESS:
    return reinterpret_cast<xcb_key_press_event_t*>(event)->detail == escape;
  case XCB_BUTTON_PRESS: {
    const auto* press = reinterpret_cast<xcb_button_press_event_t*>(event);
    return hits(press->event, press->event_x, press->event_y);
  }
  case XCB_GE_GENERIC: {
    // XInput gives positions in 16.16 fixed point.
    const auto* press = reinterpret_cast<xcb_input_button_press_event_t*>(event);
    return press->event_type == XCB_INPUT_BUTTON_PRESS &&
           press->length * 4 + sizeof(xcb_generic_event_t) >= sizeof(*press) &&
           hits(press->event, press->event_x >> 16, press->event_y >> 16);
  }
  default:
    return false;
  }
}

} // namespace

void pqSubdivCanceller::attachTo(pqPipelineSource* source)
{
  if (!QX11Info::isPlatformX11() || source->getServer()->isRemote() ||
      !QString(source->getProxy()->GetVTKClassName()).startsWith("vtkSubdiv"))
    return;
  new pqSubdivCanceller(source);
}

pqSubdivCanceller::pqSubdivCanceller(pqPipelineSource* source) : QObject(source), Source(source)
{
  this->watchAlgorithm();
  // Reload Files replaces the proxy's algorithm, and then updates the proxy's information.
  pqCoreUtilities::connect(source->getProxy(), vtkCommand::UpdateInformationEvent, this, SLOT(watchAlgorithm()));
}

void pqSubdivCanceller::watchAlgorithm()
{
  auto* algorithm = vtkAlgorithm::SafeDownCast(this->Source->getProxy()->GetClientSideObject());
  if (!algorithm || algorithm == this->Algorithm)
    return;
  this->Algorithm = algorithm;
  pqCoreUtilities::connect(algorithm, vtkCommand::ProgressEvent, this, SLOT(onProgress()));
  pqCoreUtilities::connect(algorithm, vtkCommand::EndEvent, this, SLOT(onEnd()));
}

void pqSubdivCanceller::onProgress()
{
  QToolButton* button = AbortButton();
  if (!button || !this->Algorithm || this->Algorithm->GetProgress() >= 1)
    return;
  if (!button->isEnabled()) {
    button->setEnabled(true);
    button->repaint();
  }
  // SetAbortExecute would mark the filter as modified, and the next render would start it again.
  if (QX11Info::peekEventQueue(AsksToCancel, button))
    this->Algorithm->AbortExecute = 1;
}

void pqSubdivCanceller::onEnd()
{
  if (QToolButton* button = AbortButton())
    button->setEnabled(false);
  this->Cancelled = this->Algorithm && this->Algorithm->AbortExecute.exchange(0);
  if (!this->Cancelled)
    return;
  // With this mark, the next render would start the filter again. That is left to Apply.
  this->Algorithm->GetOutputInformation(0)->Set(vtkAlgorithm::ABORTED(), 0);
  QMetaObject::invokeMethod(this, &pqSubdivCanceller::offerToRunAgain, Qt::QueuedConnection);
}

void pqSubdivCanceller::offerToRunAgain()
{
  auto* panel = pqCoreUtilities::mainWidget()->findChild<pqPropertiesPanel*>("propertiesPanel");
  if (!panel)
    return;
  this->Source->setModifiedState(pqProxy::MODIFIED);
  QMetaObject::invokeMethod(panel, "updateButtonState");
  panel->disconnect(this);
  connect(panel, qOverload<pqProxy*>(&pqPropertiesPanel::applied), this, [this](pqProxy* applied) {
    if (applied == this->Source && std::exchange(this->Cancelled, false) && this->Algorithm) {
      this->Algorithm->Modified();
      applied->getProxy()->MarkModified(applied->getProxy());
    }
  });
}
