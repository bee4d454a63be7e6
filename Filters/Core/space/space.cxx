#include "space/space.h"

#include <algorithm>
#include <numeric>

namespace subdiv {

Space::Space(SplineBasis basis, Context& context, std::vector<char> cut_edges)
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
  if (std::count(cut_edges.begin(), cut_edges.end(), 0) < size_of(cut_edges))
    cut(std::move(cut_edges));
}

void Space::cut(std::vector<char> edges)
{
  cuts_ = std::make_unique<const Cuts>(*this, std::move(edges));
  dof_count_ = cuts_->dof_count();
  for (Index element = 0; element < element_count(); ++element)
    for (Index at = starts_[element]; at < starts_[element + 1]; ++at)
      dofs_[at] = cuts_->copy_on(dofs_[at], control_face(element));
}

Space Space::coarser(Context& context) const
{
  return {splines_->coarser(context), context, cuts_ ? cuts_->edges() : std::vector<char>()};
}

// A piece of a fine function lies within one piece of each coarse function that it is part of.
SparseRows Space::prolongation_from(const Space& coarse, Context& context) const
{
  SparseRows uncut = splines_->prolongation_from(*coarse.splines_, context);
  if (!cuts_)
    return uncut;
  std::vector<Index> face_of_dof(dof_count_);
  for (Index element = 0; element < element_count(); ++element)
    for (const Index dof : dofs(element))
      face_of_dof[dof] = control_face(element);
  return build_rows(dof_count_, context, [&](Index begin, Index end, SparseRows& rows) {
    for (Index dof = begin; dof < end; ++dof) {
      rows.copy_row(uncut, original(dof),
                    [&](Index column) { return coarse.cuts_->copy_on(column, face_of_dof[dof]); });
      rows.end_row();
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
    places[original(dofs(element)[place])] = place;
  rows.clear();
  const Cell cell = cells()[element];
  for (const Index node : surface_->nodes(cell)) {
    splines_->for_dofs(cell.level, node, [&](Index dof, double weight) { rows.add_new(places[dof], weight); });
    rows.end_row();
  }
}

Matrix Space::on_dofs(Index element, Matrix on_nodes) const
{
  if (!needs_extraction(element))
    return on_nodes;
  const Span own = dofs(element), nodes = surface_->nodes(cells()[element]);
  Matrix result = Matrix::Zero(on_nodes.rows(), own.size());
  for (Index node = 0; node < nodes.size(); ++node)
    splines_->for_dofs(cells()[element].level, nodes[node], [&](Index dof, double weight) {
      const Index copy = cuts_ ? cuts_->copy_on(dof, control_face(element)) : dof;
      result.col(std::find(own.begin(), own.end(), copy) - own.begin()) += weight * on_nodes.col(node);
    });
  return result;
}

ElementPoint Space::locate(const Place& place) const
{
  const Hierarchy& hierarchy = surface_->hierarchy();
  Cell cell{0, place.element};
  double u = place.u, v = place.v;
  while (element_of(cell) == no_index && hierarchy.is_refined(cell)) {
    if (cell.level < place.depth) {
      cell = hierarchy.child(cell, place.step(cell.level));
      continue;
    }
    const int corner = v < 0.5 ? (u < 0.5 ? 0 : 1) : (u < 0.5 ? 3 : 2);
    for (int turn = 0; turn < corner; ++turn)
      u = std::exchange(v, 1 - u);
    u *= 2;
    v *= 2;
    cell = hierarchy.child(cell, corner);
  }
  if (cell.level >= place.depth)
    return {element_of(cell), no_index, u, v};
  for (int level = place.depth - 1; level > cell.level; --level) {
    u /= 2;
    v /= 2;
    for (int turn = 0; turn < place.step(level); ++turn)
      v = std::exchange(u, 1 - v);
  }
  return {element_of(cell), place.step(cell.level), u, v};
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
