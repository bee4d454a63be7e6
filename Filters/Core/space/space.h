#pragma once

#include "space/spline_basis.h"

namespace subdiv {

/// One side of an element.
struct Side
{
  Index element;
  Index side;
};

/// A function space on a limit surface, as assembly sees it: elements, each with a patch and a list of DOFs.
class Space
{
public:
  /// The span of a Catmull-Clark basis.
  Space(SplineBasis basis, Context& context);
  /// The same polynomials, in the surface's own parameters, on each of `cells`, which are quads in ascending order.
  /// `dofs` has patch->size of them for each cell.
  Space(std::shared_ptr<const Surface> surface, std::vector<Cell> cells, std::unique_ptr<Patch> patch,
        Buffer<Index> dofs, Index dof_count);

  const Surface& surface() const { return *surface_; }
  /// Null for a space of polynomials.
  const SplineBasis* splines() const { return splines_.get(); }
  Index dof_count() const { return dof_count_; }
  Index element_count() const { return size_of(cells()); }
  const std::vector<Cell>& cells() const { return splines_ ? splines_->cells() : cells_; }
  /// no_index if the cell is no element.
  Index element_of(Cell cell) const;
  Index control_face(Index element) const { return surface_->hierarchy().control_face(cells()[element]); }

  const Patch& patch(Index element) const { return polynomials_ ? *polynomials_ : surface_->patch(cells()[element]); }
  /// A DOF may be listed more than once.
  Span dofs(Index element) const { return {&dofs_[starts_[element]], starts_[element + 1] - starts_[element]}; }
  /// Whether some of the patch's nodes are sums of DOFs, as at the rim of a level. If not, the nodes are the DOFs.
  bool needs_extraction(Index element) const { return !extracted_.empty() && extracted_[element] != 0; }
  /// Sets `rows` to the patch's nodes from the element's DOFs. `places` is room to work in, for dof_count() indices.
  void extract(Index element, SparseRows& rows, Index* places) const;

  /// Appends the sides of elements that make up the edge at a corner of the control mesh.
  void add_sides(Index control_corner, std::vector<Side>& sides) const;
  /// Whether some functions may be linearly dependent, as the eight of a cube are. Subdividing once cures it.
  bool may_be_dependent() const { return splines_ && !cells().empty() && cells().front().level == 0; }

private:
  std::shared_ptr<const Surface> surface_;
  std::unique_ptr<const SplineBasis> splines_;
  std::unique_ptr<const Patch> polynomials_;
  std::vector<Cell> cells_;
  Index dof_count_;
  Buffer<Index> starts_, dofs_;
  std::vector<char> extracted_;
};

} // namespace subdiv
