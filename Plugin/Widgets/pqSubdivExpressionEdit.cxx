#include "pqSubdivExpressionEdit.h"

#include "expression/expression.h"
#include "pqSubdivProxies.h"

#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqOutputPort.h>
#include <pqServerManagerModel.h>
#include <vtkCommand.h>
#include <vtkDataSetAttributes.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>

#include <QAbstractItemView>
#include <QCompleter>
#include <QKeyEvent>
#include <QMimeData>
#include <QPainter>
#include <QRegularExpression>
#include <QStringListModel>

namespace {

/// The words in quotes. They stand for the values of an array of strings, which only the server knows.
std::vector<std::string> QuotedWords(const QString& text)
{
  std::vector<std::string> words{""};
  for (auto quotes = QRegularExpression(R"((['"])(.*?)\1)").globalMatch(text); quotes.hasNext();)
    words.push_back(quotes.next().captured(2).toStdString());
  return words;
}

subdiv::Scope ScopeOf(vtkSMProxy* filter, const pqSubdivExpressionEdit::Rules& rules, const QString& text)
{
  subdiv::Scope scope;
  for (const QString& name : rules.names)
    scope.arrays.push_back({name.toStdString()});
  pqOutputPort* input = pqSubdivProxies::inputOf(filter);
  if (!input)
    return scope;
  vtkPVDataInformation* data = input->getDataInformation();
  for (vtkPVDataSetAttributesInformation* arrays : {data->GetPointDataInformation(), data->GetCellDataInformation()})
    for (int index = 0; index < arrays->GetNumberOfArrays(); ++index) {
      vtkPVArrayInformation* array = arrays->GetArrayInformation(index);
      // The filters read arrays that all blocks have, except those that a new surface makes stale.
      const QString name = array->GetName();
      const bool isText = array->GetDataType() == VTK_STRING;
      if ((isText && arrays != data->GetCellDataInformation()) || array->GetIsPartial() || name == "Sharpness" ||
          name == "vtkGhostType" || array == arrays->GetAttributeInformation(vtkDataSetAttributes::NORMALS))
        continue;
      subdiv::Scope::Array known{array->GetName(), array->GetNumberOfComponents()};
      for (const QString& value : pqSubdivProxies::fieldStrings(input->getSource(), name + "Names"))
        known.value_names.push_back(value.toStdString());
      if (isText)
        known.value_names = QuotedWords(text);
      scope.arrays.push_back(std::move(known));
    }
  return scope;
}

} // namespace

pqSubdivExpressionEdit::Rules pqSubdivExpressionEdit::Rules::of(vtkSMProperty* property)
{
  Rules rules;
  rules.differentiated = pqSubdivProxies::hint(property->GetHints(), "SubdivDifferentiated");
  if (vtkPVXMLElement* hint = pqSubdivProxies::hint(property->GetHints(), "SubdivNames"))
    rules.names = QString(hint->GetAttribute("names")).split(QRegularExpression("[; ]+"), Qt::SkipEmptyParts);
  return rules;
}

pqSubdivExpressionEdit::pqSubdivExpressionEdit(vtkSMProxy* filter, QString label, Rules rules, QWidget* parent)
    : pqSubdivGrowingText(parent), Filter(filter), Label(std::move(label)), Allowed(std::move(rules)),
      Names(new QStringListModel(this)), Completer(new QCompleter(this->Names, this))
{
  this->Completer->setWidget(this);
  this->Completer->setCaseSensitivity(Qt::CaseInsensitive);
  connect(this->Completer, qOverload<const QString&>(&QCompleter::activated), this,
          &pqSubdivExpressionEdit::insertName);
  connect(this, &QTextEdit::textChanged, this, &pqSubdivExpressionEdit::check);
  connect(pqApplicationCore::instance()->getServerManagerModel(), &pqServerManagerModel::dataUpdated, this,
          &pqSubdivExpressionEdit::check, Qt::QueuedConnection);
  if (vtkSMProperty* table = filter->GetProperty(qUtf8Printable(this->Allowed.dependsOn)))
    pqCoreUtilities::connect(table, vtkCommand::UncheckedPropertyModifiedEvent, this, SLOT(check()));
}

void pqSubdivExpressionEdit::setExpression(const QString& text)
{
  if (text == this->toPlainText())
    return;
  this->Settled = text;
  this->setPlainText(text);
}

void pqSubdivExpressionEdit::check()
{
  this->Mistake.clear();
  int column = 1;
  try {
    if (bool isValid = false; this->Allowed.isNumber) {
      this->toPlainText().toDouble(&isValid);
      this->Mistake = isValid ? "" : this->Label + " must be a number, such as 0.5. As it stands, it counts as 0.";
    } else if (this->Allowed.read) {
      this->Allowed.read(this->toPlainText().toStdString(), this->Label.toStdString(),
                         ScopeOf(this->Filter, this->Allowed, this->toPlainText()));
    } else if (!this->Allowed.isPlainText && !(this->Allowed.mayBeBlank && this->toPlainText().trimmed().isEmpty())) {
      const subdiv::Expression expression = subdiv::parse(this->toPlainText().toStdString(), this->Label.toStdString(),
                                                          ScopeOf(this->Filter, this->Allowed, this->toPlainText()));
      for (const int variable : expression.variables())
        if (this->Allowed.differentiated && variable > subdiv::variable::z && variable != subdiv::variable::t)
          this->Mistake = this->Label + " may use only x, y, z and t, as its derivatives are needed.";
    }
  } catch (const subdiv::ParseError& error) {
    this->Mistake = error.what();
    column = error.column;
  } catch (const std::exception& error) {
    this->Mistake = error.what();
  }
  this->underline(column);
  Q_EMIT this->checked();
}

