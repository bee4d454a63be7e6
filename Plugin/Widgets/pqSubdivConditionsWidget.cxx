#include "pqSubdivConditionsWidget.h"

#include "pqSubdivProxies.h"
#include "pqSubdivSelection.h"

#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>

#include <QBoxLayout>
#include <QEvent>
#include <QHeaderView>
#include <QLabel>
#include <QTableWidget>
#include <QToolButton>

#include <algorithm>
#include <numeric>

pqSubdivConditionsWidget::pqSubdivConditionsWidget(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent,
                                                   AdjustRules adjust)
    : pqPropertyWidget(filter, parent), Adjust(std::move(adjust)), Table(new QTableWidget(this)),
      Mistake(pqSubdivGrowingText::newMistakeLabel(this))
{
  vtkPVXMLElement* hint = pqSubdivProxies::hint(property->GetHints(), "SubdivTable");
  this->Columns = QString(hint->GetAttribute("columns")).split(';');
  this->NewRow = QString(hint->GetAttribute("new_row")).split(';');
  this->Kinds = QString(hint->GetAttributeOrDefault("kinds", "where")).split(';');
  this->HasOneRow = hint->GetAttribute("one_row") != nullptr;
  this->setProperty(property);

  this->Table->setObjectName("Table");
  this->Table->setColumnCount(this->Columns.size());
  this->Table->setHorizontalHeaderLabels(this->Columns);
  this->Table->horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
  this->Table->horizontalHeader()->setMinimumSectionSize(1);
  this->Table->horizontalHeader()->setStretchLastSection(true);
  this->Table->horizontalHeader()->setHighlightSections(false);
  this->Table->viewport()->installEventFilter(this);
  this->Table->horizontalHeader()->setTextElideMode(this->Columns.join("").contains('\n') ? Qt::ElideNone
                                                                                          : Qt::ElideRight);
  for (int column = 0; column < this->Columns.size(); ++column)
    this->Table->horizontalHeaderItem(column)->setToolTip(this->Columns[column]);
  this->Table->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
  this->Table->verticalHeader()->setMinimumWidth(this->fontMetrics().height() + 6);
  this->Table->verticalHeader()->setDefaultAlignment(Qt::AlignCenter);
  this->Table->setSelectionBehavior(QAbstractItemView::SelectRows);
  this->Table->setSelectionMode(QAbstractItemView::SingleSelection);
  this->Table->setEditTriggers(QAbstractItemView::NoEditTriggers);
  // The selection would show only below the shorter cells. The row's number is in bold instead.
  this->Table->setStyleSheet("QTableView { selection-background-color: palette(base) }");
  this->Table->setTabKeyNavigation(false);
  this->Table->setFocusPolicy(Qt::NoFocus);
  this->Table->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  this->Table->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  connect(this->Table, &QTableWidget::currentCellChanged, this, &pqSubdivConditionsWidget::updateButtons);

  auto* title = new QHBoxLayout;
  title->setSpacing(0);
  auto* label = new QLabel(property->GetXMLLabel(), this);
  label->setMinimumWidth(this->fontMetrics().horizontalAdvance("Neumann Boundaries "));
  title->addWidget(label);
  const auto button = [&](const char* name, const char* icon, const char* tip, auto action) {
    auto* added = new QToolButton(this);
    added->setObjectName(name);
    added->setIcon(QIcon(icon));
    added->setToolTip(tip);
    added->setAutoRaise(true);
    added->setFixedSize(added->iconSize() + QSize(6, 6));
    connect(added, &QToolButton::clicked, this, action);
    title->addWidget(added);
    return added;
  };
  button("Add", ":/QtWidgets/Icons/pqPlus.svg", "Add a row", [this] { this->addRow(this->NewRow.front()); });
  button("AddSelection", ":/SubdivIGA/MarkRegion.svg", "Add a row for what is selected in the view", [this] {
    this->addRowForSelection();
  })->setVisible(this->Kinds.front() == "where");
  this->Remove = button("Remove", ":/QtWidgets/Icons/pqMinus.svg", "Remove the row", [this] { this->removeRow(); });
  this->Up = button("Up", ":/SubdivIGA/MoveUp.svg", "Move the row up", [this] { this->moveRow(-1); });
  this->Down = button("Down", ":/SubdivIGA/MoveDown.svg", "Move the row down, where it wins over those above it",
                      [this] { this->moveRow(1); });
  title->addStretch();
  if (this->HasOneRow) {
    this->Table->verticalHeader()->hide();
    for (QToolButton* unwanted : this->findChildren<QToolButton*>())
      unwanted->hide();
  }

  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(2);
  layout->addLayout(title);
  layout->addWidget(this->Table);
  layout->addWidget(this->Mistake);

  this->setShowLabel(false);
  pqSubdivGrowingText::keepInView(this);
  this->setChangeAvailableAsChangeFinished(false);
  this->setEntries({});
  this->addPropertyLink(this, "entries", SIGNAL(entriesChanged()), property);
}

