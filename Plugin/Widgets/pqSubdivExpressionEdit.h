#pragma once

#include "pqSubdivGrowingText.h"

#include <vtkWeakPointer.h>

#include <functional>

class QCompleter;
class QStringListModel;
class vtkSMProperty;
class vtkSMProxy;
namespace subdiv {
struct Scope;
}

/// A field for one expression, which grows with it. It completes names, and underlines a mistake as the user types.
class pqSubdivExpressionEdit : public pqSubdivGrowingText
{
  Q_OBJECT
  Q_PROPERTY(QString text READ toPlainText WRITE setExpression)

public:
  struct Rules
  {
    /// From the hints SubdivDifferentiated and SubdivNames.
    static Rules of(vtkSMProperty* property);

    bool mayBeBlank = false;
    /// Whether it is differentiated, and so may use only the position and the time.
    bool differentiated = false;
    /// Whether it is text of another kind, which only the filter can check. It completes `names` alone.
    bool isPlainText = false;
    /// Whether it is a number, and no formula.
    bool isNumber = false;
    /// The variables that the filter adds to the language.
    QStringList names;
    /// Optional, for text in a dialect: throws at a mistake, in place of the parser; and gives more words to complete.
    std::function<void(const std::string& text, const std::string& label, const subdiv::Scope&)> read;
    std::function<QStringList()> words;
    /// A property that those two look at, so that the text is checked again as it changes.
    QString dependsOn;
  };

  /// The arrays of the Input of `filter` are in scope. Messages start with `label`.
  pqSubdivExpressionEdit(vtkSMProxy* filter, QString label, Rules rules, QWidget* parent);

  /// Leaves the cursor where it is if the text is the same.
  void setExpression(const QString& text);
  /// What is wrong with the text, or nothing.
  const QString& mistake() const { return this->Mistake; }

public Q_SLOTS:
  /// Parses the text again, with the arrays that the input has now.
  void check();

Q_SIGNALS:
  void checked();
  /// The user has changed the text, and pressed Enter or left the field.
  void editingFinished();

protected:
  void keyPressEvent(QKeyEvent* event) override;
  void focusOutEvent(QFocusEvent* event) override;
  void insertFromMimeData(const QMimeData* source) override;
  void paintEvent(QPaintEvent* event) override;
  void showEvent(QShowEvent* event) override;

private:
  void finishEditing();
  void underline(int column);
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
  /// The text when it was last set, or finished.
  QString Settled;
};
