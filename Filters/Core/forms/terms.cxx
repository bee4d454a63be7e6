#include "forms/terms.h"

#include "expression/rewrite.h"
#include "expression/value_list.h"
#include "forms/symbol.h"

#include <map>

namespace subdiv {
namespace {

std::vector<int> symbols_of_kind(const std::vector<Expression>& expressions, Symbol::Kind kind)
{
  std::vector<int> indices = variables_of(expressions);
  indices.erase(
      std::remove_if(indices.begin(), indices.end(), [&](int index) { return Symbol::of(index).kind != kind; }),
      indices.end());
  return indices;
}

/// A factor's place: the test field, the trial field, the test row and the trial row. In place of the trial field, a
/// load has -1, and the slopes of squares have -2, -3 and so on.
using FactorPlace = std::array<int, 4>;

FactorPlace mirror_of(const FactorPlace& place)
{
  return {place[1], place[0], place[3], place[2]};
}

/// `load` is what stands in place of the trial field for the terms that have none.
void add_factors(const Integral& integral, bool with_matrix, int load, std::map<FactorPlace, Expression>& sums)
{
  const std::vector<int> tests = symbols_of_kind({integral.integrand}, Symbol::Kind::test);
  std::vector<Expression> residuals;
  residuals.reserve(tests.size());
  for (const std::vector<Expression>& slope : derivatives_by_each({integral.integrand}, tests))
    residuals.push_back(slope[0]);
  residuals = merged(residuals);
  const Expression rest = substituted({integral.integrand}, [](int index) {
    return Symbol::of(index).kind == Symbol::Kind::test ? 0 : Expression::variable(index);
  })[0];
  if (rest.constant() != 0.0 || !symbols_of_kind(residuals, Symbol::Kind::test).empty())
    throw InputError("Each term of a weak form must be linear in the test functions.");

  std::vector<FactorPlace> places;
  std::vector<Expression> found;
  for (std::size_t row = 0; row < tests.size(); ++row) {
    places.push_back({Symbol::of(tests[row]).number, load, Symbol::of(tests[row]).row(), 0});
    found.push_back(-residuals[row]);
  }
  const std::vector<int> trials = with_matrix ? symbols_of_kind(residuals, Symbol::Kind::trial) : std::vector<int>();
  const std::vector<std::vector<Expression>> slopes = derivatives_by_each(residuals, trials);
  for (std::size_t column = 0; column < trials.size(); ++column)
    for (std::size_t row = 0; row < tests.size(); ++row) {
      const Symbol trial = Symbol::of(trials[column]);
      places.push_back({places[row][0], trial.number, places[row][2], trial.row()});
      found.push_back(slopes[column][row]);
    }
  if (integral.linearised_at < 0 &&
      !symbols_of_kind({found.begin() + size_of(tests), found.end()}, Symbol::Kind::trial).empty())
    throw InputError("The weak form is not linear in the unknowns. Assemble its tangent(), and iterate.");

  found = substituted(found, [&](int index) {
    Symbol symbol = Symbol::of(index);
    if (symbol.kind != Symbol::Kind::trial)
      return Expression::variable(index);
    symbol.kind = Symbol::Kind::given;
    symbol.number += integral.linearised_at;
    return integral.linearised_at < 0 ? 0 : symbol.variable();
  });
  for (std::size_t at = 0; at < places.size(); ++at) {
    const FactorPlace &place = places[at], mirror = mirror_of(place);
    // An energy's second derivatives are equal in pairs, so one of each is computed.
    const bool is_pair = integral.from_energy && place[1] >= 0 && place != mirror;
    if (found[at].constant() == 0.0 || (is_pair && mirror < place))
      continue;
    sums[place] = sums[place] + found[at];
    if (is_pair)
      sums[mirror] = sums[mirror] + found[at];
  }
}

std::optional<std::array<int, 4>> laplace_pattern_of(const Terms::Block& block)
{
  std::array<int, 4> factors{-1, -1, -1, -1};
  for (const auto& [test_row, trial_row, factor] : block.products) {
    if (!block.symmetric || std::max(test_row, trial_row) > dv || (test_row == d0) != (trial_row == d0))
      return std::nullopt;
    factors[test_row == d0 ? 3 : test_row + trial_row - 2 * du] = factor;
  }
  return factors;
}

} // namespace

Terms::Terms(const std::vector<Integral>& integrals, bool with_matrix)
{
  std::map<FactorPlace, Expression> sums;
  for (const Integral& integral : integrals)
    if (!integral.is_squared)
      add_factors(integral, with_matrix, -1, sums);
    else if (with_matrix)
      add_factors(integral, false, -2 - square_count++, sums);
  // Squares need a block for each pair of their fields.
  int squared_fields = 0;
  for (const auto& [place, sum] : sums)
    squared_fields = std::max(squared_fields, place[1] < -1 ? place[0] + 1 : 0);
  std::vector<Load> slopes(std::size_t{1} * squared_fields * square_count);
  for (int pair = 0; pair < squared_fields * squared_fields; ++pair) {
    const FactorPlace first{pair / squared_fields, pair % squared_fields, d0, d0};
    if (sums.lower_bound(first) == sums.lower_bound({first[0], first[1] + 1, d0, d0}))
      sums[first] = 0;
  }
  std::vector<Expression> all;
  all.reserve(sums.size());
  for (const auto& [place, sum] : sums)
    all.push_back(sum);

  // Factors that compile to the same value are one factor, which also shows what is symmetric.
  const ValueList list(all);
  const Expression weight = Symbol{Symbol::Kind::geometric, weight_slot}.variable();
  std::map<int, int> factor_of_value;
  std::map<FactorPlace, int> factor_at;
  for (const auto& [place, sum] : sums) {
    const auto [entry, is_new] = factor_of_value.try_emplace(list.results[factor_at.size()], size_of(factors));
    if (is_new)
      factors.push_back(sum * weight);
    factor_at[place] = entry->second;
  }
  std::map<std::pair<int, int>, bool> mirrors;
  for (const auto& [place, factor] : factor_at)
    if (place[1] >= 0) {
      const auto mirror = factor_at.find(mirror_of(place));
      mirrors.try_emplace(std::minmax(place[0], place[1]), true).first->second &=
          mirror != factor_at.end() && mirror->second == factor;
    }

  for (const auto& [place, factor] : factor_at) {
    const auto [test_field, trial_field, test_row, trial_row] = place;
    if (trial_field < -1) {
      slopes[test_field * square_count - 2 - trial_field].products.push_back({test_row, 0, factor});
      continue;
    }
    if (trial_field < 0) {
      if (loads.empty() || loads.back().field != test_field)
        loads.push_back({test_field, {}});
      loads.back().products.push_back({test_row, 0, factor});
      continue;
    }
    const bool has_mirror = mirrors[std::minmax(test_field, trial_field)], on_diagonal = test_field == trial_field;
    symmetric = symmetric && has_mirror;
    if (has_mirror && trial_field < test_field)
      continue;
    if (blocks.empty() || blocks.back().test_field != test_field || blocks.back().trial_field != trial_field)
      blocks.push_back({test_field, trial_field, {}, has_mirror && on_diagonal, has_mirror && !on_diagonal});
    blocks.back().products.push_back({test_row, trial_row, factor});
  }
  first_square = size_of(loads);
  loads.insert(loads.end(), slopes.begin(), slopes.end());
  for (Block& block : blocks)
    block.laplace_pattern = laplace_pattern_of(block);
}

} // namespace subdiv
