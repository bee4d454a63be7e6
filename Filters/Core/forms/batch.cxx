#include "forms/batch.h"

#include "expression/rewrite.h"

#include <algorithm>

namespace subdiv {
namespace {

Program compiled(std::vector<Expression> expressions, const std::vector<Requirement>& requirements,
                 std::vector<Symbol>& symbols)
{
  for (const Requirement& requirement : requirements)
    expressions.push_back(requirement.value);
  const std::vector<int> used = variables_of(expressions);
  std::transform(used.begin(), used.end(), std::back_inserter(symbols), Symbol::of);
  return Program(substituted(expressions, [&](int index) {
    return Expression::variable(static_cast<int>(std::lower_bound(used.begin(), used.end(), index) - used.begin()));
  }));
}

Switches::Role role_in_switches(Symbol symbol, bool follows_given)
{
  using Kind = Symbol::Kind;
  if (symbol.kind == Kind::parameter || symbol.kind == Kind::face_value || symbol.kind == Kind::element_value ||
      symbol.index() == variable::t)
    return Switches::Role::fixed;
  return symbol.derivative == d0 && (symbol.kind == Kind::language || (symbol.kind == Kind::given && follows_given))
             ? Switches::Role::varying
             : Switches::Role::unknown;
}

bool meets(Requirement::Sign sign, double value)
{
  return sign == Requirement::Sign::any || value > 0 || (value == 0 && sign == Requirement::Sign::not_negative);
}

/// Adds `item` if it is not there.
int position_in(std::vector<int>& items, int item)
{
  const auto position = static_cast<int>(std::find(items.begin(), items.end(), item) - items.begin());
  if (position == size_of(items))
    items.push_back(item);
  return position;
}

void require_bound(bool is_bound, const char* name, int number)
{
  if (!is_bound)
    throw InputError(text("An integrand uses ", name, "(", number, "), which has no value there."));
}

} // namespace

Formulas::Formulas(std::vector<Expression> results, std::vector<Requirement> checked, bool follows_given)
    : requirements(std::move(checked)), result_count(size_of(results)),
      switches(results, [&](int index) { return role_in_switches(Symbol::of(index), follows_given); }),
      program(compiled(std::move(results), requirements, symbols))
{
}

Batch::Batch(const Surface* surface, const Formulas& formulas, const Bindings& bindings, int rows, int sides)
    : surface_(surface), formulas_(formulas), bindings_(bindings), program_(formulas.program), length_(rows * lanes),
      first_face_array_(variable::first_array + (surface ? static_cast<int>(surface->point_data(0).cols()) : 0)),
      ranges_(formulas.requirements.size())
{
  find_needs();
  geometry_.assign(sides, Buffer<double>((3 + data_columns_.size()) * derivative_count * length_, 0));
  functions_.assign(sides, Buffer<double>((1 + function_columns_.size()) * derivative_count * length_, 0));
  geometric_.assign(sides, Buffer<double>(geometric_count * length_, 0));

  // An array for each symbol, one of zeros, and the results.
  const std::size_t results = std::max<std::size_t>(formulas.result_count + ranges_.size(), 1);
  storage_.assign((formulas.symbols.size() + 1 + results) * length_, 0);
  for (const Symbol symbol : formulas.symbols) {
    symbol.require_side_in(sides);
    inputs_.push_back(bind(symbol, &storage_[inputs_.size() * length_]));
  }
  while (results_.size() < results)
    results_.push_back(&storage_[(inputs_.size() + 1 + results_.size()) * length_]);
}

void Batch::find_needs()
{
  for (const Symbol symbol : formulas_.symbols) {
    const int derivatives = symbol.derivative >= duu ? derivative_count : duu;
    if (symbol.kind == Symbol::Kind::given) {
      position_in(function_columns_, symbol.number);
      function_derivatives_ = std::max(function_derivatives_, derivatives);
    } else if (symbol.kind == Symbol::Kind::language && symbol.number < first_face_array_) {
      if (symbol.number >= variable::first_array)
        position_in(data_columns_, symbol.number - variable::first_array);
      geometry_derivatives_ = std::max(geometry_derivatives_, derivatives);
    } else if (symbol.kind == Symbol::Kind::geometric) {
      needs_duals_ = needs_duals_ || (symbol.number >= dual_slot && symbol.number < curvature_slot);
      needs_curvature_ = needs_curvature_ || symbol.number == curvature_slot;
    }
  }
  if (needs_curvature_)
    geometry_derivatives_ = derivative_count;
}

const double* Batch::bind(Symbol symbol, double* spare)
{
  const int number = symbol.number, side = symbol.side;
  const auto has_column = [&](const Matrix* table) { return table != nullptr && number < table->cols(); };
  switch (symbol.kind) {
  case Symbol::Kind::language:
    if (number <= variable::z)
      return geometry(side, number, symbol.derivative);
    if (number <= variable::nz)
      return geometric(side, normal_slot + number - variable::nx);
    if (number == variable::t)
      std::fill_n(spare, length_, bindings_.time);
    else if (number < first_face_array_)
      return geometry(side, 3 + position_in(data_columns_, number - variable::first_array), symbol.derivative);
    else if (symbol.derivative == d0)
      on_faces_.push_back({&surface_->face_data(), number - first_face_array_, side, spare});
    return spare;
  case Symbol::Kind::geometric:
    return geometric(side, number);
  case Symbol::Kind::given:
    require_bound(has_column(bindings_.functions), "given", number);
    return function(side, position_in(function_columns_, number), symbol.derivative);
  case Symbol::Kind::parameter:
    require_bound(number < size_of(bindings_.parameters), "parameter", number);
    std::fill_n(spare, length_, bindings_.parameters[number]);
    return spare;
  case Symbol::Kind::face_value:
    require_bound(has_column(bindings_.face_values), "face_value", number);
    on_faces_.push_back({bindings_.face_values, number, side, spare});
    return spare;
  case Symbol::Kind::element_value:
    require_bound(has_column(bindings_.element_values), "element_value", number);
    on_elements_.push_back({bindings_.element_values, number, side, spare});
    return spare;
  case Symbol::Kind::point_value:
    at_points_.push_back({nullptr, number, side, spare});
    return spare;
  default:
    require_bound(false, symbol.kind == Symbol::Kind::trial ? "trial" : "test", number);
    return spare;
  }
}

int Batch::geometry_column(Symbol symbol) const
{
  if (symbol.index() <= variable::z)
    return symbol.number;
  const auto found = std::find(data_columns_.begin(), data_columns_.end(), symbol.index() - variable::first_array);
  return found == data_columns_.end() ? -1 : 3 + static_cast<int>(found - data_columns_.begin());
}

const double* Batch::input(Symbol symbol) const
{
  const std::vector<Symbol>& all = formulas_.symbols;
  return inputs_[std::find_if(all.begin(), all.end(), [&](Symbol own) { return own.index() == symbol.index(); }) -
                 all.begin()];
}

void Batch::measure(int side, const double* weights, int rows, bool with_duals)
{
  measure_points({rows, length_, weights, with_duals || needs_duals_, needs_curvature_}, geometry(side, 0, d0),
                 geometric(side, 0));
}

void Batch::read_faces(int side, const Index* control_faces, const Index* elements, int period, int count)
{
  for (const auto& [lookups, rows] : {std::pair(&on_faces_, control_faces), std::pair(&on_elements_, elements)})
    for (const Lookup& lookup : *lookups) {
      if (lookup.side != side)
        continue;
      std::array<double, lanes> values{};
      for (int lane = 0; lane < lanes; ++lane)
        values[lane] = (*lookup.table)(rows[period == 1 ? 0 : lane], lookup.column);
      for (int at = 0; at < count; at += lanes)
        std::copy_n(values.begin(), lanes, lookup.array + at);
    }
}

void Batch::read_point_values(const Matrix& values, Index first, Index last, int count)
{
  for (const Lookup& lookup : at_points_) {
    require_bound(lookup.column < values.cols() && last < values.rows(), "point_value", lookup.column);
    for (int at = 0; at < count; ++at)
      lookup.array[at] = values(std::min(first + at, last), lookup.column);
  }
}

void Batch::compute(int count)
{
  program_.evaluate(inputs_.data(), count, results_.data());
  for (std::size_t index = 0; index < ranges_.size(); ++index) {
    const Requirement& requirement = formulas_.requirements[index];
    const double* values = results_[formulas_.result_count + index];
    Range& range = ranges_[index];
    if (!extend_range(values, count, range.least, range.most) || !meets(requirement.sign, range.least))
      blame(requirement, values);
  }
}

void Batch::blame(const Requirement& requirement, const double* values)
{
  int at = 0;
  while (std::isfinite(values[at]) && meets(requirement.sign, values[at]))
    ++at;
  const char* must = !std::isfinite(values[at])                        ? "a finite number"
                     : requirement.sign == Requirement::Sign::positive ? "positive"
                                                                       : "zero or more";
  throw InputError(text(requirement.label, " is ", std::isnan(values[at]) ? "not a number" : text(values[at]), " at (",
                        geometry(0, 0, d0)[at], ", ", geometry(0, 1, d0)[at], ", ", geometry(0, 2, d0)[at], ")",
                        bindings_.time == 0 ? "" : text(" and t = ", bindings_.time), ". It must be ", must,
                        " everywhere on the surface."));
}

} // namespace subdiv
