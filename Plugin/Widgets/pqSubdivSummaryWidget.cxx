#include "pqSubdivSummaryWidget.h"

#include "pqSubdivExpressionEdit.h"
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
#include <vtkSMProxy.h>

#include <QLabel>
#include <QRegularExpression>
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

QString SummaryOf(pqPipelineSource* source)
{
  vtkPVDataSetAttributesInformation* field = source->getOutputPort(0)->getDataInformation()->GetFieldDataInformation();
  QString rows;
  for (int index = 0; index < field->GetNumberOfArrays(); ++index) {
    vtkPVArrayInformation* array = field->GetArrayInformation(index);
    const double* range = array->GetDataType() == VTK_STRING ? nullptr : array->GetComponentRange(0);
    if (!range || range[0] > range[1] || QString(array->GetName()).endsWith("Seconds"))
      continue;
    rows += QString("<tr><td>%1&nbsp;&nbsp;</td><td>%2</td></tr>")
                .arg(InWords(array->GetName()).toHtmlEscaped(), ValuesOf(array, source));
  }
  QString summary = rows.isEmpty() ? "" : "<table>" + rows + "</table>";
  for (const QString& note : pqSubdivProxies::fieldStrings(source, "Notes"))
    summary += "<div><i>" + note.toHtmlEscaped() + "</i></div>";
  return summary;
}

} // namespace

pqSubdivSummaryWidget::pqSubdivSummaryWidget(vtkSMProxy* filter, QWidget* parent) : pqPropertyWidget(filter, parent)
{
  QLabel* failure = pqSubdivExpressionEdit::newMistakeLabel(this);
  auto* figures = new QLabel(this);
  figures->setObjectName("Figures");
  figures->setTextFormat(Qt::RichText);
  figures->setWordWrap(true);
  figures->setMinimumWidth(1);
  figures->setTextInteractionFlags(Qt::TextSelectableByMouse);
  figures->hide();
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(failure);
  layout->addWidget(figures);
  this->setShowLabel(false);

  pqPipelineSource* source = pqSubdivProxies::itemOf(filter);
  if (!source)
    return;
  const auto refresh = [=] {
    pqSubdivExpressionEdit::showMistake(failure, pqSubdivProxies::fieldStrings(source, "Failure").join(' '));
    figures->setText(SummaryOf(source));
    figures->setVisible(!figures->text().isEmpty());
  };
  connect(source, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), this, refresh);
  if (source->modifiedState() != pqProxy::UNINITIALIZED)
    refresh();
}
