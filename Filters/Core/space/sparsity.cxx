#include "space/sparsity.h"

#include "base/memory.h"
#include "space/tile_runs.h"

#include <atomic>
#include <numeric>

namespace subdiv {
namespace {

constexpr Index elements_per_range = 4096, pattern_rows_per_range = 4096;

/// Marks the rows that are the one before them, moved on by a column: both lie amid tiles whose DOFs are numbered
/// along lines. The first of a range is left out, so that ranges are independent.
std::vector<char> shifted_rows(const Space& space, Context& context)
{
  // For each DOF: how many lines of such tiles start there, and whether any other element has it.
  std::vector<std::atomic<std::uint8_t>> lines_from(space.dof_count()), spoilt(space.dof_count());
  context.for_ranges(space.element_count(), elements_per_range, [&](Index begin, Index end, int) {
    for (Index element = begin; element < end; ++element) {
      const Span dofs = space.dofs(element);
      const bool is_plain = space.patch(element).is_plain() && !space.needs_extraction(element);
      if (const int direction = is_plain ? numbering_direction(dofs) : -1; direction >= 0)
        for (int line = 0; line < 4; ++line)
          lines_from[dofs[slot_along(direction, line, 0)]].fetch_add(1, std::memory_order_relaxed);
      else
        for (const Index dof : dofs)
          spoilt[dof].store(1, std::memory_order_relaxed);
    }
  });
  std::vector<char> shifted(space.dof_count());
  context.for_ranges(space.dof_count(), pattern_rows_per_range, [&](Index begin, Index end, int) {
    bool last_is_amid = false;
    for (Index dof = std::max(begin, 3); dof < end; ++dof) {
      const bool is_amid =
          spoilt[dof] == 0 &&
          lines_from[dof - 3] + lines_from[dof - 2] + lines_from[dof - 1] + lines_from[dof] == tile_size;
      shifted[dof] = static_cast<char>(std::exchange(last_is_amid, is_amid) && is_amid);
    }
  });
  return shifted;
}

/// The elements at the other rows, each as the few words of a bit set that hold its DOFs.
struct Incidence
{
  Incidence(const Space& space, const std::vector<char>& shifted, Context& context);

