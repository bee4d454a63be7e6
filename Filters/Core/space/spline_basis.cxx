#include "space/spline_basis.h"

#include "mesh/line_order.h"

#include <algorithm>

namespace subdiv {

SplineBasis::SplineBasis(std::shared_ptr<const Surface> surface, std::vector<char> domain, int coarsening,
                         Context& context)
    : surface_(std::move(surface)), domain_(std::move(domain)), coarsening_(coarsening),
      meanings_(surface_->depth() + 1)
{
  for (int level = 0; level <= std::max(surface_->depth() - coarsening_, 0); ++level)
    add_level(level, context);
}

void SplineBasis::add_level(int level, Context& context)
{
  enum Role : std::uint8_t
  {
    element = 1,
    divided = 2,
    absent = 4,
    /// Not in the domain. Its nodes are kept, as it may show points on the edge of a coarser element.
    outside = 8
  };
  const Level& mesh = surface_->hierarchy()[level];
  const LevelBasis& basis = surface_->basis(level);
  const auto role = [&](Index face) {
    if (level > 0 && (face >= mesh.core_faces || surface_->height({level - 1, mesh.parent[face]}) <= coarsening_))
      return absent;
    return surface_->height({level, face}) > coarsening_ ? divided : element;
  };
  Index first_undivided = 0;
  while (first_undivided < mesh.topology.face_count() && role(first_undivided) == divided)
    ++first_undivided;
  if (first_undivided == mesh.topology.face_count())
    return;

  std::vector<std::uint8_t> meets(basis.node_count());
  Buffer<Index>& meanings = meanings_[level];
  const auto find_roles = [&] {
    meanings.assign(basis.node_count(), unused);
    cells_.reserve(cells_.size() + mesh.core_faces - std::min(first_undivided, mesh.core_faces));
    for (Index face = 0; face < mesh.topology.face_count(); ++face) {
      Role kind = role(face);
      if (!covers(mesh.control_face[face])) {
        if (kind != element)
          continue;
        kind = outside;
      }
      if (kind == element)
        cells_.push_back({level, face});
      for (const Index node : basis.nodes(face))
        meets[node] |= kind;
    }
  };
  Buffer<Index> order;
  context.together(basis.node_count(), find_roles, [&] { order = line_order(mesh.topology); });

  SparseRows sum;
  const auto number = [&](Index node) {
    if ((meets[node] & absent) == 0) {
      if ((meets[node] & element) != 0)
        meanings[node] = dof_count_++;
    } else if (meets[node] != absent) {
      sum.clear();
      add_node(level, node, 1, sum);
      sum.end_row();
      sums_.copy_row(sum, 0, [](Index column) { return column; });
      meanings[node] = first_sum - sums_.size();
      sums_.end_row();
    }
  };

  const Index vertex_count = mesh.topology.vertex_count();
  std::multimap<Index, Index> extra_nodes;
  std::vector<bool> has_extra(vertex_count);
  for (Index node = vertex_count; node < basis.node_count(); ++node) {
    extra_nodes.emplace(basis.vertex_of(node), node);
    has_extra[basis.vertex_of(node)] = true;
  }
  for (const Index vertex : order) {
    number(vertex);
    if (has_extra[vertex])
      for (auto [extra, end] = extra_nodes.equal_range(vertex); extra != end; ++extra)
        number(extra->second);
  }
  context.poll();
}

void SplineBasis::add_node(int level, Index node, double weight, SparseRows& rows) const
{
  const Index meaning = meanings_[level].empty() ? unused : meanings_[level][node];
  if (meaning != unused)
    for_dofs(level, node, [&](Index column, double share) { rows.add(column, weight * share); });
  else if (level > 0)
    surface_->subdivision(level).for_row(
        node, [&](Index above, double share) { add_node(level - 1, above, weight * share, rows); });
}

// Truncation keeps coefficients: that of a DOF is the one that its node has when the function is written on its level.
SparseRows SplineBasis::prolongation_from(const SplineBasis& coarse, Context& context) const
{
  struct Node
  {
    int level;
    Index index;
  };
  Buffer<Node> nodes(dof_count_);
  for (int level = 0; level < size_of(meanings_); ++level)
    for (Index node = 0; node < size_of(meanings_[level]); ++node)
      if (dof(level, node) >= 0)
        nodes[dof(level, node)] = {level, node};
  const int level = cells_.back().level;
  // Where all elements are on one level, these are the rows of its subdivision matrix.
  const bool uniform = cells_.front().level == level && level > 0 && !has_sums() && !coarse.has_sums() &&
                       coarse.coarsening_ == coarsening_ + 1 && coarse.cells_.back().level < level;
  const SparseRows* subdivision = uniform ? &surface_->subdivision(level) : nullptr;
  SparseRows rows = build_rows(dof_count_, context, [&](Index begin, Index end, SparseRows& part) {
    for (Index row = begin; row < end; ++row) {
      if (uniform)
        part.copy_row(*subdivision, nodes[row].index, [&](Index above) { return coarse.dof(level - 1, above); });
      else
        coarse.add_node(nodes[row].level, nodes[row].index, 1, part);
      part.end_row();
    }
  });
  if (uniform)
    surface_->release_subdivision(level);
  return rows;
}

std::vector<Vector> SplineBasis::node_values(const Vector& coefficients) const
{
  Vector sums(sums_.size());
  multiply(sums_, coefficients.data(), 1, sums.data(), 0, sums_.size());
  std::vector<Vector> values;
  for (const Buffer<Index>& meanings : meanings_) {
    Vector& level = values.emplace_back(meanings.size());
    std::transform(meanings.begin(), meanings.end(), level.begin(), [&](Index meaning) {
      return meaning >= 0 ? coefficients[meaning] : meaning == unused ? 0 : sums[first_sum - meaning];
    });
  }
  return values;
}

} // namespace subdiv
