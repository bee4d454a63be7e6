#pragma once

#include <pqPropertyWidgetInterface.h>

#include <QObject>

/// What ParaView's client finds in the plugin: the widgets that panel_widget="subdiv_..." names in the XML.
class pqSubdivInterface : public QObject, public pqPropertyWidgetInterface
{
  Q_OBJECT
  Q_INTERFACES(pqPropertyWidgetInterface)

public:
  explicit pqSubdivInterface(QObject* parent);

  pqPropertyWidget* createWidgetForProperty(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent) override;
};
