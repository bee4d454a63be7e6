#include "pqSubdivSelection.h"

#include "pqSubdivProxies.h"

#include <pqOutputPort.h>
#include <pqPVApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqSelectionManager.h>
#include <pqServer.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkCellData.h>
#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataMover.h>
#include <vtkPointData.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxySelectionModel.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>

#include <set>

namespace pqSubdivSelection {
namespace {

/// The selection manager knows what was picked in a view, but not what a script has selected.
pqOutputPort* selectedPort()
{
  pqPVApplicationCore* core = pqPVApplicationCore::instance();
  QList<pqOutputPort*> ports = core->selectionManager()->getSelectedPorts().values();
  for (pqPipelineSource* source : core->getServerManagerModel()->findItems<pqPipelineSource*>())
    ports << source->getOutputPorts();
  for (pqOutputPort* port : ports)
    if (port->getSelectionInput())
      return port;
  return nullptr;
}

/// Whether the cells and points of `port` are those of `input`, which differs from it by marks at most.
bool sharesIds(pqOutputPort* port, pqOutputPort* input)
{
  while (input && input != port && QString(input->getSourceProxy()->GetXMLName()) == "MarkRegion")
    input = pqSubdivProxies::inputOf(input->getSourceProxy());
  return input && input == port;
}

/// What MarkRegion is to mark: the `ids` of its `property` Cells or Points, or else a `selection`.
struct Marks
{
  const char* property = "Cells";
  std::vector<vtkIdType> ids;
  vtkSmartPointer<vtkSMProxy> selection;
};

/// The ids on the input of what is selected on `port`, which is the input or a surface made from it.
Marks selectedIds(pqOutputPort* port, bool isInput)
{
  vtkSMSourceProxy* extracted = port->getSourceProxy()->GetSelectionOutput(port->getPortNumber());
  extracted->UpdatePipeline();
  const auto mover = vtk::TakeSmartPointer(port->proxyManager()->NewProxy("misc", "DataMover"));
  vtkSMPropertyHelper(mover, "Producer").Set(extracted);
  mover->UpdateVTKObjects();
  mover->InvokeCommand("Execute");
  auto* moved = vtkPVDataMover::SafeDownCast(mover->GetClientSideObject());
  auto* data = moved->GetNumberOfDataSets() > 0 ? vtkDataSet::SafeDownCast(moved->GetDataSetAtIndex(0)) : nullptr;
  if (!data)
    return {};

  Marks marks;
  vtkDataArray* ids = data->GetCellData()->GetArray(isInput ? "vtkOriginalCellIds" : "ControlFace");
  if (!ids && isInput) {
    marks.property = "Points";
    ids = data->GetPointData()->GetArray("vtkOriginalPointIds");
  }
  std::set<vtkIdType> distinct;
  for (vtkIdType index = 0; ids && index < ids->GetNumberOfTuples(); ++index)
    distinct.insert(static_cast<vtkIdType>(ids->GetComponent(index, 0)));
  marks.ids.assign(distinct.begin(), distinct.end());
  return marks;
}

/// A state file holds only registered proxies.
void registerSelection(vtkSMProxy* selection)
{
  if (selection->GetProperty("Input"))
    for (unsigned index = 0; index < vtkSMPropertyHelper(selection, "Input").GetNumberOfElements(); ++index)
      registerSelection(vtkSMPropertyHelper(selection, "Input").GetAsProxy(index));
  if (vtkSMSessionProxyManager* manager = selection->GetSessionProxyManager();
      !manager->GetProxyName("selection_sources", selection))
    manager->RegisterProxy("selection_sources", selection);
}

QString unusedName(vtkPVDataInformation* data)
{
  for (int number = 1;; ++number) {
    const QByteArray name = "Selection" + QByteArray::number(number);
    if (!data->GetArrayInformation(name, vtkDataObject::POINT) && !data->GetArrayInformation(name, vtkDataObject::CELL))
      return name;
  }
}

void insertMark(vtkSMProxy* filter, pqOutputPort* input, const Marks& marks, const QString& name)
{
  if (marks.selection)
    registerSelection(marks.selection);
  vtkSMSessionProxyManager* manager = filter->GetSessionProxyManager();
  const auto mark = vtk::TakeSmartPointer(manager->NewProxy("filters", "MarkRegion"));
  const vtkNew<vtkSMParaViewPipelineController> controller;
  controller->PreInitializeProxy(mark);
  vtkSMPropertyHelper(mark, "Input").Set(input->getSourceProxy(), input->getPortNumber());
  controller->PostInitializeProxy(mark);
  vtkSMPropertyHelper(mark, "Selection").Set(marks.selection);
  vtkSMPropertyHelper(mark, marks.property).Set(marks.ids.data(), static_cast<unsigned>(marks.ids.size()));
  vtkSMPropertyHelper(mark, "Name").Set(qUtf8Printable(name));
  mark->UpdateVTKObjects();
  controller->RegisterPipelineProxy(mark, qUtf8Printable(name));
  pqSubdivProxies::itemOf(mark)->setModifiedState(pqProxy::UNMODIFIED);
  vtkSMSourceProxy::SafeDownCast(mark)->UpdatePipeline();

  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", filter);
  vtkSMPropertyHelper(filter, "Input").Set(mark);
  filter->UpdateVTKObjects();
  manager->GetSelectionModel("ActiveSources")->SetCurrentProxy(filter, vtkSMProxySelectionModel::CLEAR_AND_SELECT);
}

} // namespace

Marked markOnInput(vtkSMProxy* filter)
{
  pqOutputPort* port = selectedPort();
  pqOutputPort* input = pqSubdivProxies::inputOf(filter);
  if (!input || !port)
    return {"", "Nothing is selected. Point at the view, press S and drag over some faces first."};

  // Plain ids survive in traces and Python states, which a selection does not, but they cannot name a block or a rank.
  const bool isWhole =
      !input->getDataInformation()->IsCompositeDataSet() && input->getServer()->getNumberOfPartitions() == 1;
  const bool isInput = sharesIds(port, input);
  Marks marks;
  if (isWhole && (isInput || sharesIds(pqSubdivProxies::inputOf(port->getSourceProxy()), input)))
    marks = selectedIds(port, isInput);
  else if (isInput)
    marks.selection = port->getSelectionInput();
  if (marks.ids.empty() && !marks.selection)
    return {"", QString("Show the input, and select its faces or points%1.")
                    .arg(isWhole ? ", or select cells of the result" : "")};

  pqPVApplicationCore::instance()->selectionManager()->clearSelection();
  port->setSelectionInput(nullptr, 0);
  const QString name = unusedName(input->getDataInformation());
  BEGIN_UNDO_SET("Mark Selection");
  insertMark(filter, input, marks, name);
  END_UNDO_SET();
  return {name, ""};
}

} // namespace pqSubdivSelection