QList<QVariant> pqSubdivConditionsWidget::entries() const
{
  QList<QVariant> entries;
  for (int row = 0; row < this->Table->rowCount(); ++row)
    for (int column = 0; column < this->Columns.size(); ++column)
      entries << this->cell(row, column)->toPlainText();
  return entries;
}

void pqSubdivConditionsWidget::setEntries(const QList<QVariant>& entries)
{
  const QSignalBlocker blocker(this);
  // A script may have left the last row incomplete. Its missing cells are blank, and so marked.
  const int width = this->Columns.size(), fewest = this->HasOneRow ? 1 : 0;
  const int rows = std::max<int>((entries.size() + width - 1) / width, fewest);
  for (int row = rows; row < this->Table->rowCount(); ++row)
    for (int column = 0; column < width; ++column) {
      // The table deletes it later. Until then it must not pass for a cell.
      this->cell(row, column)->disconnect(this);
      this->cell(row, column)->setObjectName("");
    }
  this->Table->setRowCount(std::min(rows, this->Table->rowCount()));
  while (this->Table->rowCount() < rows)
    this->addCells(this->Table->rowCount());
  QWidget* previous = this->Down;
  for (int index = 0; index < rows * width; ++index) {
    pqSubdivExpressionEdit* edit = this->cell(index / width, index % width);
    edit->setExpression(entries.value(index).toString());
    // Tab would reach a new cell only after the rest of the window.
    setTabOrder(std::exchange(previous, edit), edit);
  }

  this->Table->setVisible(rows > 0);
  this->fitColumns();
  this->fitRows();
  this->updateButtons();
  this->showFirstMistake();
}

pqSubdivExpressionEdit* pqSubdivConditionsWidget::cell(int row, int column) const
{
  return static_cast<pqSubdivExpressionEdit*>(this->Table->cellWidget(row, column));
}

bool pqSubdivConditionsWidget::eventFilter(QObject* watched, QEvent* event)
{
  if (watched == this->Table->viewport() && event->type() == QEvent::Resize)
    QMetaObject::invokeMethod(this, &pqSubdivConditionsWidget::fitColumns, Qt::QueuedConnection);
  return pqPropertyWidget::eventFilter(watched, event);
}

void pqSubdivConditionsWidget::fitColumns()
{
  const auto widthOf = [&](const QString& text) { return this->fontMetrics().horizontalAdvance(text) + 10; };
  std::vector<int> widths(this->Columns.size());
  for (int column = 0; column < this->Columns.size(); ++column) {
    widths[column] = widthOf(this->Kinds.value(column) == "where" ? "near(x, 0)" : "0.0");
    // A heading of two lines has a unit, which must show.
    if (const QStringList lines = this->Columns[column].split('\n'); lines.size() > 1)
      widths[column] = std::max({widths[column], widthOf(lines[0]) + 4, widthOf(lines[1])});
    for (int row = 0; row < this->Table->rowCount(); ++row)
      widths[column] = std::max(widths[column], widthOf(this->cell(row, column)->toPlainText()));
  }
  // The widest columns shrink, or the narrowest grow, until they fill the table.
  const int room = this->Table->viewport()->width();
  for (int total = std::accumulate(widths.begin(), widths.end(), 0); total != room; total += total < room ? 1 : -1)
    total < room ? ++*std::min_element(widths.begin(), widths.end())
                 : --*std::max_element(widths.begin(), widths.end());

  for (int column = 0; column < this->Columns.size(); ++column) {
    this->Table->setColumnWidth(column, widths[column]);
    const QString title = this->Columns[column], symbol = title.section(' ', -1);
    const bool fits = title.contains('\n') || widthOf(title) * 11 / 10 <= widths[column];
    this->Table->horizontalHeaderItem(column)->setText(fits || symbol.size() > 3 ? title : symbol);
  }
}

void pqSubdivConditionsWidget::fitRows()
{
  for (int row = 0; row < this->Table->rowCount(); ++row) {
    int height = 0;
    for (int column = 0; column < this->Columns.size(); ++column)
      height = std::max(height, this->cell(row, column)->minimumHeight());
    // The last pixel is the grid's.
    this->Table->setRowHeight(row, height + 1);
  }
  this->Table->setFixedHeight(this->Table->horizontalHeader()->sizeHint().height() +
                              this->Table->verticalHeader()->length() + 2 * this->Table->frameWidth());
}