  Lists elements;
  std::vector<Index> offsets{0};
  std::vector<std::pair<Index, std::uint64_t>> words;
};

Incidence::Incidence(const Space& space, const std::vector<char>& shifted, Context& context)
{
  Buffer<char> is_involved(space.element_count());
  context.for_ranges(space.element_count(), elements_per_range, [&](Index begin, Index end, int) {
    for (Index element = begin; element < end; ++element) {
      const Span dofs = space.dofs(element);
      is_involved[element] =
          static_cast<char>(!std::all_of(dofs.begin(), dofs.end(), [&](Index dof) { return shifted[dof]; }));
    }
  });
  std::vector<Index> involved;
  for (Index element = 0; element < space.element_count(); ++element)
    if (is_involved[element])
      involved.push_back(element);
  const auto list_words = [&] {
    for (const Index element : involved) {
      for (const Index dof : space.dofs(element)) {
        const auto word = std::find_if(words.begin() + offsets.back(), words.end(),
                                       [&](const auto& known) { return known.first == dof >> 6; });
        (word == words.end() ? words.emplace_back(dof >> 6, 0) : *word).second |= std::uint64_t{1} << (dof & 63);
      }
      offsets.push_back(size_of(words));
    }
  };
  const auto list_elements = [&] {
    elements.offsets.assign(space.dof_count() + 2, 0);
    for (const Index element : involved)
      for (const Index dof : space.dofs(element))
        elements.offsets[dof + 2] += shifted[dof] ? 0 : 1;
    std::partial_sum(elements.offsets.begin(), elements.offsets.end(), elements.offsets.begin());
    elements.items.resize(elements.offsets.back());
    for (Index index = 0; index < size_of(involved); ++index)
      for (const Index dof : space.dofs(involved[index]))
        if (!shifted[dof])
          elements.items[elements.offsets[dof + 1]++] = index;
  };
  context.together(size_of(involved), list_words, list_elements);
}

/// The rows of a range that are no repeats. Unmarks the shifted rows that cannot be.
RunPattern distinct_rows(const Incidence& incidence, Index begin, Index end, std::vector<char>& shifted)
{
  const Index size = size_of(shifted);
  RunPattern found;
  ColumnSet columns(size);
  for (Index row = begin, shift = 1; row < end; ++row, ++shift) {
    if (shifted[row]) {
      const Index first = found.offsets[found.size() - 1];
      const bool is_stencil = shift > 1 || (size_of(found.starts) - first == RunPattern::stencil &&
                                            std::all_of(found.masks.begin() + first, found.masks.end(),
                                                        [](int mask) { return mask == 0x7f; }));
      if (is_stencil && found.starts.back() + shift <= size - 2 * RunPattern::run)
        continue;
      // Lines so short that their runs merge, or the last run of a row, which cannot move on.
      for (Index run = first; run < size_of(found.starts); ++run)
        columns.add_run(found.starts[run] + shift, found.masks[run]);
      shifted[row] = 0;
    } else {
      for (const Index element : incidence.elements[row])
        for (Index word = incidence.offsets[element]; word < incidence.offsets[element + 1]; ++word)
          columns.add_word(incidence.words[word].first, incidence.words[word].second);
    }
    columns.move_to(found);
    shift = 0;
  }
  return found;
}

} // namespace

std::shared_ptr<const RunPattern> sparsity_of(const Space& space, Context& context)
{
  constexpr Index grain = pattern_rows_per_range;
  const Index size = space.dof_count();
  auto pattern = std::make_shared<RunPattern>();
  std::vector<char>& repeats = pattern->repeats = shifted_rows(space, context);
  const Incidence incidence(space, repeats, context);
  std::vector<RunPattern> found(size / grain + 1);
  std::vector<std::int64_t> first_runs(found.size() + 1);
  context.for_ranges(size, grain, [&](Index begin, Index end, int) {
    const RunPattern& rows = found[begin / grain] = distinct_rows(incidence, begin, end, repeats);
    first_runs[begin / grain + 1] = size_of(rows.starts) + RunPattern::stencil * (end - begin - rows.size());
  });
  std::partial_sum(first_runs.begin(), first_runs.end(), first_runs.begin());
  require_memory(static_cast<double>(first_runs.back()) * RunPattern::run * sizeof(double), "The matrix",
                 "Lower Levels.");

  pattern->offsets.resize(size + 1);
  pattern->starts.resize(first_runs.back());
  pattern->masks.resize(first_runs.back());
  context.for_ranges(size, grain, [&](Index begin, Index end, int) {
    const RunPattern& rows = found[begin / grain];
    Index* starts = pattern->starts.data();
    std::uint8_t* masks = pattern->masks.data();
    for (Index row = begin, source = -1, shift = 0, run = first_runs[begin / grain]; row < end; ++row) {
      shift = repeats[row] ? shift + 1 : 0;
      source += repeats[row] ? 0 : 1;
      const Index first = rows.offsets[source], count = rows.offsets[source + 1] - first;
      std::transform(&rows.starts[first], &rows.starts[first] + count, starts + run,
                     [shift](Index start) { return start + shift; });
      std::copy_n(&rows.masks[first], count, masks + run);
      pattern->offsets[row + 1] = run += count;
    }
  });
  return pattern;
}

std::vector<Index> coherent_order(const Space& space)
{
  if (space.element_count() < 4000 || space.cells().front().level > 1)
    return {};
  std::vector<Index> starts(space.dof_count() + 1), order(space.element_count());
  for (Index element = 0; element < space.element_count(); ++element)
    ++starts[space.dofs(element)[0] + 1];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (Index element = 0; element < space.element_count(); ++element)
    order[starts[space.dofs(element)[0]]++] = element;
  return order;
}

std::vector<std::vector<Index>> independent_ranges(const Space& space, const std::vector<Index>& order, Index grain,
                                                   Context& context)
{
  // Large ranges are told apart by blocks of DOFs, which leaves the serial part little to do.
  const int block_bits = grain < 256 ? 0 : 3;
  const Index block_count = (space.dof_count() >> block_bits) + 1;
  std::vector<std::vector<Index>> blocks_of((space.element_count() + grain - 1) / grain), last_seen(context.threads());
  context.for_ranges(space.element_count(), grain, [&](Index begin, Index end, int worker) {
    last_seen[worker].resize(block_count, no_index);
    for (Index at = begin; at < end; ++at)
      for (const Index dof : space.dofs(order.empty() ? at : order[at]))
        if (std::exchange(last_seen[worker][dof >> block_bits], begin) != begin)
          blocks_of[begin / grain].push_back(dof >> block_bits);
  });

  constexpr int colours = 64;
  std::vector<std::vector<Index>> groups(colours);
  std::vector<std::uint64_t> colours_at(block_count);
  for (Index range = 0; range < size_of(blocks_of); ++range) {
    std::uint64_t taken = 0;
    for (const Index block : blocks_of[range])
      taken |= colours_at[block];
    if (~taken == 0) {
      groups.push_back({range});
      continue;
    }
    const int colour = __builtin_ctzll(~taken);
    groups[colour].push_back(range);
    for (const Index block : blocks_of[range])
      colours_at[block] |= std::uint64_t{1} << colour;
  }
  return groups;
}

} // namespace subdiv
