#include "pqSubdivExpressionEdit.h"

#include "expression/expression.h"
#include "pqSubdivProxies.h"

#include <pqApplicationCore.h>
#include <pqOutputPort.h>
#include <pqServerManagerModel.h>
#include <vtkDataSetAttributes.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMProxy.h>

#include <QAbstractItemView>
#include <QCompleter>
#include <QKeyEvent>
#include <QLabel>
#include <QPainter>
#include <QRegularExpression>
#include <QStringListModel>

namespace {

/// Readable on light and dark themes alike.
const char* const MistakeColour = "#e0342b";

subdiv::Scope ScopeOfInput(vtkSMProxy* filter)
{
  subdiv::Scope scope;
  pqOutputPort* input = pqSubdivProxies::inputOf(filter);
  if (!input)
    return scope;
  vtkPVDataInformation* data = input->getDataInformation();
  for (vtkPVDataSetAttributesInformation* arrays : {data->GetPointDataInformation(), data->GetCellDataInformation()})
    for (int index = 0; index < arrays->GetNumberOfArrays(); ++index) {
      vtkPVArrayInformation* array = arrays->GetArrayInformation(index);
      // The filters read numbers that all blocks have, except those that a new surface makes stale.
      const QString name = array->GetName();
      if (array->GetDataType() != VTK_STRING && !array->GetIsPartial() && name != "Sharpness" &&
          name != "vtkGhostType" && array != arrays->GetAttributeInformation(vtkDataSetAttributes::NORMALS))
        scope.arrays.push_back({array->GetName(), array->GetNumberOfComponents()});
    }
  return scope;
}

} // namespace

pqSubdivExpressionEdit::pqSubdivExpressionEdit(vtkSMProxy* filter, QString label, Rules rules, QWidget* parent)
    : pqLineEdit(parent), Filter(filter), Label(std::move(label)), Allowed(rules), Names(new QStringListModel(this)),
      Completer(new QCompleter(this->Names, this))
{
  this->Completer->setWidget(this);
  this->Completer->setCaseSensitivity(Qt::CaseInsensitive);
  connect(this->Completer, qOverload<const QString&>(&QCompleter::activated), this,
          &pqSubdivExpressionEdit::insertName);
  connect(this, &QLineEdit::textChanged, this, &pqSubdivExpressionEdit::check);
  connect(pqApplicationCore::instance()->getServerManagerModel(), &pqServerManagerModel::dataUpdated, this,
          &pqSubdivExpressionEdit::check, Qt::QueuedConnection);
}

void pqSubdivExpressionEdit::check()
{
  this->Mistake.clear();
  this->MistakeColumn = 1;
  try {
    if (!this->Allowed.mayBeBlank || !this->text().trimmed().isEmpty()) {
      const subdiv::Expression expression =
          subdiv::parse(this->text().toStdString(), this->Label.toStdString(), ScopeOfInput(this->Filter));
      for (const int variable : expression.variables())
        if (this->Allowed.differentiated && variable > subdiv::variable::z && variable != subdiv::variable::t)
          this->Mistake = this->Label + " may use only x, y, z and t, as its derivatives are needed.";
    }
  } catch (const subdiv::ParseError& error) {
    this->Mistake = error.what();
    this->MistakeColumn = error.column;
  } catch (const std::exception& error) {
    this->Mistake = error.what();
  }
  this->update();
  Q_EMIT this->checked();
}

QLabel* pqSubdivExpressionEdit::newMistakeLabel(QWidget* parent)
{
  auto* label = new QLabel(parent);
  label->setObjectName("Mistake");
  label->setTextFormat(Qt::PlainText);
  label->setWordWrap(true);
  label->setMinimumWidth(1);
  label->setStyleSheet(QString("color: ") + MistakeColour);
  label->hide();
  return label;
}

void pqSubdivExpressionEdit::showMistake(QLabel* label, const QString& mistake)
{
  label->setText(mistake);
  label->setVisible(!mistake.isEmpty());
}

void pqSubdivExpressionEdit::keyPressEvent(QKeyEvent* event)
{
  // The completer acts on these keys if its widget ignores them.
  if (this->Completer->popup()->isVisible() &&
      QList<int>{Qt::Key_Enter, Qt::Key_Return, Qt::Key_Tab, Qt::Key_Escape}.contains(event->key())) {
    event->ignore();
    return;
  }
  const QString before = this->text();
  pqLineEdit::keyPressEvent(event);
  if (const bool asked = event->key() == Qt::Key_Down; asked || this->text() != before)
    this->offerNames(asked);
  else if (!event->text().isEmpty() || event->key() == Qt::Key_Left || event->key() == Qt::Key_Right)
    this->Completer->popup()->hide();
}

void pqSubdivExpressionEdit::paintEvent(QPaintEvent* event)
{
  pqLineEdit::paintEvent(event);
  if (this->Mistake.isEmpty())
    return;
  QPainter painter(this);
  painter.setPen(QColor(MistakeColour));
  painter.drawRect(this->rect().adjusted(0, 0, -1, -1));

  // The cursor is the one place whose position on screen is known, however the text has scrolled.
  const auto offset = [&](int column) { return this->fontMetrics().horizontalAdvance(this->text().left(column)); };
  const int origin = this->cursorRect().center().x() - offset(this->cursorPosition());
  const int first = this->MistakeColumn - 1;
  const int length = QRegularExpression("^\\w+|^.").match(this->text().mid(first)).capturedLength();
  painter.fillRect(origin + offset(first), this->cursorRect().bottom() - 1,
                   std::max(offset(first + length) - offset(first), 6), 2, QColor(MistakeColour));
}

void pqSubdivExpressionEdit::showEvent(QShowEvent* event)
{
  pqLineEdit::showEvent(event);
  this->check();
}

QString pqSubdivExpressionEdit::typedName() const
{
  const QString before = this->text().left(this->cursorPosition());
  if (before.count('"') % 2 == 1)
    return before.mid(before.lastIndexOf('"'));
  const QRegularExpression name(R"((?<![\w.])[^\W\d]\w*$)", QRegularExpression::UseUnicodePropertiesOption);
  return name.match(before).captured();
}

void pqSubdivExpressionEdit::offerNames(bool asked)
{
  QStringList names;
  for (const auto& words : {subdiv::variable_names(ScopeOfInput(this->Filter)), subdiv::constant_names()})
    for (const std::string& word : words)
      names << QString::fromStdString(word);
  for (const std::string& function : subdiv::function_names())
    names << QString::fromStdString(function) + '(';
  const QString typed = this->typedName();
  // After a whole name, such as x, Enter and Tab keep their usual meaning.
  const bool wanted = asked || (!typed.isEmpty() && !names.contains(typed));
  this->Names->setStringList(names);
  this->Completer->setCompletionPrefix(typed);
  QAbstractItemView* popup = this->Completer->popup();
  if (wanted && this->Completer->completionCount() > 0) {
    this->Completer->complete(QRect(0, 0, std::max(this->width(), popup->sizeHintForColumn(0) + 30), this->height()));
    popup->setCurrentIndex(this->Completer->completionModel()->index(0, 0));
  } else {
    popup->hide();
  }
}

void pqSubdivExpressionEdit::insertName(const QString& name)
{
  this->cursorBackward(true, this->typedName().size());
  this->insert(name);
}
