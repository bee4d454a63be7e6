#include "forms/typed/equation_reader.h"

#include "expression/names.h"
#include "expression/node.h"
#include "expression/rewrite.h"
#include "expression/tokens.h"
#include "expression/vectors.h"
#include "forms/evolution/dependence.h"
#include "forms/evolution/rate.h"
#include "forms/symbol.h"
#include "forms/typed/equation_system.h"

namespace subdiv {
namespace {

bool is_unknown_jet(int index)
{
  return Symbol::of(index).kind == Symbol::Kind::trial || field_of_rate(index) >= 0;
}

bool is_divergence(int index)
{
  return Symbol::of(index).kind == Symbol::Kind::point_value;
}

template <class Test>
bool any_variable(const std::vector<Expression>& formulas, const Test& test)
{
  const std::vector<int> indices = variables_of(formulas);
  return std::any_of(indices.begin(), indices.end(), test);
}

/// Whether a formula has a step that lies somewhere on the surface, and not only in time.
bool has_step_in_space(const Expression& formula)
{
  const NodeOrder order({formula});
  std::vector<char> varies;
  for (const Expression::Node::Pointer& node : order.nodes()) {
    bool in_space = node->operation == Operation::variable && node->index != variable::t;
    for (const Expression::Node::Pointer& operand : node->operands)
      in_space = in_space || (operand && varies[order.position(operand)]);
    varies.push_back(static_cast<char>(in_space));
    for (const Operation step :
         {Operation::less, Operation::less_equal, Operation::equal, Operation::not_equal, Operation::modulo,
          Operation::sign, Operation::floor, Operation::ceil, Operation::round, Operation::trunc})
      if (node->operation == step && in_space)
        return true;
  }
  return false;
}

/// Adds factor * div(flux), integrated by parts.
void add_divergence(const Expression& factor, const BalanceLaw::Flux& flux, BalanceLaw& law)
{
  BalanceLaw::Flux& sum = has_unknowns({flux[0], flux[1]}) ? law.flux : law.known_flux;
  for (int parameter = 0; parameter < 2; ++parameter) {
    law.source = law.source - flux[parameter] * partial(factor, parameter);
    sum[parameter] = sum[parameter] - factor * flux[parameter];
  }
}

const char* const name_it = "add an unknown w with the equation w = ";

} // namespace

bool has_unknowns(const std::vector<Expression>& formulas)
{
  return any_variable(formulas, is_unknown_jet);
}

bool mentions_rate(const std::vector<std::string>& equations)
{
  for (const std::string& equation : equations)
    try {
      const std::vector<Token> tokens = tokenize(equation, "");
      for (std::size_t at = 0; at + 1 < tokens.size(); ++at)
        if (tokens[at].kind == Token::name && lower_case(tokens[at].text) == "dt" && tokens[at + 1].typed == "(")
          return true;
    } catch (const ParseError&) {
      // The frames stay while a mistake is mended.
      return true;
    }
  return false;
}

const std::vector<std::string>& mesh_constant_names()
{
  static const std::vector<std::string> names{"area", "xmin", "xmax", "ymin", "ymax", "zmin", "zmax"};
  return names;
}

const std::vector<std::string>& operator_names()
{
  static const std::vector<std::string> names{"dt", "grad", "div", "lap", "random"};
  return names;
}

std::string trimmed_name(const std::string& typed)
{
  const std::size_t first = typed.find_first_not_of(" \t");
  return first == std::string::npos ? "" : typed.substr(first, typed.find_last_not_of(" \t") + 1 - first);
}

void check_unknown_name(const std::vector<std::string>& names, int row, const std::string& label)
{
  const std::string& name = names[row];
  const auto refuse = [&](const std::string& why) { throw ParseError(text(label, ", \"", name, "\", ", why), 1); };
  if (!is_plain_name(name))
    refuse("is no name. Use letters, digits and _, and start with a letter.");
  if (name != "e" && !look_up(name, false, {}).empty())
    refuse("is a name of the language. Choose another.");
  if (name == "Normals" || name == "TCoords")
    refuse("is the name of another array of the output. Choose another.");
  if (std::count(names.begin(), names.begin() + row, name) > 0)
    refuse("is the name of an earlier unknown. Choose another.");
}

EquationReader::EquationReader(Vocabulary vocabulary, std::vector<std::string> unknowns)
    : vocabulary_(std::move(vocabulary)), unknowns_(std::move(unknowns))
{
  if (size_of(unknowns_) > most_unknowns)
    throw LimitError(text("There are ", unknowns_.size(), " unknowns, and the limit is ", most_unknowns, "."));
}

Dialect EquationReader::dialect(const std::string& label, bool has_divergence)
{
  label_ = label;
  has_divergence_ = has_divergence;
  operators_ = 0;
  divergences_.clear();
  Dialect words{{}, {}, operator_names(), [this](const Dialect::Call& call) {
                  Dialect::Components result = apply_operator(call);
                  if (size_of(NodeOrder(result).nodes()) > most_operations)
                    throw LimitError(text(label_, ", column ", call.column, ": this derivative has more than ",
                                          most_operations, " operations. Simplify it."));
                  return result;
                }};
  for (std::size_t index = 0; index < mesh_constant_names().size(); ++index)
    words.constants[mesh_constant_names()[index]] =
        vocabulary_.constants.empty() ? std::sqrt(2.0 + index) : vocabulary_.constants[index];
  for (int field = 0; field < size_of(unknowns_); ++field)
    words.variables[unknowns_[field]] = trial(field);
  return words;
}

Expression EquationReader::initial_value(const std::string& source, const std::string& label)
{
  Dialect words = dialect(label, false);
  words.variables.clear();
  for (std::size_t field = 0; field < initial_values_.size(); ++field)
    words.constants[unknowns_[field]] = initial_values_[field];
  return initial_values_.emplace_back(parse(source, label, vocabulary_.scope, words));
}

Expression EquationReader::value(const std::string& source, const std::string& label)
{
  return parse(source, label, vocabulary_.scope, dialect(label, false));
}

int EquationReader::field_named(const std::string& typed, const std::string& label) const
{
  const auto found = std::find(unknowns_.begin(), unknowns_.end(), trimmed_name(typed));
  if (found != unknowns_.end())
    return static_cast<int>(found - unknowns_.begin());
  std::string list;
  for (const std::string& name : unknowns_)
    list += (list.empty() ? "" : ", ") + name;
  throw InputError(text(label, ": \"", typed, "\" is no unknown. The unknowns are ", list, "."));
}

void EquationReader::refuse(const Dialect::Call& call, const std::string& why) const
{
  throw_parse_error(label_, call.column, text('"', call.typed, "\" ", why));
}

Dialect::Components EquationReader::apply_operator(const Dialect::Call& call)
{
  if (call.function == "random") {
    if (!call.arguments.empty())
      refuse(call, "has an argument, and random() takes none. It is between 0 and 1.");
    if (random_fields_ == most_random_fields)
      throw LimitError(
          text(label_, ", column ", call.column, ": random() may be called ", most_random_fields, " times."));
    return {given(random_fields_++)};
  }
  if (++operators_ > most_operators)
    throw LimitError(text(label_, ", column ", call.column, ": dt, grad, div and lap may be called ", most_operators,
                          " times in one equation."));
  const bool takes_vector = call.function == "div";
  if (call.arguments.size() != 1 || call.arguments[0].size() != (takes_vector ? 3 : 1))
    refuse(
        call,
        text("has ",
             call.arguments.size() == 1 ? shape_name(call.arguments[0]) : counted(size_of(call.arguments), "argument"),
             ", and ", call.function, takes_vector ? " takes one vector, such as grad(u)." : " takes one number."));
  if (call.function == "dt")
    return {time_derivative(call)};

  const Dialect::Components argument = without_divergences(call);
  if (call.function == "grad") {
    const Gradient vector = gradient(call, argument[0]);
    return {vector.begin(), vector.end()};
  }
  if (!has_divergence_)
    refuse(call, "can stand only in an equation.");
  BalanceLaw::Flux flux;
  if (takes_vector) {
    flux = {dot(dual(0), {argument[0], argument[1], argument[2]}),
            dot(dual(1), {argument[0], argument[1], argument[2]})};
  } else {
    const auto [along_u, along_v] = gradient(call, argument[0]).slopes;
    flux = {inverse_metric(0, 0) * along_u + inverse_metric(0, 1) * along_v,
            inverse_metric(0, 1) * along_u + inverse_metric(1, 1) * along_v};
  }
  divergences_.push_back({call, flux});
  return {point_value(size_of(divergences_) - 1)};
}

Expression EquationReader::time_derivative(const Dialect::Call& call) const
{
  return derivatives(call.arguments[0], [&](int index) -> Expression {
    const Symbol symbol = Symbol::of(index);
    if (field_of_rate(index) >= 0)
      refuse(call, "is a second derivative in time. Add an unknown v with the equation dt(u) = v, and use dt(v).");
    if (is_divergence(index) || (symbol.kind == Symbol::Kind::trial && symbol.number >= size_of(unknowns_)))
      refuse(call, "cannot be put in weak form. Put dt inside, as in lap(dt(u)).");
    if (symbol.kind != Symbol::Kind::trial)
      return index == variable::t ? 1 : 0;
    return symbol.derivative == d0 ? rate_of(symbol.number) : partial(rate_of(symbol.number), symbol.derivative - du);
  })[0];
}

Gradient EquationReader::gradient(const Dialect::Call& call, const Expression& function) const
{
  if (any_variable({function}, [](int index) { return is_unknown_jet(index) && Symbol::of(index).derivative != d0; }))
    refuse(call,
           text("cannot be put in weak form, as it differentiates a gradient. To use it, ", name_it, "its argument."));
  try {
    return grad(function);
  } catch (const InputError&) {
    refuse(call, "cannot be put in weak form, as it needs third derivatives of the surface.");
  }
}

Dialect::Components EquationReader::without_divergences(const Dialect::Call& call)
{
  return substituted(call.arguments[0], [&](int index) {
    if (!is_divergence(index))
      return Expression::variable(index);
    const Divergence& inner = divergences_[Symbol::of(index).number];
    const auto is_hidden = [&](int jet) {
      return Symbol::of(jet).kind == Symbol::Kind::trial && Symbol::of(jet).number >= size_of(unknowns_);
    };
    if (any_variable({inner.flux[0], inner.flux[1]}, is_hidden))
      refuse(call, text("cannot be put in weak form, as its order is above four. To use it, ", name_it, "lap(u)."));
    const auto known = std::find_if(hidden_.begin(), hidden_.end(), [&](const Hidden& hidden) {
      return hidden.name == inner.call.typed && hidden.name.find("random") == std::string::npos;
    });
    Expression field = trial(size_of(unknowns_) + static_cast<int>(known - hidden_.begin()));
    if (known == hidden_.end()) {
      if (size_of(hidden_) == most_unknowns)
        throw LimitError(text(label_, ", column ", call.column, ": the equations may have ", most_unknowns,
                              " terms of the third or fourth order."));
      hidden_.push_back({inner.call.typed, {field}});
      add_divergence(-1, inner.flux, hidden_.back().law);
    }
    return field;
  });
}

void EquationReader::require_linear(const Expression& residual) const
{
  if (const std::optional<int> index = nonlinear_variable(residual, is_divergence)) {
    const Dialect::Call& call = divergences_[Symbol::of(*index).number].call;
    refuse(call, text("cannot be put in weak form, as the equation is not linear in it. To use it so, ", name_it,
                      call.typed, "."));
  }
}

void EquationReader::require_smooth(const Expression& factor, const Divergence& divergence) const
{
  const auto can_jump = [&](int index) {
    const Symbol symbol = Symbol::of(index);
    const bool is_normal = index >= variable::nx && index <= variable::nz;
    return symbol.derivative != d0 || symbol.kind == Symbol::Kind::geometric || is_normal ||
           (symbol.kind == Symbol::Kind::language && symbol.number >= vocabulary_.first_face_variable);
  };
  if (any_variable({factor}, can_jump) || has_step_in_space(factor))
    refuse(
        divergence.call,
        text("cannot be put in weak form, as its factor has a step, a cell array, a normal or a gradient. If that is a "
             "coefficient k of the flux, write div(k*grad(u)). Otherwise ",
             name_it, divergence.call.typed, "."));
}

BalanceLaw EquationReader::equation(const std::string& source, const std::string& label)
{
  const Expression residual = parse_equation(source, label, vocabulary_.scope, dialect(label, true));
  require_linear(residual);
  BalanceLaw law{
      substituted({residual}, [](int index) { return is_divergence(index) ? 0 : Expression::variable(index); })[0]};
  for (const int index : residual.variables())
    if (is_divergence(index)) {
      const Divergence& divergence = divergences_[Symbol::of(index).number];
      const Expression factor = residual.derivative(index);
      require_smooth(factor, divergence);
      add_divergence(factor, divergence.flux, law);
    }
  if (!has_unknowns({law.source, law.flux[0], law.flux[1]}))
    throw_parse_error(label, 1, "the equation has no unknown in it.");
  return law;
}

} // namespace subdiv
