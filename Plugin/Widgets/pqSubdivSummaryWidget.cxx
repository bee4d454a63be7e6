#include "pqSubdivSummaryWidget.h"

#include "pqSubdivExpressionEdit.h"
#include "pqSubdivProxies.h"

#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>

#include <QLabel>
#include <QVBoxLayout>

namespace {

QString SummaryOf(pqPipelineSource* source)
{
  vtkPVDataSetAttributesInformation* field = source->getOutputPort(0)->getDataInformation()->GetFieldDataInformation();
  QString rows;
  for (int index = 0; index < field->GetNumberOfArrays(); ++index) {
    vtkPVArrayInformation* array = field->GetArrayInformation(index);
    const double* range = array->GetDataType() == VTK_STRING ? nullptr : array->GetComponentRange(0);
    if (!range || range[0] > range[1] || QString(array->GetName()).endsWith("Seconds"))
      continue;
    const QString last = range[0] < range[1] ? " to " + QString::number(range[1], 'g', 7) : "";
    rows += QString("<tr><td>%1&nbsp;&nbsp;</td><td>%2%3</td></tr>")
                .arg(QString(array->GetName()).toHtmlEscaped(), QString::number(range[0], 'g', 7), last);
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
