#pragma once

#include <vtkAlgorithm.h>
#include <vtkWeakPointer.h>

#include <QObject>

class pqPipelineSource;

/// Lets the button beside the progress bar, or Escape, cancel a filter that runs in the client's own process.
///
/// ParaView leaves that button off, and handles no events during an update: they could start a second one inside it.
/// So this handles none either. It looks at those that wait in the queue, which Qt allows under X11 only.
class pqSubdivCanceller : public QObject
{
  Q_OBJECT

public:
  /// Does nothing unless `source` is one of our filters, and can be cancelled.
  static void attachTo(pqPipelineSource* source);

private:
  explicit pqSubdivCanceller(pqPipelineSource* source);

  /// Lights up Apply, which would otherwise see nothing to do.
  void offerToRunAgain();

  pqPipelineSource* Source;
  vtkWeakPointer<vtkAlgorithm> Algorithm;
  bool Cancelled = false;

private Q_SLOTS:
  void watchAlgorithm();
  void onProgress();
  void onEnd();
};
