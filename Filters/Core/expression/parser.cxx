#include "expression/functions.h"
#include "expression/names.h"
#include "expression/node.h"
#include "expression/tokens.h"
#include "expression/vectors.h"

#include <algorithm>
#include <cmath>

namespace subdiv {
namespace {

/// Recursive descent, with a method for each level of precedence from the loosest down.
/// It builds with apply(), not the operators, so that the user's order of rounding stays.
// NOLINTBEGIN(misc-no-recursion): nested() bounds the depth.
class ExpressionParser
{
public:
  /// Without a dialect, every value is a number.
  ExpressionParser(const std::string& source, const std::string& label, const Scope& scope, const Dialect* dialect)
      : tokens_(tokenize(short_enough(source, label), label)), label_(label), scope_(scope), dialect_(dialect)
  {
  }

  Expression whole()
  {
    if (next().kind == Token::end)
      fail(next(), "the expression is empty. Type a number or a formula, such as 0 or sin(pi*x).");
    Expression result = number(&ExpressionParser::conditional);
    if (at(")"))
      fail(next(), "this \")\" closes nothing. Remove it, or add a \"(\" before it.");
    if (at(","))
      fail(next(), "a comma only separates the arguments of a function. Write decimals with a point, as in 0.5.");
    if (at("="))
      fail(next(), "an equation has one \"=\". Give each equation a row, and write a comparison as (a == b).");
    if (next().kind != Token::end)
      expected("an operator such as + or *");
    return result;
  }

  Expression equation()
  {
    if (next().kind == Token::end)
      fail(next(), "the equation is empty. Type one such as dt(u) = lap(u).");
    // Inside parentheses, "=" stays the comparison that it is in other expressions.
    int open = 0;
    for (Token& token : tokens_) {
      open += (token.typed == "(" || token.typed == "[") - (token.typed == ")" || token.typed == "]");
      if (token.typed == "=" && open == 0)
        token.text = "=";
    }
    const Expression left = number(&ExpressionParser::conditional);
    if (!accept("="))
      expected(next().kind == Token::end ? "\"=\" and a right side" : "an operator or \"=\"");
    if (next().kind == Token::end)
      expected("a right side");
    return left - whole();
  }

private:
  using Value = Dialect::Components;
  using Level = Value (ExpressionParser::*)();

  static const std::string& short_enough(const std::string& source, const std::string& label)
  {
    if (source.size() > max_expression_length)
      throw LimitError(text(label, " is ", source.size(), " bytes long, and the limit is ", max_expression_length,
                            ". Shorten it, or compute a part as an array with the Calculator."));
    return source;
  }

  const Token& next() const { return tokens_[position_]; }
  bool at(const char* symbol) const { return next().kind == Token::symbol && next().text == symbol; }

  bool accept(const char* symbol)
  {
    const bool found = at(symbol);
    position_ += found ? 1 : 0;
    return found;
  }

  [[noreturn]] void fail(const Token& token, const std::string& problem) const
  {
    throw_parse_error(label_, token.column, problem);
  }

  [[noreturn]] void expected(const std::string& what) const
  {
    if (next().kind == Token::end)
      fail(next(), text("the expression ends too soon. Add ", what, "."));
    fail(next(), text("expected ", what, ", but found \"", next().typed, "\"."));
  }

  void close(const Token& open)
  {
    if (!accept(")"))
      expected(
          text(next().kind == Token::end ? "" : "an operator or ", "a \")\" for the \"(\" in column ", open.column));
  }

  /// The text from the token `first` up to the next one.
  std::string typed_since(std::size_t first) const
  {
    std::string typed;
    for (std::size_t index = first; index < position_; ++index) {
      const Token& token = tokens_[index];
      if (index > first && token.column > tokens_[index - 1].column + character_count(tokens_[index - 1].typed))
        typed += ' ';
      typed += token.typed;
    }
    return typed;
  }

  Value nested(Level level)
  {
    if (++depth_ > max_expression_nesting)
      throw LimitError(text(label_, ", column ", next().column, ": the expression is nested more than ",
                            max_expression_nesting,
                            " deep. Simplify it, or compute a part as an array with the Calculator."));
    Value result = (this->*level)();
    --depth_;
    return result;
  }

  /// `value` has just been read, from the token `first` on.
  Expression as_number(const Value& value, std::size_t first) const
  {
    if (value.size() != 1)
      fail(tokens_[first], text('"', typed_since(first), "\" is ", shape_name(value),
                                ", and a number is needed here. Use dot, mag or div, or a component such as [0]."));
    return value[0];
  }

