#pragma once

#include <pqPropertyWidget.h>

/// A string property that holds an expression, with any mistake in it explained below.
/// It may be blank if its default is. The hint SubdivDifferentiated rules out normals and arrays,
/// SubdivNames adds variables, and SubdivSymbol gives its letter in the equation.
class pqSubdivExpressionWidget : public pqPropertyWidget
{
  Q_OBJECT

public:
  pqSubdivExpressionWidget(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent);
};
