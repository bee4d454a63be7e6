#include "basis/space.h"

#include <algorithm>

namespace subdiv {

Space::Space(SplineBasis basis, Context& context)
    : surface_(basis.surface()), splines_(std::make_unique<SplineBasis>(std::move(basis))),
      dof_count_(splines_->dof_count())
{
  starts_.reserve(element_count() + 1);
  starts_.push_back(0);
  dofs_.reserve(std::size_t{tile_size + 1} * element_count());
  for (Index element = 0; element < element_count(); ++element) {
    const Cell cell = cells()[element];
    const Span nodes = surface_->nodes(cell);
    const auto start = static_cast<std::ptrdiff_t>(dofs_.size());
    dofs_.resize(start + nodes.size());
    Index lowest = 0;
    for (Index node = 0; node < nodes.size(); ++node)
      lowest = std::min(lowest, dofs_[start + node] = splines_->dof(cell.level, nodes[node]));
    if (lowest < 0) {
      extraction_of_.resize(element_count(), no_index);
      extraction_of_[element] = size_of(extractions_);
      SparseRows& extraction = extractions_.emplace_back();
      for (const Index node : nodes) {
        splines_->add_node(cell.level, node, 1, extraction);
        extraction.end_row();
      }
      dofs_.resize(start);
      for (Index& column : extraction.columns) {
        const auto place = std::find(dofs_.begin() + start, dofs_.end(), column) - dofs_.begin();
        if (place == size_of(dofs_))
          dofs_.push_back(column);
        column = static_cast<Index>(place - start);
      }
    }
    starts_.push_back(size_of(dofs_));
    if (element % 65536 == 0)
      context.poll();
  }
}

Space::Space(std::shared_ptr<const Surface> surface, std::vector<Cell> cells, std::unique_ptr<Patch> patch,
             Buffer<Index> dofs, Index dof_count)
    : surface_(std::move(surface)), polynomials_(std::move(patch)), cells_(std::move(cells)), dof_count_(dof_count),
      dofs_(std::move(dofs))
{
  for (Index element = 0; element <= element_count(); ++element)
    starts_.push_back(element * polynomials_->size);
}

Index Space::element_of(Cell cell) const
{
  const auto found = std::lower_bound(cells().begin(), cells().end(), cell);
  return found == cells().end() || cell < *found ? no_index : static_cast<Index>(found - cells().begin());
}

void Space::add_sides(Index control_corner, std::vector<Side>& sides) const
{
  const Hierarchy& hierarchy = surface_->hierarchy();
  const Index face = hierarchy[0].topology.face_of(control_corner);
  const auto is_leaf = [&](Cell cell) { return !hierarchy.is_refined(cell) || element_of(cell) != no_index; };
  hierarchy.for_side({0, face}, control_corner - hierarchy[0].topology.first_corner(face), is_leaf,
                     [&](Cell cell, Index side) {
                       if (const Index element = element_of(cell); element != no_index)
                         sides.push_back({element, side});
                     });
}

} // namespace subdiv