  Expression number(Level level)
  {
    const std::size_t first = position_;
    return as_number((this->*level)(), first);
  }

  Expression nested_number(Level level)
  {
    const std::size_t first = position_;
    return as_number(nested(level), first);
  }

  Value conditional()
  {
    const std::size_t first = position_;
    Value value = disjunction();
    if (!at("if"))
      return value;
    const Expression if_true = as_number(value, first);
    ++position_;
    const Expression condition = number(&ExpressionParser::disjunction);
    if (!accept("else"))
      expected("\"else\" and a value");
    return {select(condition, if_true, nested_number(&ExpressionParser::conditional))};
  }

  Value disjunction()
  {
    const std::size_t first = position_;
    Value result = conjunction();
    while (at("or")) {
      const Expression left = as_number(result, first);
      ++position_;
      result = {select(left, 1, truth_of(number(&ExpressionParser::conjunction)))};
    }
    return result;
  }

  Value conjunction()
  {
    const std::size_t first = position_;
    Value result = negation();
    while (at("and")) {
      const Expression left = as_number(result, first);
      ++position_;
      result = {select(left, truth_of(number(&ExpressionParser::negation)), 0)};
    }
    return result;
  }

  /// `not a < b` is Python's operator, and `not(a) * b` the Calculator's function.
  bool at_call_of_not() const
  {
    return at("not") && tokens_[position_ + 1].typed == "(" && tokens_[position_ + 1].column == next().column + 3;
  }

  Value negation()
  {
    if (!at_call_of_not() && accept("not"))
      return {select(nested_number(&ExpressionParser::negation), 0, 1)};
    return comparison();
  }

  /// Reads Group == 'Lid' or 'Lid' != Group, if that comes next. Quoted text that names an array is that array.
  std::optional<Expression> comparison_with_text()
  {
    if (position_ + 3 >= tokens_.size())
      return std::nullopt;
    const Token *array = &next(), *word = &tokens_[position_ + 2];
    const Token& symbol = tokens_[position_ + 1];
    const auto is_text = [&](const Token& token) {
      return token.kind == Token::quoted_name && look_up(token.text, true, scope_).empty();
    };
    if (is_text(*array))
      std::swap(array, word);
    const std::vector<std::string>* names = value_names_of(array->text, scope_);
    if (symbol.kind != Token::symbol || (symbol.text != "==" && symbol.text != "!=") || !names || !is_text(*word))
      return std::nullopt;
    const std::vector<int> values = values_named(word->text, *names);
    if (values.empty())
      fail(*word, text(array->typed, " is nowhere ", word->typed, ". ", names_present(*names)));
    const Expression variable = look_up(array->text, true, scope_)[0];
    Expression matches = 0;
    for (const int value : values)
      matches = matches + apply(Operation::equal, variable, value);
    position_ += 3;
    return symbol.text == "==" ? matches : 1 - matches;
  }

  bool at_comparison() const { return at("<") || at("<=") || at(">") || at(">=") || at("==") || at("!="); }

  /// As in Python, a < b < c means a < b and b < c.
  Value comparison()
  {
    if (const std::optional<Expression> with_text = comparison_with_text())
      return {*with_text};
    const std::size_t first = position_;
    Value value = sum();
    if (!at_comparison())
      return value;
    Expression left = as_number(value, first), all = 1;
    while (at_comparison()) {
      const std::string& symbol = tokens_[position_++].text;
      const Expression right = number(&ExpressionParser::sum);
      Operation operation = symbol.size() == 1 ? Operation::less : Operation::less_equal;
      if (symbol == "==" || symbol == "!=")
        operation = symbol == "==" ? Operation::equal : Operation::not_equal;
      all = all * (symbol[0] == '>' ? apply(operation, right, left) : apply(operation, left, right));
      left = right;
    }
    return {all};
  }

  /// Reads an operator and its right operand.
  Value combined(Operation operation, const Value& left, Level level)
  {
    const Token& symbol = tokens_[position_++];
    const Value right = (this->*level)();
    Value result = combine(operation, left, right);
    if (result.empty())
      fail(symbol, text('"', symbol.typed, "\" cannot join ", shape_name(left), " and ", shape_name(right),
                        ". The products of vectors and matrices are dot and cross."));
    return result;
  }

  Value sum()
  {
    Value result = product();
    while (at("+") || at("-"))
      result = combined(at("+") ? Operation::add : Operation::subtract, result, &ExpressionParser::product);
    return result;
  }

