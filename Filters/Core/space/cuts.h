#pragma once

#include "space/spline_basis.h"

#include <unordered_map>

namespace subdiv {

class Space;

/// Splits the functions of a basis along some edges of the control mesh. Where those edges part a function's support,
/// each connected piece gets a copy of it, with a DOF of its own. The copies add up to the function.
class Cuts
{
public:
  /// `edges` marks corners of the control mesh, on both sides of each edge. The DOFs of `uncut` keep their numbers.
  Cuts(const Space& uncut, std::vector<char> edges);

  const std::vector<char>& edges() const { return edges_; }
  Index dof_count() const { return size_of(is_split_) + size_of(copies_); }
  /// The DOF of the basis that a DOF is a copy of, or is itself.
  Index original(Index dof) const { return dof < size_of(is_split_) ? dof : copies_[dof - size_of(is_split_)]; }
  /// Whether a DOF's function is one of several pieces, which need not all be in the space.
  bool is_piece(Index dof) const { return is_split_[original(dof)] != 0; }
  /// The copy of one of the basis's DOFs that lives on a control face; no_index if no element uses that piece.
  Index copy_on(Index dof, Index control_face) const
  {
    const auto found = is_split_[dof] ? copy_on_face_.find(key_of(dof, control_face)) : copy_on_face_.end();
    return found == copy_on_face_.end() ? dof : found->second;
  }

private:
  static std::int64_t key_of(Index dof, Index control_face) { return std::int64_t{dof} << 32 | control_face; }

  std::vector<char> edges_, is_split_;
  std::vector<Index> copies_;
  std::unordered_map<std::int64_t, Index> copy_on_face_;
};

} // namespace subdiv
