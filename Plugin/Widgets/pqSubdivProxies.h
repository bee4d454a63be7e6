#pragma once

#include <QStringList>

class pqOutputPort;
class pqPipelineSource;
class vtkPVXMLElement;
class vtkSMProxy;

/// Look-ups that the widgets share. Each gives null, or nothing, if there is no such thing.
namespace pqSubdivProxies {

pqPipelineSource* itemOf(vtkSMProxy* proxy);
/// The port that feeds the property Input.
pqOutputPort* inputOf(vtkSMProxy* proxy);
/// The child `name` of `hints`, which may be null.
vtkPVXMLElement* hint(vtkPVXMLElement* hints, const char* name);
/// The values of a string array in the field data of the source's last output.
QStringList fieldStrings(pqPipelineSource* source, const QString& name);

} // namespace pqSubdivProxies
