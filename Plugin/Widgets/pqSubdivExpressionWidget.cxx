#include "pqSubdivExpressionWidget.h"

#include "pqSubdivExpressionEdit.h"
#include "pqSubdivProxies.h"

#include <vtkSMStringVectorProperty.h>

#include <QLabel>
#include <QVBoxLayout>

pqSubdivExpressionWidget::pqSubdivExpressionWidget(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent)
    : pqPropertyWidget(filter, parent)
{
  pqSubdivExpressionEdit::Rules rules;
  rules.mayBeBlank = QString(vtkSMStringVectorProperty::SafeDownCast(property)->GetDefaultValue(0)).isEmpty();
  rules.differentiated = pqSubdivProxies::hint(property->GetHints(), "SubdivDifferentiated");
  auto* edit = new pqSubdivExpressionEdit(filter, property->GetXMLLabel(), rules, this);
  edit->setObjectName("Expression");
  QLabel* mistake = pqSubdivExpressionEdit::newMistakeLabel(this);
  connect(edit, &pqSubdivExpressionEdit::checked, this,
          [=] { pqSubdivExpressionEdit::showMistake(mistake, edit->mistake()); });

  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(2);
  layout->addWidget(edit);
  layout->addWidget(mistake);

  this->addPropertyLink(edit, "text2", SIGNAL(textChanged(const QString&)), property);
  // Auto Apply waits for the end of the expression.
  this->setChangeAvailableAsChangeFinished(false);
  connect(edit, &pqLineEdit::textChangedAndEditingFinished, this, &pqPropertyWidget::changeFinished);
}