  static Value each(Operation operation, Value value)
  {
    for (Expression& component : value)
      component = apply(operation, component);
    return value;
  }

  Value product()
  {
    Value result = signed_power();
    while (true) {
      if (at("*"))
        result = combined(Operation::multiply, result, &ExpressionParser::signed_power);
      else if (at("/"))
        result = combined(Operation::divide, result, &ExpressionParser::signed_power);
      else if (at("//"))
        result = each(Operation::floor, combined(Operation::divide, result, &ExpressionParser::signed_power));
      else if (at("%"))
        result = combined(Operation::modulo, result, &ExpressionParser::signed_power);
      else
        return result;
    }
  }

  Value signed_power()
  {
    if (accept("-"))
      return each(Operation::negate, nested(&ExpressionParser::signed_power));
    if (accept("+"))
      return nested(&ExpressionParser::signed_power);
    if (accept("!"))
      return {select(nested_number(&ExpressionParser::signed_power), 0, 1)};
    const std::size_t first = position_;
    Value value = operand();
    if (value.size() > 1 && at("["))
      value = {component_of(value)};
    if (!at("^"))
      return value;
    const Expression base = as_number(value, first);
    ++position_;
    return {apply(Operation::power, base, nested_number(&ExpressionParser::signed_power))};
  }

  Value operand()
  {
    const Token& token = next();
    if (token.kind == Token::number) {
      ++position_;
      return {token.value};
    }
    if (accept("(")) {
      Value inner = nested(&ExpressionParser::conditional);
      close(token);
      return inner;
    }
    if (dialect_ && at("["))
      return vector();
    if ((token.kind == Token::name || at("if") || at("not")) && tokens_[position_ + 1].typed == "(")
      return call();
    if (token.kind != Token::name && token.kind != Token::quoted_name)
      expected("a number, a name or \"(\"");
    return named();
  }

  Value vector()
  {
    const Token& open = tokens_[position_++];
    std::vector<Value> entries;
    do
      entries.push_back(nested(&ExpressionParser::conditional));
    while (accept(","));
    if (!accept("]"))
      expected(text("a \"]\" for the \"[\" in column ", open.column));
    Value result;
    for (const Value& entry : entries) {
      if (entries.size() != 3 || entry.size() != entries[0].size() || (entry.size() != 1 && entry.size() != 3))
        fail(open, "a vector has three numbers, as in [-y, x, 0], and a matrix has three such vectors.");
      result.insert(result.end(), entry.begin(), entry.end());
    }
    return result;
  }

  Value look_up_name(const Token& token) const
  {
    const bool in_dialect = dialect_ && token.kind == Token::name;
    if (in_dialect && dialect_->variables.count(token.text) > 0)
      return {dialect_->variables.at(token.text)};
    Value found = look_up(token.text, token.kind == Token::quoted_name, scope_);
    if (found.empty() && in_dialect && dialect_->constants.count(token.text) > 0)
      return {dialect_->constants.at(token.text)};
    return found;
  }

  bool is_dialect_function(const std::string& name) const
  {
    return dialect_ && (name == "dot" || name == "cross" || name == "mag" ||
                        std::count(dialect_->functions.begin(), dialect_->functions.end(), name) > 0);
  }

  Value components()
  {
    const Token& token = tokens_[position_++];
    Value found = look_up_name(token);
    if (!found.empty())
      return found;
    const std::string lower = lower_case(token.text);
    if (token.kind == Token::name && (find_function(lower) != nullptr || is_dialect_function(lower)))
      fail(token, text('"', token.text, "\" is a function. Put its argument in parentheses, as in ", token.text,
                       lower == "random" ? "()." : "(x)."));
    std::string variables;
    if (dialect_)
      for (const auto& variable : dialect_->variables)
        variables += (variables.empty() ? " This may also use " : ", ") + variable.first;
    fail(token,
         text("unknown name \"", token.text, "\". ", arrays_present(scope_), variables, variables.empty() ? "" : "."));
  }

  /// Reads [index].
  Expression component_of(const Value& value)
  {
    ++position_;
    const double index = next().value;
    if (next().kind != Token::number || index != std::floor(index) || index >= static_cast<double>(value.size()))
      expected(text("a component from 0 to ", value.size() - 1));
    ++position_;
    if (!accept("]"))
      expected("\"]\"");
    return value[static_cast<std::size_t>(index)];
  }

  Value named()
  {
    const Token& token = next();
    Value found = components();
    const int count = static_cast<int>(found.size());
    if (at("["))
      return {component_of(found)};
    if (count > 1 && !dialect_)
      fail(token,
           text('"', token.text, "\" has ", count, " components. Pick one, from ", component_name(token.text, 0, count),
                " to ", component_name(token.text, count - 1, count), ", or use mag(", token.typed, ")."));
    return found;
  }

