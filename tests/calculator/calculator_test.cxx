#include "expression/program.h"

#include <gtest/gtest.h>
#include <vtkExprTkFunctionParser.h>
#include <vtkNew.h>

#include <cmath>
#include <random>

namespace subdiv::calculator_test {

/// Compares with the parser of ParaView's Calculator, at points with -2 < x < 2 and 0 < y < 1.
void expect_as_in_calculator(const std::string& source)
{
  using Column = std::array<double, Program::padding>;
  const Column x{-1.93, -1.5, -0.71, -0.13, 0.29, 0.5, 1.17, 1.83}, y{0.11, 0.93, 0.47, 0.61, 0.23, 0.79, 0.37, 0.53};
  const std::array<const double*, 2> variables{x.data(), y.data()};
  Column ours{};
  double* result = ours.data();
  Program({parse(source, "Test", {})}).evaluate(variables.data(), Program::padding, &result);

  const vtkNew<vtkExprTkFunctionParser> calculator;
  calculator->SetFunction(source.c_str());
  for (std::size_t i = 0; i < x.size(); ++i) {
    calculator->SetScalarVariableValue("x", x[i]);
    calculator->SetScalarVariableValue("y", y[i]);
    const double theirs = calculator->GetScalarResult();
    ASSERT_NEAR(ours[i], theirs, 1e-11 * (1 + std::abs(theirs))) << source << " at " << x[i] << ", " << y[i];
  }
}

TEST(Calculator, FunctionsMeanTheSame)
{
  for (const char* name : {"abs",   "ceil", "floor", "round", "trunc", "frac", "sign", "sgn",     "exp",
                           "expm1", "sin",  "cos",   "tan",   "cot",   "sec",  "csc",  "atan",    "sinh",
                           "cosh",  "tanh", "asinh", "erf",   "erfc",  "ncdf", "sinc", "deg2rad", "rad2deg"})
    expect_as_in_calculator(text(name, "(x)"));
  for (const char* name : {"sqrt", "ln", "log", "log10", "log2", "log1p", "asin", "acos", "atanh"})
    expect_as_in_calculator(text(name, "(y)"));
  for (const char* name : {"min", "max", "atan2", "hypot", "mod", "avg", "sum", "mul"})
    expect_as_in_calculator(text(name, "(x, y)"));
  for (const char* source :
       {"acosh(1+y)", "pow(y, x)", "logn(y, 3)", "root(y, 3)", "clamp(-1, x, y)", "inrange(-1, x, y)", "if(x<y, x, 2)"})
    expect_as_in_calculator(source);
}

TEST(Calculator, OperatorsBindTheSame)
{
  for (const char* source :
       {"-x^2", "2^y^x", "y^-x", "x/y/3", "x-y-1", "2x^2", "1/2x", "x%y*2", "-x%y", "x+1>y*2", "x=0.5", "x<>0.5",
        "not(x>y)+1", "(x<0) or (x>1) and (y>0.5)", "(x>0)&(y>0.5)", "(x>0)|(y>0.5)"})
    expect_as_in_calculator(source);
}

TEST(Calculator, RandomFormulasAgree)
{
  std::mt19937 random(1);
  const auto pick = [&](const std::vector<std::string>& choices) { return choices[random() % choices.size()]; };
  for (int trial = 0; trial < 100; ++trial) {
    std::vector<std::string> terms{"x", "y", "0.3", "x^2", "y^x", "y^1.5"};
    for (int step = 0; step < 5; ++step) {
      std::string sum = pick(terms);
      for (int i = 0; i < 2; ++i) {
        sum += pick({"+", "-", "*", "/y*", "*-"});
        sum += pick(terms);
      }
      terms.push_back(pick({"", "sin", "cos", "atan", "tanh", "abs"}) + "(" + sum + ")");
    }
    expect_as_in_calculator(terms.back());
  }
}

} // namespace subdiv::calculator_test
