#include "pqSubdivExpressionWidget.h"

#include "pqSubdivExpressionEdit.h"
#include "pqSubdivProxies.h"

#include <vtkPVXMLElement.h>
#include <vtkSMStringVectorProperty.h>

#include <QBoxLayout>
#include <QLabel>

pqSubdivExpressionWidget::pqSubdivExpressionWidget(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent)
    : pqPropertyWidget(filter, parent)
{
  auto rules = pqSubdivExpressionEdit::Rules::of(property);
  rules.mayBeBlank = QString(vtkSMStringVectorProperty::SafeDownCast(property)->GetDefaultValue(0)).isEmpty();
  auto* edit = new pqSubdivExpressionEdit(filter, property->GetXMLLabel(), rules, this);
  edit->setObjectName("Expression");
  auto* mistake = pqSubdivGrowingText::newMistakeLabel(this);
  connect(edit, &pqSubdivExpressionEdit::checked, this, [=] { mistake->setPlainText(edit->mistake()); });

  // A short expression stands beside its label, and a long one below it, across the whole panel.
  auto* label = new QLabel(property->GetXMLLabel(), this);
  if (vtkPVXMLElement* symbol = pqSubdivProxies::hint(property->GetHints(), "SubdivSymbol"))
    label->setText(label->text() + " <i>" + symbol->GetAttribute("text") + "</i>");
  label->setMinimumWidth(this->fontMetrics().horizontalAdvance("Quadrature Depth  "));
  auto* line = new QBoxLayout(QBoxLayout::LeftToRight);
  line->addWidget(label);
  line->addWidget(edit, 1);
  connect(edit, &QTextEdit::textChanged, this, [=] {
    line->setDirection(edit->toPlainText().size() > 14 ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
  });

  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(2);
  layout->addLayout(line);
  layout->addWidget(mistake);
  this->setShowLabel(false);
  pqSubdivGrowingText::keepInView(this);

  this->addPropertyLink(edit, "text", SIGNAL(textChanged()), property);
  // Auto Apply waits for the end of the expression.
  this->setChangeAvailableAsChangeFinished(false);
  connect(edit, &pqSubdivExpressionEdit::editingFinished, this, &pqPropertyWidget::changeFinished);
}
