#pragma once

#include "forms/element_kernels.h"

namespace subdiv {

struct Assembled;

/// The blocks and loads of some Terms on the functions of one patch or element. Rows are padded.
class LocalSystem
{
public:
  /// Keeps a reference to `terms`.
  explicit LocalSystem(const Terms& terms) : terms_(terms) {}

  /// Makes it 0, for `size` functions.
  void clear(Index size);
  /// Makes it the integral over some points or, with `adds`, adds that.
  void integrate(const JetRows& jets, const PointResults& factors, bool adds = false);
  /// Adds the system of a child, whose functions' coefficients are `weights` times its own. Spoils the child.
  void lift(LocalSystem& child, const SparseRows& weights);

  /// Calls add(test field, trial field, matrix) for each block, the mirrored ones included. Spoils the blocks.
  template <class Add>
  void give_blocks(const Add& add)
  {
    double* matrix = matrices_.data();
    for (const Terms::Block& block : terms_.blocks) {
      add(block.test_field, block.trial_field, matrix);
      if (block.mirrored) {
        transpose(matrix);
        add(block.trial_field, block.test_field, matrix);
      }
      matrix += area();
    }
  }
  /// Adds it to the interiors and the loads of the whole. Spoils the blocks.
  void add_to(Span dofs, Assembled& whole);
  /// Adds the loads to those of the whole, one for each test field.
  void add_loads(Span dofs, std::vector<Vector>& loads) const;

private:
  std::size_t area() const { return std::size_t{1} * padded(size_) * padded(size_); }
  void resize(Index size);
  void transpose(double* matrix) const;
  /// Adds the terms of squares_over_elements() to the blocks, once the element is whole.
  void add_squares();

  const Terms& terms_;
  Index size_ = 0;
  /// See add_squares().
  Terms::Block outer_product_{0, 0, {{0, 0, 0}}};
  Buffer<double> matrices_, loads_, scratch_;
};

} // namespace subdiv
