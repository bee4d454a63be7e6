#pragma once

#include "pqSubdivExpressionEdit.h"

#include <pqPropertyWidget.h>

#include <QVariant>

class QTableWidget;
class QToolButton;

/// A flat list of conditions as a table of expressions. The hint SubdivTable gives its `columns` and a `new_row`.
/// Its `kinds` says of each column whether it is a where, an expression, a number or text. By default the first is a
/// where. With `one_row`, it is a vector, and has no buttons.
class pqSubdivConditionsWidget : public pqPropertyWidget
{
  Q_OBJECT
  Q_PROPERTY(QList<QVariant> entries READ entries WRITE setEntries NOTIFY entriesChanged)

public:
  using AdjustRules = std::function<void(pqSubdivExpressionEdit::Rules&, int row, int column)>;
  pqSubdivConditionsWidget(vtkSMProxy* filter, vtkSMProperty* property, QWidget* parent, AdjustRules adjust = {});

  QList<QVariant> entries() const;
  void setEntries(const QList<QVariant>& entries);

Q_SIGNALS:
  void entriesChanged();

protected:
  bool eventFilter(QObject* watched, QEvent* event) override;

private:
  pqSubdivExpressionEdit* cell(int row, int column) const;
  void fitColumns();
  void fitRows();
  void addCells(int row);
  /// Makes a change of the user's, and leaves the cursor in the given cell.
  void edit(const QList<QVariant>& entries, int row, int column);
  void addRow(const QString& where);
  void addRowForSelection();
  void removeRow();
  void moveRow(int step);
  void updateButtons();
  void showFirstMistake();

  AdjustRules Adjust;
  QStringList Columns, Kinds, NewRow;
  bool HasOneRow = false;
  QTableWidget* Table;
  pqSubdivGrowingText* Mistake;
  QToolButton *Remove, *Up, *Down;
};
