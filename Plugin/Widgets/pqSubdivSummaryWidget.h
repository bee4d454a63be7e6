#pragma once

#include <pqPropertyWidget.h>

/// The field data of a filter's last output, as text: its figures and notes, or its failure.
class pqSubdivSummaryWidget : public pqPropertyWidget
{
  Q_OBJECT

public:
  pqSubdivSummaryWidget(vtkSMProxy* filter, QWidget* parent);
};
