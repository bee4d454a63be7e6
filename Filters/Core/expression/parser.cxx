#include "expression/functions.h"
#include "expression/names.h"
#include "expression/node.h"
#include "expression/tokens.h"

#include <cmath>

namespace subdiv {
namespace {

/// Recursive descent, with a method for each level of precedence from the loosest down.
/// It builds with apply(), not the operators, so that the user's order of rounding stays.
// NOLINTBEGIN(misc-no-recursion): nested() bounds the depth.
class ExpressionParser
{
public:
  ExpressionParser(const std::string& source, const std::string& label, const Scope& scope)
      : tokens_(tokenize(source, label)), label_(label), scope_(scope)
  {
  }

  Expression whole()
  {
    if (next().kind == Token::end)
      fail(next(), "the expression is empty. Type a number or a formula, such as 0 or sin(pi*x).");
    Expression result = conditional();
    if (at(")"))
      fail(next(), "this \")\" closes nothing. Remove it, or add a \"(\" before it.");
    if (at(","))
      fail(next(), "a comma only separates the arguments of a function. Write decimals with a point, as in 0.5.");
    if (next().kind != Token::end)
      expected("an operator such as + or *");
    return result;
  }

private:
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

  Expression nested(Expression (ExpressionParser::*level)())
  {
    if (++depth_ > max_expression_nesting)
      throw LimitError(text(label_, ", column ", next().column, ": the expression is nested more than ",
                            max_expression_nesting,
                            " deep. Simplify it, or compute a part as an array with the Calculator."));
    Expression result = (this->*level)();
    --depth_;
    return result;
  }

  Expression conditional()
  {
    Expression value = disjunction();
    if (!accept("if"))
      return value;
    const Expression condition = disjunction();
    if (!accept("else"))
      expected("\"else\" and a value");
    return select(condition, value, nested(&ExpressionParser::conditional));
  }

  Expression disjunction()
  {
    Expression result = conjunction();
    while (accept("or"))
      result = select(result, 1, truth_of(conjunction()));
    return result;
  }

  Expression conjunction()
  {
    Expression result = negation();
    while (accept("and"))
      result = select(result, truth_of(negation()), 0);
    return result;
  }

  /// `not a < b` is Python's operator, and `not(a) * b` the Calculator's function.
  bool at_call_of_not() const
  {
    return at("not") && tokens_[position_ + 1].typed == "(" && tokens_[position_ + 1].column == next().column + 3;
  }

  Expression negation()
  {
    if (!at_call_of_not() && accept("not"))
      return select(nested(&ExpressionParser::negation), 0, 1);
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

  /// As in Python, a < b < c means a < b and b < c.
  Expression comparison()
  {
    if (const std::optional<Expression> with_text = comparison_with_text())
      return *with_text;
    Expression left = sum(), all = 1;
    bool compared = false;
    while (at("<") || at("<=") || at(">") || at(">=") || at("==") || at("!=")) {
      const std::string& symbol = tokens_[position_++].text;
      const Expression right = sum();
      Operation operation = symbol.size() == 1 ? Operation::less : Operation::less_equal;
      if (symbol == "==" || symbol == "!=")
        operation = symbol == "==" ? Operation::equal : Operation::not_equal;
      all = all * (symbol[0] == '>' ? apply(operation, right, left) : apply(operation, left, right));
      left = right;
      compared = true;
    }
    return compared ? all : left;
  }

  Expression sum()
  {
    Expression result = product();
    while (true) {
      if (accept("+"))
        result = apply(Operation::add, result, product());
      else if (accept("-"))
        result = apply(Operation::subtract, result, product());
      else
        return result;
    }
  }

  Expression product()
  {
    Expression result = signed_power();
    while (true) {
      if (accept("*"))
        result = apply(Operation::multiply, result, signed_power());
      else if (accept("/"))
        result = apply(Operation::divide, result, signed_power());
      else if (accept("//"))
        result = apply(Operation::floor, apply(Operation::divide, result, signed_power()));
      else if (accept("%"))
        result = apply(Operation::modulo, result, signed_power());
      else
        return result;
    }
  }

  Expression signed_power()
  {
    if (accept("-"))
      return apply(Operation::negate, nested(&ExpressionParser::signed_power));
    if (accept("+"))
      return nested(&ExpressionParser::signed_power);
    if (accept("!"))
      return select(nested(&ExpressionParser::signed_power), 0, 1);
    const Expression base = operand();
    return accept("^") ? apply(Operation::power, base, nested(&ExpressionParser::signed_power)) : base;
  }

  Expression operand()
  {
    const Token& token = next();
    if (token.kind == Token::number) {
      ++position_;
      return token.value;
    }
    if (accept("(")) {
      Expression inner = nested(&ExpressionParser::conditional);
      close(token);
      return inner;
    }
    if ((token.kind == Token::name || at("if") || at("not")) && tokens_[position_ + 1].typed == "(")
      return call();
    if (token.kind != Token::name && token.kind != Token::quoted_name)
      expected("a number, a name or \"(\"");
    return scalar();
  }

  std::vector<Expression> components()
  {
    const Token& token = tokens_[position_++];
    std::vector<Expression> found = look_up(token.text, token.kind == Token::quoted_name, scope_);
    if (!found.empty())
      return found;
    if (token.kind == Token::name && find_function(lower_case(token.text)) != nullptr)
      fail(token,
           text('"', token.text, "\" is a function. Put its argument in parentheses, as in ", token.text, "(x)."));
    fail(token, text("unknown name \"", token.text, "\". ", arrays_present(scope_)));
  }

  Expression scalar()
  {
    const Token& token = next();
    const std::vector<Expression> found = components();
    const int count = static_cast<int>(found.size());
    if (accept("[")) {
      const double index = next().value;
      if (next().kind != Token::number || index != std::floor(index) || index >= count)
        expected(text("a component from 0 to ", count - 1));
      ++position_;
      if (!accept("]"))
        expected("\"]\"");
      return found[static_cast<std::size_t>(index)];
    }
    if (count > 1)
      fail(token,
           text('"', token.text, "\" has ", count, " components. Pick one, from ", component_name(token.text, 0, count),
                " to ", component_name(token.text, count - 1, count), ", or use mag(", token.typed, ")."));
    return found[0];
  }

  Expression call()
  {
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
        arguments.push_back(nested(&ExpressionParser::conditional));
    }
    close(open);
    const int count = static_cast<int>(arguments.size());
    if (count < function->fewest_arguments || count > function->most_arguments)
      fail_argument_count(name, *function, count);
    if (function->name == "near" && count == 2)
      arguments.emplace_back(scope_.near_tolerance);
    return function->call(arguments);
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
    if (!look_up(name.text, false, scope_).empty())
      fail(name, text('"', name.text, "\" is not a function. To multiply, write ", name.text, "*(...)."));
    std::string list;
    for (const std::string& known : function_names())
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
  std::size_t position_ = 0;
  int depth_ = 0;
};
// NOLINTEND(misc-no-recursion)

} // namespace

Expression parse(const std::string& source, const std::string& label, const Scope& scope)
{
  if (source.size() > max_expression_length)
    throw LimitError(text(label, " is ", source.size(), " bytes long, and the limit is ", max_expression_length,
                          ". Shorten it, or compute a part as an array with the Calculator."));
  return ExpressionParser(source, label, scope).whole();
}

} // namespace subdiv