  Value dialect_call()
  {
    const std::size_t first = position_;
    const Token& name = tokens_[position_++];
    const Token& open = tokens_[position_++];
    Dialect::Call call{lower_case(name.text), {}, {}, name.column};
    for (bool more = !at(")"); more; more = accept(","))
      call.arguments.push_back(nested(&ExpressionParser::conditional));
    close(open);
    call.typed = typed_since(first);
    if (call.function != "dot" && call.function != "cross" && call.function != "mag")
      return dialect_->call(call);
    Value result = call_on_vectors(call.function, call.arguments);
    if (result.empty())
      fail(name, text("in \"", call.typed, "\", ", call.function, " takes ",
                      call.function == "mag"     ? "one vector."
                      : call.function == "cross" ? "two vectors."
                                                 : "two vectors or matrices."));
    return result;
  }

  Value call()
  {
    if (is_dialect_function(lower_case(next().text)))
      return dialect_call();
    const Token& name = tokens_[position_++];
    const Token& open = tokens_[position_++];
    const NamedFunction* function = find_function(lower_case(name.text));
    if (function == nullptr)
      fail_unknown_function(name);
    const bool takes_vectors = function->name == "mag" || function->name == "dot";
    std::vector<Expression> arguments;
    for (bool more = !at(")"); more; more = accept(",")) {
      if (takes_vectors)
        append_vector(*function, arguments);
      else
        arguments.push_back(nested_number(&ExpressionParser::conditional));
    }
    close(open);
    const int count = static_cast<int>(arguments.size());
    if (count < function->fewest_arguments || count > function->most_arguments)
      fail_argument_count(name, *function, count);
    if (function->name == "near" && count == 2)
      arguments.emplace_back(scope_.near_tolerance);
    return {function->call(arguments)};
  }

  void append_vector(const NamedFunction& function, std::vector<Expression>& arguments)
  {
    const Token& token = next();
    if (token.kind != Token::name && token.kind != Token::quoted_name)
      expected("the name of an array, or coords");
    const std::vector<Expression> vector = components();
    if (function.name == "dot" && vector.size() != 3)
      fail(token, text("dot takes arrays of 3 components, and \"", token.text, "\" has ", vector.size(), "."));
    if (!at(",") && !at(")"))
      expected(text("\")\", as ", function.name, " takes whole arrays and no formula"));
    arguments.insert(arguments.end(), vector.begin(), vector.end());
  }

  [[noreturn]] void fail_unknown_function(const Token& name) const
  {
    if (!look_up_name(name).empty())
      fail(name, text('"', name.text, "\" is not a function. To multiply, write ", name.text, "*(...)."));
    std::vector<std::string> names = function_names();
    if (dialect_) {
      names.insert(names.begin(), "cross");
      names.insert(names.begin(), dialect_->functions.begin(), dialect_->functions.end());
    }
    std::string list;
    for (const std::string& known : names)
      list += (list.empty() ? "" : ", ") + known;
    fail(name, text("unknown function \"", name.text, "\". The functions are ", list, "."));
  }

  [[noreturn]] void fail_argument_count(const Token& name, const NamedFunction& function, int count) const
  {
    if (function.name == "dot")
      fail(name, "dot takes 2 arrays.");
    const int fewest = function.fewest_arguments, most = function.most_arguments;
    std::string range = text(fewest);
    if (most > fewest)
      range += most == fewest + 1 ? text(" or ", most) : " or more";
    fail(name, text(function.name, " takes ", range, most == 1 ? " argument" : " arguments", ", not ", count, "."));
  }

  std::vector<Token> tokens_;
  const std::string& label_;
  const Scope& scope_;
  const Dialect* dialect_;
  std::size_t position_ = 0;
  int depth_ = 0;
};
// NOLINTEND(misc-no-recursion)

} // namespace

Expression parse(const std::string& source, const std::string& label, const Scope& scope)
{
  return ExpressionParser(source, label, scope, nullptr).whole();
}

Expression parse(const std::string& source, const std::string& label, const Scope& scope, const Dialect& dialect)
{
  return ExpressionParser(source, label, scope, &dialect).whole();
}

Expression parse_equation(const std::string& source, const std::string& label, const Scope& scope,
                          const Dialect& dialect)
{
  return ExpressionParser(source, label, scope, &dialect).equation();
}

} // namespace subdiv
