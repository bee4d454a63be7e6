#pragma once

#include <QTextEdit>

/// Text that wraps, anywhere if it must, and takes the height that it needs.
class pqSubdivGrowingText : public QTextEdit
{
  Q_OBJECT
  Q_PROPERTY(QString text READ toPlainText)

public:
  explicit pqSubdivGrowingText(QWidget* parent);

  /// Text to read and copy, on the panel's own background. It is hidden while it is empty.
  static pqSubdivGrowingText* newLabel(const char* name, QWidget* parent);
  /// The same in the colour of mistakes.
  static pqSubdivGrowingText* newMistakeLabel(QWidget* parent);
  /// Readable on light and dark themes alike.
  static QColor mistakeColour() { return {0xe0, 0x34, 0x2b}; }

  /// Keeps a widget of the Properties panel within the part that is in view. The Display section makes the panel
  /// wider than a dock of the default width.
  static void keepInView(QWidget* widget);

  QSize sizeHint() const override { return {this->minimumSizeHint().width(), this->minimumHeight()}; }
  QSize minimumSizeHint() const override { return {4 * this->fontMetrics().averageCharWidth(), 0}; }

Q_SIGNALS:
  void heightChanged();

protected:
  void fitHeight();
  void showEvent(QShowEvent* event) override;
};
