#pragma once

#include "surface/dense.h"

#include <deque>

namespace subdiv {

/// Values at the nodes of a patch, and of each descendant on a way down from it: a row for each node.
/// Each step stores them less those of its first node, so that derivatives keep their digits as patches shrink.
class NodeValues
{
public:
  explicit NodeValues(int width) : width_(width) {}

  int width() const { return width_; }
  const double* values() const { return top_->rows.data() + width_; }
  /// What to add to each column.
  const double* offset() const { return top_->rows.data(); }

  /// Starts anew, with the rows that fill(node, row) writes, which are measured from `offset`.
  template <class Fill>
  void start(Index nodes, const double* offset, const Fill& fill)
  {
    depth_ = -1;
    double* rows = open(nodes);
    for (Index node = 0; node < nodes; ++node)
      fill(node, rows + std::ptrdiff_t{node + 1} * width_);
    centre(nodes, offset);
  }
  /// Steps down to the nodes that `weights` gives. Its rows must add up to 1.
  void push(const SparseRows& weights)
  {
    const double* above = offset();
    step_down(weights, above, width_, open(weights.size()));
  }
  void pop() { top_ = &steps_[--depth_]; }

private:
  struct Step
  {
    /// The offset, then the nodes.
    Buffer<double> rows;
  };

  double* open(Index nodes)
  {
    if (++depth_ == size_of(steps_))
      steps_.emplace_back();
    top_ = &steps_[depth_];
    if (const Index length = (nodes + 1) * width_ + overrun; size_of(top_->rows) < length)
      top_->rows.resize(length, 0);
    return top_->rows.data();
  }
  void centre(Index nodes, const double* above)
  {
    double* rows = top_->rows.data();
    for (int column = 0; column < width_; ++column) {
      const double first = rows[width_ + column];
      rows[column] = above[column] + first;
      for (Index node = 1; node <= nodes; ++node)
        rows[node * width_ + column] -= first;
    }
  }

  int width_;
  int depth_ = -1;
  std::deque<Step> steps_;
  Step* top_ = nullptr;
};

} // namespace subdiv