void pqSubdivConditionsWidget::addCells(int row)
{
  this->Table->insertRow(row);
  for (int column = 0; column < this->Columns.size(); ++column) {
    const QString label = QString("%1 in row %2").arg(this->Columns[column].section('\n', 0, 0)).arg(row + 1);
    const bool isWhere = this->Kinds.value(column) == "where";
    auto rules = isWhere ? pqSubdivExpressionEdit::Rules() : pqSubdivExpressionEdit::Rules::of(this->property());
    rules.isPlainText = this->Kinds.value(column) == "text";
    rules.isNumber = this->Kinds.value(column) == "number";
    if (this->Adjust)
      this->Adjust(rules, row, column);
    auto* edit = new pqSubdivExpressionEdit(this->proxy(), label, rules, this->Table);
    edit->setObjectName(QString("Cell_%1_%2").arg(row).arg(column));
    edit->setFrameShape(QFrame::NoFrame);
    edit->setPlaceholderText(isWhere ? "e.g. y > 0" : "");
    edit->check();
    this->Table->setCellWidget(row, column, edit);
    connect(edit, &QTextEdit::textChanged, this, &pqSubdivConditionsWidget::entriesChanged);
    connect(edit, &QTextEdit::textChanged, this, &pqSubdivConditionsWidget::fitColumns, Qt::QueuedConnection);
    connect(edit, &pqSubdivGrowingText::heightChanged, this, &pqSubdivConditionsWidget::fitRows, Qt::QueuedConnection);
    connect(edit, &pqSubdivExpressionEdit::editingFinished, this, &pqPropertyWidget::changeFinished);
    connect(edit, &pqSubdivExpressionEdit::checked, this, &pqSubdivConditionsWidget::showFirstMistake);
  }
}

void pqSubdivConditionsWidget::edit(const QList<QVariant>& entries, int row, int column)
{
  this->setEntries(entries);
  if (row >= 0) {
    this->Table->setCurrentCell(row, column);
    this->cell(row, column)->setFocus();
    this->cell(row, column)->selectAll();
  }
  Q_EMIT this->entriesChanged();
  if (this->Mistake->isHidden())
    Q_EMIT this->changeFinished();
}

void pqSubdivConditionsWidget::addRow(const QString& where)
{
  QList<QVariant> entries = this->entries() << where;
  for (const QString& value : this->NewRow.mid(1))
    entries << value;
  this->edit(entries, this->Table->rowCount(),
             this->Kinds.front() == "where" && !where.isEmpty() && this->Columns.size() > 1 ? 1 : 0);
}

void pqSubdivConditionsWidget::addRowForSelection()
{
  const pqSubdivSelection::Marked marked = pqSubdivSelection::markOnInput(this->proxy());
  if (marked.name.isEmpty())
    this->Mistake->setPlainText(marked.failure);
  else
    this->addRow(marked.name);
}

void pqSubdivConditionsWidget::removeRow()
{
  const int width = this->Columns.size(), last = this->Table->rowCount() - 1;
  const int row = this->Table->currentRow() < 0 ? last : this->Table->currentRow();
  const QList<QVariant> entries = this->entries();
  this->edit(entries.mid(0, row * width) + entries.mid((row + 1) * width), std::min(row, last - 1), 0);
}

void pqSubdivConditionsWidget::moveRow(int step)
{
  const int width = this->Columns.size(), row = this->Table->currentRow();
  QList<QVariant> entries = this->entries();
  for (int column = 0; column < width; ++column)
    entries.swapItemsAt(row * width + column, (row + step) * width + column);
  this->edit(entries, row + step, 0);
}

void pqSubdivConditionsWidget::updateButtons()
{
  const int row = this->Table->currentRow(), rows = this->Table->rowCount();
  this->Remove->setEnabled(rows > 0);
  this->Up->setEnabled(row > 0);
  this->Down->setEnabled(row >= 0 && row + 1 < rows);
}

void pqSubdivConditionsWidget::showFirstMistake()
{
  QString first;
  for (int row = 0; row < this->Table->rowCount(); ++row)
    for (int column = 0; column < this->Columns.size() && first.isEmpty(); ++column)
      if (const pqSubdivExpressionEdit* edit = this->cell(row, column))
        first = edit->mistake();
  this->Mistake->setPlainText(first);
}
