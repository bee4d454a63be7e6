#pragma once

#include <pqPropertyWidget.h>

class pqPipelineSource;
class QPushButton;

/// A button that shows a second filter on the same input, with the values of the properties that the two share.
/// The hint SubdivOverlay names that `filter`, and says whether it `hides_result`.
class pqSubdivOverlayWidget : public pqPropertyWidget
{
  Q_OBJECT

public:
  pqSubdivOverlayWidget(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent);

  void apply() override;

private:
  pqPipelineSource* overlay() const;
  void copyPropertiesTo(vtkSMProxy* overlay) const;
  void addOverlay();
  void removeOverlay();
  void showResult(bool visible);

  QByteArray OverlayType;
  bool HidesResult;
  QPushButton* Button;
};
