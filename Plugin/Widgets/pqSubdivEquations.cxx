#include "pqSubdivEquations.h"

#include "forms/typed/examples.h"
#include "forms/typed/proofreading.h"
#include "pqSubdivConditionsWidget.h"
#include "pqSubdivProxies.h"

#include <pqOutputPort.h>
#include <vtkCommand.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <QComboBox>
#include <QHBoxLayout>

namespace pqSubdivEquations {
namespace {

using Kind = subdiv::TypedEntry::Kind;

/// As they stand in the panel.
std::vector<std::string> unknownsOf(vtkSMProxy* filter)
{
  std::vector<std::string> names;
  const vtkSMUncheckedPropertyHelper entries(filter, "Unknowns");
  for (unsigned index = 0; index < entries.GetNumberOfElements(); index += 2)
    names.emplace_back(entries.GetAsString(index));
  return names;
}

int pointArraysIn(const subdiv::Scope& scope, vtkSMProxy* filter)
{
  pqOutputPort* input = pqSubdivProxies::inputOf(filter);
  const auto isOnCells = [&](const subdiv::Scope::Array& array) {
    return !input || !input->getDataInformation()->GetPointDataInformation()->GetArrayInformation(array.name.c_str());
  };
  return static_cast<int>(std::find_if(scope.arrays.begin(), scope.arrays.end(), isOnCells) - scope.arrays.begin());
}

QStringList wordsFor(Kind kind, vtkSMProxy* filter)
{
  QStringList words;
  const auto add = [&](const std::vector<std::string>& names, const char* ending) {
    for (const std::string& name : names)
      words << QString::fromStdString(name) + ending;
  };
  if (kind != Kind::name && kind != Kind::where)
    add(unknownsOf(filter), "");
  if (kind != Kind::name && kind != Kind::unknown)
    add(subdiv::mesh_constant_names(), "");
  if (kind == Kind::initial_value || kind == Kind::equation || kind == Kind::value) {
    add(subdiv::operator_names(), "(");
    add({"cross"}, "(");
  }
  return words;
}

void fill(vtkSMProxy* filter, const subdiv::EquationExample& example)
{
  const auto set = [&](const char* name, const std::vector<std::string>& entries) {
    auto* property = vtkSMStringVectorProperty::SafeDownCast(filter->GetProperty(name));
    property->SetUncheckedElements(entries);
    property->InvokeEvent(vtkCommand::UncheckedPropertyModifiedEvent);
  };
  const auto setRows = [&](const char* name, const std::vector<subdiv::EquationSystem::Row>& rows) {
    std::vector<std::string> entries;
    for (const auto& [where, unknown, value] : rows)
      entries.insert(entries.end(), {where, unknown, value});
    set(name, entries);
  };
  std::vector<std::string> unknowns;
  for (const auto& [name, initialValue] : example.system.unknowns)
    unknowns.insert(unknowns.end(), {name, initialValue});
  set("Unknowns", unknowns);
  set("Equations", example.system.equations);
  setRows("FixedValues", example.system.fixed_values);
  setRows("FixedPoints", example.system.fixed_points);
  setRows("Inflows", example.system.inflows);
  vtkSMUncheckedPropertyHelper(filter, "EndTime").Set(example.schedule.end_time);
  vtkSMUncheckedPropertyHelper(filter, "Steps").Set(example.schedule.steps);
  vtkSMUncheckedPropertyHelper(filter, "TimeTolerance").Set(example.schedule.tolerance);
}

} // namespace

pqPropertyWidget* newTable(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent)
{
  static const QStringList kindNames{"name", "initial", "equation", "where", "unknown", "value"};
  const QStringList kinds =
      QString(pqSubdivProxies::hint(property->GetHints(), "SubdivTable")->GetAttribute("kinds")).split(';');
  const vtkWeakPointer<vtkSMProxy> weak = filter;
  return new pqSubdivConditionsWidget(
      filter, property, parent, [=](pqSubdivExpressionEdit::Rules& rules, int row, int column) {
        const auto kind = static_cast<Kind>(kindNames.indexOf(kinds[column]));
        rules.isPlainText = kind == Kind::name || kind == Kind::unknown;
        rules.dependsOn = "Unknowns";
        rules.words = [=] { return weak ? wordsFor(kind, weak) : QStringList(); };
        rules.read = [=](const std::string& text, const std::string& label, const subdiv::Scope& scope) {
          if (weak)
            subdiv::proofread({kind, row, text, label, unknownsOf(weak), scope, pointArraysIn(scope, weak)});
        };
      });
}

pqPropertyWidget* newExamples(vtkSMProxy* filter, QWidget* parent)
{
  auto* widget = new pqPropertyWidget(filter, parent);
  auto* menu = new QComboBox(widget);
  menu->setObjectName("Menu");
  menu->addItem("Choose one to start from");
  for (const subdiv::EquationExample& example : subdiv::equation_examples())
    menu->addItem(QString::fromStdString(example.name));
  menu->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
  auto* layout = new QHBoxLayout(widget);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(menu);
  QObject::connect(menu, qOverload<int>(&QComboBox::activated), widget, [=](int index) {
    if (index == 0)
      return;
    fill(filter, subdiv::equation_examples()[index - 1]);
    Q_EMIT widget->changeAvailable();
  });
  return widget;
}

} // namespace pqSubdivEquations
