#pragma once

#include "base/errors.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace subdiv {

/// The variables that every expression may use. Those of input arrays follow from `first_array`.
namespace variable {
enum : int
{
  x,
  y,
  z,
  nx,
  ny,
  nz,
  t,
  first_array
};
} // namespace variable

/// What the names in an expression refer to.
struct Scope
{
  struct Array
  {
    std::string name;
    int components = 1;
    /// The names of its values 0, 1, 2 ..., as in Group == 'Lid'. Several names of one value are joined by "; ".
    std::vector<std::string> value_names = {};
  };
  /// Their components are numbered in order, from variable::first_array.
  std::vector<Array> arrays;
  /// The default tolerance of near().
  double near_tolerance = 1e-6;
};

/// An immutable formula in numbered variables. Cheap to copy.
class Expression
{
public:
  Expression(double constant = 0);
  static Expression variable(int index);

  /// Its value, if it depends on no variable.
  std::optional<double> constant() const;
  /// The variables that it depends on, ascending.
  std::vector<int> variables() const;
  bool uses(int index) const;
  /// The exact partial derivative. Comparisons and steps have derivative 0.
  Expression derivative(int index) const;

  struct Node;
  explicit Expression(std::shared_ptr<const Node> node) : node_(std::move(node)) {}
  const std::shared_ptr<const Node>& node() const { return node_; }

private:
  std::shared_ptr<const Node> node_;
};

Expression operator+(const Expression& left, const Expression& right);
Expression operator-(const Expression& left, const Expression& right);
Expression operator*(const Expression& left, const Expression& right);
Expression operator/(const Expression& left, const Expression& right);
Expression operator-(const Expression& operand);

constexpr int max_expression_length = 20000;
constexpr int max_expression_nesting = 200;

/// A mistake in the text of an expression.
struct ParseError : InputError
{
  ParseError(const std::string& message, int at) : InputError(message), column(at) {}
  int column; ///< in characters, from 1; one past the last if the text ends too soon
};

/// Throws ParseError, with a message that starts with `label` ("Source term") and gives the column, and
/// LimitError if `source` is too long or nested too deeply.
Expression parse(const std::string& source, const std::string& label, const Scope& scope);

/// The words of the language, for completion.
std::vector<std::string> function_names();
std::vector<std::string> constant_names();
/// The position, the normal, the time, and each component of the arrays of `scope`, quoted where it has to be.
std::vector<std::string> variable_names(const Scope& scope);

} // namespace subdiv
