#include "assembly/sparsity.h"

#include "base/memory.h"

#include <numeric>

namespace subdiv {
namespace {

/// For each DOF, elements that between them have all the DOFs that it meets. Amid plain tiles, the four at the
/// corners of its support are enough.
Lists covering_elements(const Space& space)
{
  const auto is_plain = [&](Index element) { return space.patch(element).is_plain() && !space.extraction(element); };
  std::vector<Index> counts(space.dof_count());
  std::vector<char> amid_tiles(space.dof_count(), 1);
  for (Index element = 0; element < space.element_count(); ++element) {
    for (const Index dof : space.dofs(element))
      ++counts[dof];
    if (!is_plain(element))
      for (const Index dof : space.dofs(element))
        amid_tiles[dof] = 0;
  }
  Lists covering;
  covering.offsets.assign(space.dof_count() + 2, 0);
  for (Index dof = 0; dof < space.dof_count(); ++dof) {
    amid_tiles[dof] = static_cast<char>(amid_tiles[dof] && counts[dof] == tile_size);
    covering.offsets[dof + 2] = covering.offsets[dof + 1] + (amid_tiles[dof] ? 4 : counts[dof]);
  }
  covering.items.resize(covering.offsets.back());
  for (Index element = 0; element < space.element_count(); ++element) {
    const Span dofs = space.dofs(element);
    for (Index slot = 0; slot < dofs.size(); ++slot)
      if (slot == 0 || slot == 3 || slot == 12 || slot == 15 || !amid_tiles[dofs[slot]])
        covering.items[covering.offsets[dofs[slot] + 1]++] = element;
  }
  covering.offsets.pop_back();
  return covering;
}

} // namespace

std::shared_ptr<const RunPattern> sparsity_of(const Space& space, Context& context)
{
  constexpr Index grain = 4096;
  const Lists covering = covering_elements(space);
  std::vector<RunPattern> parts(space.dof_count() / grain + 1);
  context.for_ranges(space.dof_count(), grain, [&](Index begin, Index end, int) {
    RunPattern& part = parts[begin / grain];
    part.starts.reserve(std::size_t{9} * (end - begin));
    part.masks.reserve(part.starts.capacity());
    ColumnSet columns(space.dof_count());
    for (Index row = begin; row < end; ++row) {
      for (const Index element : covering[row])
        for (const Index dof : space.dofs(element))
          columns.add(dof);
      columns.move_to(part);
    }
  });
  auto pattern = joined(parts, context);
  require_memory(static_cast<double>(pattern->starts.size()) * RunPattern::run * sizeof(double), "The matrix",
                 "Lower Levels.");
  return pattern;
}

std::vector<std::vector<Index>> independent_ranges(const Space& space, Index grain)
{
  constexpr int colours = 64;
  std::vector<std::vector<Index>> groups(colours);
  std::vector<std::uint64_t> colours_at(space.dof_count());
  for (Index begin = 0; begin < space.element_count(); begin += grain) {
    const Index last = std::min(begin + grain, space.element_count()) - 1;
    const Span dofs(space.dofs(begin).begin(), static_cast<Index>(space.dofs(last).end() - space.dofs(begin).begin()));
    std::uint64_t taken = 0;
    for (const Index dof : dofs)
      taken |= colours_at[dof];
    if (~taken == 0) {
      groups.push_back({begin / grain});
      continue;
    }
    const int colour = __builtin_ctzll(~taken);
    groups[colour].push_back(begin / grain);
    for (const Index dof : dofs)
      colours_at[dof] |= std::uint64_t{1} << colour;
  }
  return groups;
}

} // namespace subdiv
