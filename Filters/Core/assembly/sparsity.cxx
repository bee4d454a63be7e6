#include "assembly/sparsity.h"

#include "assembly/tile_runs.h"
#include "base/memory.h"

#include <numeric>

namespace subdiv {
namespace {

/// Marks the rows that are the one before them, moved on by a column: both lie amid tiles whose DOFs are numbered
/// along lines.
std::vector<char> shifted_rows(const Space& space)
{
  std::vector<std::uint8_t> tiles(space.dof_count());
  std::vector<char> shifted(space.dof_count(), 1);
  for (Index element = 0; element < space.element_count(); ++element) {
    const Span dofs = space.dofs(element);
    const bool is_plain = space.patch(element).is_plain() && !space.needs_extraction(element);
    const int direction = is_plain ? numbering_direction(dofs) : -1;
    if (direction < 0) {
      for (const Index dof : dofs)
        shifted[dof] = 0;
      continue;
    }
    for (int line = 0; line < 4; ++line)
      for (Index step = 0, first = dofs[slot_along(direction, line, 0)]; step < 4; ++step)
        ++tiles[first + step];
  }
  for (Index dof = 0, last_is_amid = 0; dof < space.dof_count(); ++dof) {
    const Index is_amid = shifted[dof] && tiles[dof] == tile_size ? 1 : 0;
    shifted[dof] = static_cast<char>(is_amid & std::exchange(last_is_amid, is_amid));
  }
  return shifted;
}

/// The elements at the other rows, each as the few words of a bit set that hold its DOFs.
struct Incidence
{
  Incidence(const Space& space, const std::vector<char>& shifted);

  Lists elements;
  std::vector<Index> offsets{0};
  std::vector<std::pair<Index, std::uint64_t>> words;
};

Incidence::Incidence(const Space& space, const std::vector<char>& shifted)
{
  std::vector<Index> involved;
  elements.offsets.assign(space.dof_count() + 2, 0);
  for (Index element = 0; element < space.element_count(); ++element) {
    const Span dofs = space.dofs(element);
    if (std::all_of(dofs.begin(), dofs.end(), [&](Index dof) { return shifted[dof]; }))
      continue;
    involved.push_back(element);
    for (const Index dof : dofs) {
      elements.offsets[dof + 2] += shifted[dof] ? 0 : 1;
      const auto word = std::find_if(words.begin() + offsets.back(), words.end(),
                                     [&](const auto& known) { return known.first == dof >> 6; });
      (word == words.end() ? words.emplace_back(dof >> 6, 0) : *word).second |= std::uint64_t{1} << (dof & 63);
    }
    offsets.push_back(size_of(words));
  }
  std::partial_sum(elements.offsets.begin(), elements.offsets.end(), elements.offsets.begin());
  elements.items.resize(elements.offsets.back());
  for (Index index = 0; index < size_of(involved); ++index)
    for (const Index dof : space.dofs(involved[index]))
      if (!shifted[dof])
        elements.items[elements.offsets[dof + 1]++] = index;
}

} // namespace

std::shared_ptr<const RunPattern> sparsity_of(const Space& space, Context& context)
{
  constexpr Index grain = 16384;
  const Index size = space.dof_count();
  std::vector<char> shifted = shifted_rows(space);
  const Incidence incidence(space, shifted);
  std::vector<RunPattern> found(size / grain + 1);
  context.for_ranges(size, grain, [&](Index begin, Index end, int) {
    ColumnSet columns(size);
    for (Index row = begin; row < end; ++row) {
      if (shifted[row])
        continue;
      for (const Index element : incidence.elements[row])
        for (Index word = incidence.offsets[element]; word < incidence.offsets[element + 1]; ++word)
          columns.add_word(incidence.words[word].first, incidence.words[word].second);
      columns.move_to(found[begin / grain]);
    }
  });

  auto pattern = std::make_shared<RunPattern>();
  pattern->starts.reserve(std::size_t{8} * size);
  pattern->masks.reserve(pattern->starts.capacity());
  pattern->offsets.reserve(size + 1);
  ColumnSet columns(size);
  for (Index row = 0, next = 0, runs = 0; row < size; ++row) {
    next = row % grain == 0 ? 0 : next;
    if (!shifted[row]) {
      pattern->add_row(found[row / grain], next++, 0);
    } else if (runs == RunPattern::stencil && pattern->starts.back() < size - 2 * RunPattern::run &&
               (shifted[row - 1] || std::all_of(pattern->masks.end() - runs, pattern->masks.end(),
                                                [](int mask) { return mask == 0x7f; }))) {
      pattern->add_row(*pattern, row - 1, 1);
    } else {
      // Lines so short that their runs merge, or the last run of a row, which cannot move on.
      for (Index run = pattern->offsets[row - 1]; run < pattern->offsets[row]; ++run)
        columns.add_run(pattern->starts[run] + 1, pattern->masks[run]);
      columns.move_to(*pattern);
      shifted[row] = 0;
    }
    runs = pattern->offsets[row + 1] - pattern->offsets[row];
  }
  pattern->repeats = std::move(shifted);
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
