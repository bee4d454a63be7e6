#pragma once

#include "expression/expression.h"
#include "expression/interval.h"

#include <array>

namespace subdiv {

/// Expressions as straight-line code that runs on one set of intervals, or of numbers, and keeps every step's value.
/// One serves one thread at a time; copies are independent.
class IntervalProgram
{
public:
  struct Step
  {
    Operation operation;
    /// Earlier steps; unused ones repeat the first. A variable has its position among the inputs here.
    std::array<int, 3> operands;
  };

  /// `inputs` lists the variables, in the order in which run() gets them. It has all that the expressions use.
  IntervalProgram(const std::vector<Expression>& expressions, const std::vector<int>& inputs);

  void run(const Interval* inputs) { run(inputs, intervals_); }
  /// Returns the first expression.
  double run(const double* inputs)
  {
    run(inputs, numbers_);
    return numbers_[results_[0]];
  }

  /// Equal subexpressions are one step.
  const std::vector<Step>& steps() const { return steps_; }
  int step_of(int expression) const { return results_[expression]; }
  /// From the last run on intervals.
  Interval at_step(int step) const { return intervals_[step]; }
  Interval result(int expression) const { return intervals_[results_[expression]]; }

private:
  template <class Value>
  void run(const Value* inputs, std::vector<Value>& values) const
  {
    for (std::size_t at = 0; at < steps_.size(); ++at)
      if (const auto& [operation, from] = steps_[at]; operation == Operation::variable)
        values[at] = inputs[from[0]];
      else if (operation != Operation::constant)
        values[at] = compute(operation, values[from[0]], values[from[1]], values[from[2]]);
  }

  std::vector<Step> steps_;
  std::vector<int> results_;
  std::vector<Interval> intervals_;
  std::vector<double> numbers_;
};

} // namespace subdiv
