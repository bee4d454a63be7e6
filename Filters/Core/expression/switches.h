#pragma once

#include "expression/interval_program.h"

#include <functional>

namespace subdiv {

/// A place at which an expression may jump or kink: a comparison, abs, min, max, sign, a rounding or a remainder.
struct Switch
{
  /// It switches where this is 0 or, if it is periodic, any whole number.
  Expression level;
  bool periodic = false;

  /// Whether it switches while the level runs through `range`.
  bool is_crossed(Interval range) const
  {
    return !range.is_point() && (periodic ? std::ceil(range.low) <= range.high : range.contains(0));
  }
};

/// The switches of some expressions. Tells for certain which of them cannot matter in a box of the variables.
/// One serves one thread at a time; copies are independent.
class Switches
{
public:
  enum class Role
  {
    unknown, ///< a switch that depends on such a variable is left out
    fixed,
    varying ///< so is one that depends on no such variable
  };

  Switches(const std::vector<Expression>& expressions, const std::function<Role(int)>& role_of);

  /// Each comes after those that its level depends on.
  const std::vector<Switch>& all() const { return switches_; }
  /// Those that find_open() reads, ascending.
  const std::vector<int>& variables() const { return variables_; }

  /// Sets `open` to the switches that may switch, and so change an expression, in a box. They ascend.
  void find_open(const Interval* box, std::vector<int>& open);

private:
  /// An operation that switches: its step, that of its level, and its position in all().
  struct Site
  {
    int step, level, position;
  };

  /// What is constant in the box hides all that it is made of.
  void mark(int step) { matters_[step] = static_cast<char>(!program_.at_step(step).is_point()); }
  void mark_operands(int step);

  std::vector<Switch> switches_;
  std::vector<int> variables_;
  std::vector<Site> sites_;
  std::vector<int> roots_;
  IntervalProgram program_{{}, {}};
  std::vector<char> matters_;
};

} // namespace subdiv
