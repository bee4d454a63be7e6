#pragma once

class pqPropertyWidget;
class QWidget;
class vtkSMProperty;
class vtkSMProxy;

/// The widgets of a filter that has the properties of SurfaceEquations.
namespace pqSubdivEquations {

/// A table that is checked against the unknowns as they are typed. The `kinds` of its hint SubdivTable are name,
/// initial, equation, where, unknown and value.
pqPropertyWidget* newTable(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent);
/// A menu that fills the tables and the times, for the next Apply.
pqPropertyWidget* newExamples(vtkSMProxy* filter, QWidget* parent);

} // namespace pqSubdivEquations
