#include "pqSubdivSummaryWidget.h"

#include "pqSubdivGrowingText.h"
#include "pqSubdivProxies.h"

#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <vtkAlgorithm.h>
#include <vtkDataArrayRange.h>
#include <vtkDataObject.h>
#include <vtkFieldData.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProxy.h>

#include <QRegularExpression>
#include <QScrollArea>
#include <QScrollBar>
#include <QToolButton>
#include <QVBoxLayout>

namespace {

/// "RMSDistance" gives "RMS Distance", and "DOFs" stays.
QString InWords(QString name)
{
  return name.replace(QRegularExpression("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})"), " ");
}

/// A short list in full, such as the flux of each row. Of a long one, or one on a server, the range.
QString ValuesOf(vtkPVArrayInformation* array, pqPipelineSource* source)
{
  const auto text = [](double value) { return QString::number(value, 'g', 7); };
  auto* algorithm = vtkAlgorithm::SafeDownCast(source->getProxy()->GetClientSideObject());
  vtkDataObject* output = algorithm ? algorithm->GetOutputDataObject(0) : nullptr;
  vtkDataArray* local = output ? output->GetFieldData()->GetArray(array->GetName()) : nullptr;
  if (local && local->GetNumberOfValues() <= 10) {
    QStringList values;
    for (const double value : vtk::DataArrayValueRange(local))
      values << text(value);
    return values.join(", ");
  }
  const double* range = array->GetComponentRange(0);
  return range[0] < range[1] ? text(range[0]) + " to " + text(range[1]) : text(range[0]);
}

/// The figures as running text. The details are those that tell of the solver's work, and not of its result.
QString FiguresOf(pqPipelineSource* source, bool details)
{
  static const QRegularExpression detail(
      "^(Elements|Iterations|NewtonIterations|TimeSteps|Residual|SensorDistances|.*Seconds)$");
  static const QRegularExpression repeated(R"(^Sensor\d+$)");
  vtkPVDataSetAttributesInformation* field = source->getOutputPort(0)->getDataInformation()->GetFieldDataInformation();
  vtkPVXMLElement* units = pqSubdivProxies::hint(source->getHints(), "SubdivUnits");
  // Those in watts come first, on lines of their own: they are a balance.
  QStringList balance, figures;
  for (int index = 0; index < field->GetNumberOfArrays(); ++index) {
    vtkPVArrayInformation* array = field->GetArrayInformation(index);
    const QString name = array->GetName();
    const double* range = array->GetDataType() == VTK_STRING ? nullptr : array->GetComponentRange(0);
    const char* symbol = units ? units->GetAttribute(array->GetName()) : nullptr;
    const QString unit = symbol ? "&nbsp;" + QString::fromUtf8(symbol) : "";
    if (range && range[0] <= range[1] && name.contains(detail) == details && !name.contains(repeated))
      (unit == "&nbsp;W" ? balance : figures)
          << QString("<b>%1</b>&nbsp;%2")
                 .arg(InWords(name).toHtmlEscaped().replace(' ', "&nbsp;"), ValuesOf(array, source) + unit);
  }
  return balance.join(" &nbsp; ") + (balance.isEmpty() ? "" : "<br>") + figures.join(" &nbsp; ");
}

void ScrollTo(QWidget* widget)
{
  for (QWidget* above = widget->parentWidget(); above && widget->isVisible(); above = above->parentWidget())
    if (auto* area = qobject_cast<QScrollArea*>(above))
      area->verticalScrollBar()->setValue(widget->mapTo(area->widget(), QPoint()).y());
}

} // namespace

pqSubdivSummaryWidget::pqSubdivSummaryWidget(vtkSMProxy* filter, QWidget* parent) : pqPropertyWidget(filter, parent)
{
  auto* equation = pqSubdivGrowingText::newLabel("Equation", this);
  if (vtkPVXMLElement* hint = pqSubdivProxies::hint(filter->GetHints(), "SubdivEquation"))
    equation->setHtml("<center><i>" + QString::fromUtf8(hint->GetAttribute("text")).toHtmlEscaped() + "</i></center>");
  auto* failure = pqSubdivGrowingText::newMistakeLabel(this);
  auto* figures = pqSubdivGrowingText::newLabel("Figures", this);
  auto* details = pqSubdivGrowingText::newLabel("Details", this);
  auto* more = new QToolButton(this);
  more->setObjectName("More");
  more->setCheckable(true);
  more->setAutoRaise(true);
  more->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
  more->setIconSize({10, 10});
  more->hide();
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(2);
  for (QWidget* part : std::initializer_list<QWidget*>{equation, failure, figures, more, details})
    layout->addWidget(part);
  this->setShowLabel(false);
  pqSubdivGrowingText::keepInView(this);

  pqPipelineSource* source = pqSubdivProxies::itemOf(filter);
  if (!source)
    return;
  const auto refresh = [=] {
    failure->setPlainText(pqSubdivProxies::fieldStrings(source, "Failure").join(' '));
    figures->setHtml(FiguresOf(source, false));
    const QStringList notes = pqSubdivProxies::fieldStrings(source, "Notes");
    QString rest = FiguresOf(source, true);
    for (const QString& note : notes)
      rest += "<div><i>" + note.toHtmlEscaped() + "</i></div>";
    details->setHtml(more->isChecked() ? rest : "");
    more->setText(notes.isEmpty() ? "Details" : QString("Details and notes (%1)").arg(notes.size()));
    more->setArrowType(more->isChecked() ? Qt::DownArrow : Qt::RightArrow);
    more->setVisible(!rest.isEmpty());
  };
  connect(source, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), this, [=] {
    const QString before = failure->toPlainText();
    refresh();
    // The user may have scrolled far down to the property at fault.
    if (!failure->isHidden() && failure->toPlainText() != before)
      QMetaObject::invokeMethod(
          this, [this] { ScrollTo(this); }, Qt::QueuedConnection);
  });
  connect(more, &QToolButton::toggled, this, refresh);
  if (source->modifiedState() != pqProxy::UNINITIALIZED)
    refresh();
}
