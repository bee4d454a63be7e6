#pragma once

#include <pqLineEdit.h>
#include <vtkWeakPointer.h>

class QCompleter;
class QLabel;
class QStringListModel;
class vtkSMProxy;

/// A line for one expression. It completes names, and underlines a mistake as the user types.
class pqSubdivExpressionEdit : public pqLineEdit
{
  Q_OBJECT

public:
  struct Rules
  {
    bool mayBeBlank = false;
    /// Whether it is differentiated, and so may use only the position and the time.
    bool differentiated = false;
  };

  /// The arrays of the Input of `filter` are in scope. Messages start with `label`.
  pqSubdivExpressionEdit(vtkSMProxy* filter, QString label, Rules rules, QWidget* parent);

  /// What is wrong with the text, or nothing.
  const QString& mistake() const { return this->Mistake; }
  /// Parses the text again, with the arrays that the input has now.
  void check();

  /// A label for mistakes, hidden until showMistake() gives it one.
  static QLabel* newMistakeLabel(QWidget* parent);
  static void showMistake(QLabel* label, const QString& mistake);

Q_SIGNALS:
  void checked();

protected:
  void keyPressEvent(QKeyEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void showEvent(QShowEvent* event) override;

private:
  /// The start of a name that ends at the cursor.
  QString typedName() const;
  void offerNames(bool asked);
  void insertName(const QString& name);

  vtkWeakPointer<vtkSMProxy> Filter;
  QString Label;
  Rules Allowed;
  QStringListModel* Names;
  QCompleter* Completer;
  QString Mistake;
  int MistakeColumn = 0;
};
