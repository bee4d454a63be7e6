#include "space/space.h"

#include <algorithm>
#include <numeric>

namespace subdiv {

Space::Space(SplineBasis basis, Context& context)
    : surface_(basis.surface()), splines_(std::make_unique<SplineBasis>(std::move(basis))),
      dof_count_(splines_->dof_count())
{
  starts_.resize(element_count() + 1);
  starts_[0] = 0;
  extracted_.resize(splines_->has_sums() ? element_count() : 0);
  // The DOFs of the elements that need extraction, in each range.
  constexpr Index grain = 4096;
  std::vector<Lists> gathered(element_count() / grain + 1);
  std::vector<std::vector<Index>> last_seen(context.threads());
  context.for_ranges(element_count(), grain, [&](Index begin, Index end, int worker) {
    for (Index element = begin; element < end; ++element) {
      const Cell cell = cells()[element];
      const Span nodes = surface_->nodes(cell);
      starts_[element + 1] = nodes.size();
      if (extracted_.empty() ||
          std::all_of(nodes.begin(), nodes.end(), [&](Index node) { return splines_->dof(cell.level, node) >= 0; }))
        continue;
      Lists& lists = gathered[begin / grain];
      last_seen[worker].resize(dof_count_, no_index);
      for (const Index node : nodes)
        splines_->for_dofs(cell.level, node, [&](Index dof, double) {
          if (std::exchange(last_seen[worker][dof], element) != element)
            lists.items.push_back(dof);
        });
      starts_[element + 1] = size_of(lists.items) - lists.offsets.back();
      lists.offsets.push_back(size_of(lists.items));
      extracted_[element] = 1;
    }
  });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  dofs_.resize(starts_.back());
  context.for_ranges(element_count(), grain, [&](Index begin, Index end, int) {
    for (Index element = begin, next = 0; element < end; ++element) {
      const Cell cell = cells()[element];
      const Span given = needs_extraction(element) ? gathered[begin / grain][next++] : surface_->nodes(cell);
      if (needs_extraction(element))
        std::copy(given.begin(), given.end(), &dofs_[starts_[element]]);
      else
        std::transform(given.begin(), given.end(), &dofs_[starts_[element]],
                       [&](Index node) { return splines_->dof(cell.level, node); });
    }
  });
}

Space::Space(std::shared_ptr<const Surface> surface, std::vector<Cell> cells, std::unique_ptr<Patch> patch,
             Buffer<Index> dofs, Index dof_count)
    : surface_(std::move(surface)), polynomials_(std::move(patch)), cells_(std::move(cells)), dof_count_(dof_count),
      dofs_(std::move(dofs))
{
  for (Index element = 0; element <= element_count(); ++element)
    starts_.push_back(element * polynomials_->size);
}

void Space::extract(Index element, SparseRows& rows, Index* places) const
{
  for (Index place = 0; place < dofs(element).size(); ++place)
    places[dofs(element)[place]] = place;
  rows.clear();
  const Cell cell = cells()[element];
  for (const Index node : surface_->nodes(cell)) {
    splines_->for_dofs(cell.level, node, [&](Index dof, double weight) { rows.add_new(places[dof], weight); });
    rows.end_row();
  }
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