void pqSubdivExpressionEdit::underline(int column)
{
  QList<ExtraSelection> marks;
  if (const QString text = this->toPlainText(); !this->Mistake.isEmpty() && !text.isEmpty()) {
    const int first = std::min<int>(column, text.size()) - 1;
    ExtraSelection mark{QTextCursor(this->document()), {}};
    mark.cursor.setPosition(first);
    mark.cursor.setPosition(first + QRegularExpression(R"(^\w+|^.)").match(text.mid(first)).capturedLength(),
                            QTextCursor::KeepAnchor);
    mark.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
    mark.format.setUnderlineColor(mistakeColour());
    mark.format.setForeground(mistakeColour());
    marks << mark;
  }
  this->setExtraSelections(marks);
  this->viewport()->update();
}

void pqSubdivExpressionEdit::finishEditing()
{
  if (std::exchange(this->Settled, this->toPlainText()) != this->toPlainText())
    Q_EMIT this->editingFinished();
}

void pqSubdivExpressionEdit::keyPressEvent(QKeyEvent* event)
{
  // The completer acts on these keys if its widget ignores them.
  if (this->Completer->popup()->isVisible() &&
      QList<int>{Qt::Key_Enter, Qt::Key_Return, Qt::Key_Tab, Qt::Key_Escape}.contains(event->key())) {
    event->ignore();
    return;
  }
  if (event->key() == Qt::Key_Enter || event->key() == Qt::Key_Return) {
    this->finishEditing();
    return;
  }
  const QString before = this->toPlainText();
  // On the last line, Down has nowhere to go.
  const bool asked = event->key() == Qt::Key_Down && !this->textCursor().movePosition(QTextCursor::Down);
  pqSubdivGrowingText::keyPressEvent(event);
  if (asked || this->toPlainText() != before)
    this->offerNames(asked);
  else if (!event->text().isEmpty() || event->key() == Qt::Key_Left || event->key() == Qt::Key_Right)
    this->Completer->popup()->hide();
}

void pqSubdivExpressionEdit::focusOutEvent(QFocusEvent* event)
{
  pqSubdivGrowingText::focusOutEvent(event);
  if (event->reason() != Qt::PopupFocusReason)
    this->finishEditing();
}

void pqSubdivExpressionEdit::insertFromMimeData(const QMimeData* source)
{
  this->insertPlainText(source->text().replace(QRegularExpression(R"(\s*\R\s*)"), " "));
}

void pqSubdivExpressionEdit::paintEvent(QPaintEvent* event)
{
  pqSubdivGrowingText::paintEvent(event);
  if (this->Mistake.isEmpty())
    return;
  QPainter painter(this->viewport());
  painter.setPen(mistakeColour());
  painter.drawRect(this->viewport()->rect().adjusted(0, 0, -1, -1));
}

void pqSubdivExpressionEdit::showEvent(QShowEvent* event)
{
  pqSubdivGrowingText::showEvent(event);
  this->check();
}

QString pqSubdivExpressionEdit::typedName() const
{
  const QString before = this->toPlainText().left(this->textCursor().position());
  if (before.count('"') % 2 == 1)
    return before.mid(before.lastIndexOf('"'));
  const QRegularExpression name(R"((?<![\w.])[^\W\d]\w*$)", QRegularExpression::UseUnicodePropertiesOption);
  return name.match(before).captured();
}

void pqSubdivExpressionEdit::offerNames(bool asked)
{
  QStringList names;
  const subdiv::Scope scope = ScopeOf(this->Filter, this->Allowed, "");
  for (const auto& words : {subdiv::variable_names(scope), subdiv::constant_names()})
    for (const std::string& word : words)
      names << QString::fromStdString(word);
  for (const subdiv::Scope::Array& array : scope.arrays)
    for (const std::string& value : array.value_names)
      if (!value.empty() && value.find_first_of(";'") == std::string::npos)
        names << QString::fromStdString(array.name + " == '" + value + "'");
  for (const std::string& function : subdiv::function_names())
    names << QString::fromStdString(function) + '(';
  if (this->Allowed.isPlainText)
    names = this->Allowed.names;
  if (this->Allowed.words)
    names << this->Allowed.words();
  const QString typed = this->typedName();
  // After a whole name, such as x, Enter and Tab keep their usual meaning.
  const bool wanted = !this->Allowed.isNumber && (asked || (!typed.isEmpty() && !names.contains(typed)));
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
  QTextCursor cursor = this->textCursor();
  cursor.setPosition(cursor.position() - static_cast<int>(this->typedName().size()), QTextCursor::KeepAnchor);
  cursor.insertText(name);
  this->setTextCursor(cursor);
}
