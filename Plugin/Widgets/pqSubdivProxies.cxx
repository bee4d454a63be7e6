#include "pqSubdivProxies.h"

#include <pqApplicationCore.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

namespace pqSubdivProxies {

pqPipelineSource* itemOf(vtkSMProxy* proxy)
{
  return proxy ? pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(proxy) : nullptr;
}

pqOutputPort* inputOf(vtkSMProxy* proxy)
{
  if (!proxy || !proxy->GetProperty("Input"))
    return nullptr;
  const vtkSMPropertyHelper input(proxy, "Input");
  pqPipelineSource* source = input.GetNumberOfElements() > 0 ? itemOf(input.GetAsProxy()) : nullptr;
  return source ? source->getOutputPort(static_cast<int>(input.GetOutputPort())) : nullptr;
}

vtkPVXMLElement* hint(vtkPVXMLElement* hints, const char* name)
{
  return hints ? hints->FindNestedElementByName(name) : nullptr;
}

QStringList fieldStrings(pqPipelineSource* source, const QString& name)
{
  vtkPVArrayInformation* array =
      source->getOutputPort(0)->getDataInformation()->GetArrayInformation(qUtf8Printable(name), vtkDataObject::FIELD);
  QStringList strings;
  for (int index = 0; array && index < array->GetNumberOfStringValues(); ++index)
    strings << array->GetStringValue(index);
  return strings;
}

} // namespace pqSubdivProxies
