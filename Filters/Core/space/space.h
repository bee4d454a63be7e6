#pragma once

#include "space/cuts.h"
#include "surface/limit_basis.h"

namespace subdiv {

/// One side of an element.
struct Side
{
  Index element;
  Index side;
};

/// A point of a quad element, or of the child at a corner of any element.
struct ElementPoint
{
  Index element = no_index;
  Index child = no_index;
  double u = 0, v = 0;

  /// The functions of the element's `patch` there, as Patch::basis() gives them.
  Matrix basis(const Patch& patch) const
  {
    return child == no_index ? patch.basis(u, v) : patch.child_basis(child, u, v);
  }
};

/// A function space on a limit surface, as assembly sees it: elements, each with a patch and a list of DOFs.
class Space
{
public:
  /// The span of a Catmull-Clark basis. Its functions may jump across the edges of the control mesh that `cut_edges`
  /// marks, at their corners on both sides.
  Space(SplineBasis basis, Context& context, std::vector<char> cut_edges = {});
  /// The same polynomials, in the surface's own parameters, on each of `cells`, which are quads in ascending order.
  /// `dofs` has patch->size of them for each cell.
  Space(std::shared_ptr<const Surface> surface, std::vector<Cell> cells, std::unique_ptr<Patch> patch,
        Buffer<Index> dofs, Index dof_count);

  const Surface& surface() const { return *surface_; }
  /// Null for a space of polynomials.
  const SplineBasis* splines() const { return splines_.get(); }
  /// Null for a space without cuts.
  const Cuts* cuts() const { return cuts_.get(); }
  /// A space of splines with one level less, which is part of this one.
  Space coarser(Context& context) const;
  /// The coefficients in this space of a function in coarser().
  SparseRows prolongation_from(const Space& coarse, Context& context) const;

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

  /// Turns a matrix with a column for each node of the element's patch into one with a column for each of its DOFs.
  Matrix on_dofs(Index element, Matrix on_nodes) const;
  /// The element is no_index where the space does not cover `place`.
  ElementPoint locate(const Place& place) const;

  /// Appends the sides of elements that make up the edge at a corner of the control mesh.
  void add_sides(Index control_corner, std::vector<Side>& sides) const;
  /// Whether some functions may be linearly dependent, as the eight of a cube are, which subdividing once cures, and
  /// as the copies along a cut can be next to an extraordinary vertex.
  bool may_be_dependent() const
  {
    return splines_ && !cells().empty() && (cells().front().level == 0 || dof_count_ > splines_->dof_count());
  }

private:
  Index original(Index dof) const { return cuts_ ? cuts_->original(dof) : dof; }
  void cut(std::vector<char> edges);

  std::shared_ptr<const Surface> surface_;
  std::unique_ptr<const SplineBasis> splines_;
  std::unique_ptr<const Cuts> cuts_;
  std::unique_ptr<const Patch> polynomials_;
  std::vector<Cell> cells_;
  Index dof_count_;
  Buffer<Index> starts_, dofs_;
  std::vector<char> extracted_;
};

} // namespace subdiv
