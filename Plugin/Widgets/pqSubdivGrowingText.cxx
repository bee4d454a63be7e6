#include "pqSubdivGrowingText.h"

#include <QAbstractTextDocumentLayout>
#include <QEvent>
#include <QScrollArea>

#include <cmath>

namespace {

class InViewKeeper : public QObject
{
public:
  explicit InViewKeeper(QWidget* widget) : QObject(widget), Widget(widget) { widget->installEventFilter(this); }

  bool eventFilter(QObject* /*watched*/, QEvent* event) override
  {
    if (event->type() != QEvent::Show && event->type() != QEvent::Resize)
      return false;
    for (QWidget* above = this->Widget->parentWidget(); above; above = above->parentWidget())
      if (auto* area = qobject_cast<QScrollArea*>(above)) {
        area->viewport()->installEventFilter(this);
        const int left = this->Widget->mapTo(area->widget(), QPoint()).x();
        this->Widget->setMaximumWidth(std::max(area->viewport()->width() - left - 2, 150));
        break;
      }
    return false;
  }

private:
  QWidget* Widget;
};

} // namespace

pqSubdivGrowingText::pqSubdivGrowingText(QWidget* parent) : QTextEdit(parent)
{
  this->setAcceptRichText(false);
  this->setTabChangesFocus(true);
  this->setWordWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
  this->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  this->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  this->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  this->document()->setDocumentMargin(3);
  connect(this->document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
          &pqSubdivGrowingText::fitHeight);
  this->fitHeight();
}

pqSubdivGrowingText* pqSubdivGrowingText::newLabel(const char* name, QWidget* parent)
{
  auto* label = new pqSubdivGrowingText(parent);
  label->setObjectName(name);
  label->setReadOnly(true);
  label->setFocusPolicy(Qt::ClickFocus);
  label->setFrameShape(QFrame::NoFrame);
  label->viewport()->setAutoFillBackground(false);
  label->document()->setDocumentMargin(0);
  label->hide();
  connect(label, &QTextEdit::textChanged, label, [label] { label->setVisible(!label->document()->isEmpty()); });
  return label;
}

pqSubdivGrowingText* pqSubdivGrowingText::newMistakeLabel(QWidget* parent)
{
  pqSubdivGrowingText* label = newLabel("Mistake", parent);
  QPalette palette = label->palette();
  palette.setColor(QPalette::Text, mistakeColour());
  label->setPalette(palette);
  return label;
}

void pqSubdivGrowingText::keepInView(QWidget* widget)
{
  new InViewKeeper(widget);
}

void pqSubdivGrowingText::fitHeight()
{
  // Past this, the wheel and the cursor scroll the text.
  constexpr int mostLines = 20;
  const int line = this->fontMetrics().height(), margins = 2 * static_cast<int>(this->document()->documentMargin());
  const int text = static_cast<int>(std::ceil(this->document()->size().height()));
  const int height = std::clamp(text, line + margins, mostLines * line + margins) + 2 * this->frameWidth();
  if (height != this->minimumHeight()) {
    this->setFixedHeight(height);
    Q_EMIT this->heightChanged();
  }
}

void pqSubdivGrowingText::showEvent(QShowEvent* event)
{
  QTextEdit::showEvent(event);
  this->fitHeight();
}
