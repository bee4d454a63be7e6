#include "expression/program.h"

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include <cmath>
#include <limits>
#include <random>

namespace subdiv::expression_test {

using testing::HasSubstr;
using testing::StartsWith;
using Column = std::vector<double>;

constexpr double infinity = std::numeric_limits<double>::infinity();
const double half_turn = std::acos(-1.0), not_a_number = std::nan("");

Scope arrays()
{
  return {{{"Temperature", 1}, {"wind speed", 3}, {"Stress", 6}, {"x", 1}}, 0.01};
}

Expression parsed(const std::string& source)
{
  return parse(source, "Source term", arrays());
}

/// At the given x, with every other variable equal to its own number: y = 1, z = 2, Temperature = 7.
Column values(const Expression& expression, Column x)
{
  const std::size_t count = x.size(), padded = count + Program::padding;
  x.resize(padded);
  std::vector<Column> columns{x};
  for (int index = 1; index < 18; ++index)
    columns.emplace_back(padded, index);
  std::vector<const double*> variables(columns.size());
  for (const int index : expression.variables())
    variables[index] = columns[index].data();
  Column result(padded);
  double* target = result.data();
  Program({expression}).evaluate(variables.data(), static_cast<int>(count), &target);
  result.resize(count);
  return result;
}

double value(const std::string& source, double x = 0)
{
  return values(parsed(source), {x})[0];
}

double slope(const std::string& source, double x, int order = 1)
{
  Expression expression = parsed(source);
  for (int i = 0; i < order; ++i)
    expression = expression.derivative(variable::x);
  return values(expression, {x})[0];
}

std::string repeated(const std::string& part, int count)
{
  std::string whole;
  for (int i = 0; i < count; ++i)
    whole += part;
  return whole;
}

TEST(Expression, ReadsWhatUsersOfPythonAndTheCalculatorType)
{
  const std::vector<std::pair<const char*, double>> cases{{"-x^2", -9},
                                                          {"2^x^2", 512},
                                                          {"2**-x", 0.125},
                                                          {"12/x/2", 2},
                                                          {"1-x-1", -3},
                                                          {".5+1E-3*1000+2.", 3.5},
                                                          {"2x^2", 18},
                                                          {"2(x+1)", 8},
                                                          {"7//x + 7%x", 3},
                                                          {"1<x<2", 0},
                                                          {"4>x>2", 1},
                                                          {"1<x<=3==x!=4", 1},
                                                          {"x=3", 1},
                                                          {"not x>4", 1},
                                                          {"not (x)>4", 1},
                                                          {"not(x>4)*5", 5},
                                                          {"!x+1", 1},
                                                          {"y or x and 0", 1},
                                                          {"x && z", 1},
                                                          {"0 || !y", 0},
                                                          {"x AND True", 1},
                                                          {"1 if x<0 else 2 if x<5 else 3", 2},
                                                          {"IF(x>2, 4, 5)", 4},
                                                          {"Max(1, x, 2) + MIN(x, 7)", 6},
                                                          {"np.sqrt(x*x)", 3},
                                                          {"math.cos(math.pi)", -1},
                                                          {"log(e)", 1},
                                                          {"log10(x+997)", 3},
                                                          {"coordsX+coordsY*coordsZ", 5},
                                                          {"nx+ny+nz+t", 18},
                                                          {"clip(x, 0, 2) + clamp(0, x, 1)", 3},
                                                          {"\u22122\u00d7x\u00a0+\n1", -5},
                                                          {"near(x, 3.009)", 1},
                                                          {"near(x, 3.011)", 0},
                                                          {"near(x, 4, 1)", 1},
                                                          {"Temperature", 7},
                                                          {"\"wind speed_Y\"", 9},
                                                          {"'wind speed'_z", 10},
                                                          {"\"wind speed\"[0]", 8},
                                                          {"Stress_XY", 14},
                                                          {"Stress_5", 16},
                                                          {"\"x\"", 17},
                                                          {"dot(coords, \"wind speed\")", 53},
                                                          {"mag(Temperature)", 7}};
  for (const auto& [source, expected] : cases)
    EXPECT_DOUBLE_EQ(value(source, 3), expected) << source;
}

TEST(Expression, AMistakeIsNamedWithItsColumn)
{
  const std::vector<std::tuple<const char*, int, const char*>> cases{
      {"", 1, "empty"},
      {"1 + tempreature", 5, R"(unknown name "tempreature". The input has the arrays Temperature, "wind speed")"},
      {"T", 1, "unknown name"},
      {"sin(x", 6, "column 4"},
      {"x)", 2, "closes nothing"},
      {"x y", 3, "operator"},
      {"1 +", 4, "ends too soon"},
      {"1,5", 2, "with a point"},
      {"1.2.3", 1, "malformed"},
      {"1e+", 1, "malformed"},
      {"1e999", 1, "out of range"},
      {"\u03c0*$", 3, "\"$\""},
      {"\"wind", 1, "never closed"},
      {"sin x", 1, "parentheses"},
      {"sine(x)", 1, "unknown function"},
      {"x(1)", 1, "not a function"},
      {"atan2(1)", 1, "2 arguments, not 1"},
      {"min()", 1, "1 or more"},
      {"Stress", 1, "Stress_XX"},
      {"Stress[6]", 8, "0 to 5"},
      {"Temperature_X", 1, "unknown name"},
      {"dot(x, y)", 5, "3 components"},
      {"1 if x", 7, "else"}};
  for (const auto& [source, column, words] : cases) {
    try {
      parsed(source);
      ADD_FAILURE() << source;
    } catch (const ParseError& error) {
      EXPECT_EQ(error.column, column) << source;
      EXPECT_THAT(error.what(), StartsWith(text("Source term, column ", column, ": ")));
      EXPECT_THAT(error.what(), HasSubstr(words));
    }
  }
}

TEST(Expression, EveryNameOfferedForCompletionParses)
{
  const std::vector<std::string> names = variable_names(arrays());
  ASSERT_EQ(names.size(), 21U);
  for (int index = 10; index < 21; ++index)
    EXPECT_EQ(parsed(names[index]).variables(), std::vector<int>{index - 3});
  for (const std::string& name : constant_names())
    EXPECT_TRUE(parsed(name).constant());
  EXPECT_THAT(function_names(), testing::IsSupersetOf({"sin", "near", "if", "atan2", "ln"}));
}

TEST(Expression, FoldsConstants)
{
  EXPECT_EQ(parsed("2*(3+4) + 0*sin(x) + if(1<2, 1, y)").constant(), 15);
  EXPECT_EQ(parsed("3*x + y*y").derivative(variable::x).constant(), 3);
  EXPECT_EQ(parsed("z + x*z").variables(), (std::vector<int>{variable::x, variable::z}));
  EXPECT_FALSE(parsed("x*t + y").derivative(variable::x).uses(variable::y));
}

TEST(Expression, VectorFunctionsAgreeWithTheCLibraryOverAllDoubles)
{
  Column x{0,     infinity, -infinity, not_a_number, 5e-324, 1e-310, 1.7e308, 706.5,
           709.7, 710,      -708,      -745,         -1001,  1e6,    1e6 + 1};
  std::mt19937 random(1);
  for (int i = 0; i < 3000; ++i) {
    const double unit = std::uniform_real_distribution(-1.0, 1.0)(random);
    x.insert(x.end(), {10 * unit, 1e6 * unit, 750 * unit, std::ldexp(unit, i % 2040 - 1020), i * half_turn / 2});
  }
  const std::vector<std::pair<const char*, double (*)(double)>> cases{{"sin(x)", std::sin},   {"cos(x)", std::cos},
                                                                      {"exp(x)", std::exp},   {"log(x)", std::log},
                                                                      {"sqrt(x)", std::sqrt}, {"abs(x)", std::fabs}};
  for (const auto& [source, function] : cases) {
    const Column result = values(parsed(source), x);
    for (std::size_t i = 0; i < x.size(); ++i)
      ASSERT_THAT(result[i], testing::NanSensitiveDoubleEq(function(x[i]))) << source << " at " << x[i];
  }
}

TEST(Expression, WholePowersTakeNegativeBases)
{
  for (int n = -40; n <= 40; ++n) {
    EXPECT_NEAR(value(text("x^", n), -1.1) / std::pow(-1.1, n), 1, 1e-14);
    EXPECT_NEAR(value(text("x^", n + 0.5), 1.1) / std::pow(1.1, n + 0.5), 1, 1e-14);
  }
  EXPECT_EQ(slope("x^3", -2, 2), -12);
  EXPECT_EQ(slope("x^2", 0, 2), 2);
  EXPECT_EQ(slope("x^2", 0, 3), 0);
}

TEST(Expression, EqualProductsCancelExactly)
{
  for (const char* source : {"sqrt(x^2 - (y/10)^2)", "x*x + -y/10*0.1", "x*7 - Temperature/10*y - (0.1*7 - 0.7)"})
    EXPECT_EQ(value(source, 0.1), 0) << source;
}

TEST(Expression, PassesOnWhatIsNotFinite)
{
  for (const char* source : {"min(sqrt(x), 1)", "min(1, sqrt(x))", "max(sqrt(x), 1)", "max(1, sqrt(x))",
                             "if(sqrt(x), 1, 2)", "sign(log(x))", "0/(x+1)", "x^0.3", "not sqrt(x)"})
    EXPECT_TRUE(std::isnan(value(source, -1))) << source;
  EXPECT_EQ(value("1/x"), infinity);
}

TEST(Expression, ABranchNotTakenLeaksNothing)
{
  for (const char* source :
       {"if(x>0, x*log(x), 0)", "x>0 and sqrt(x)", "sqrt(max(x, 0))", "if(x>0, x, 0)^1.5", "max(x, 0)^(2/3)"})
    for (int order = 0; order <= 2; ++order)
      EXPECT_EQ(slope(source, -1, order), 0) << source << ", order " << order;
  EXPECT_DOUBLE_EQ(slope("sinc(x)", 0, 2), -1.0 / 3);
}

TEST(Expression, DerivativesOfEveryFunctionMatchDifferenceQuotients)
{
  std::vector<std::string> sources{
      "x^x", "2^x", "x^2.7", "(x+1)/(x*x+2)", "(5*x)%(x*x)", "mag(coords)", "dot(coords, coords)"};
  for (const std::string& name : function_names()) {
    const std::size_t known = sources.size();
    for (const char* arguments : {"(x*x+0.1)", "(x*x+1)", "(x*x, 2.1-x)", "(2.1-x, x*x)", "(x/2, x*x, 1+x)"})
      try {
        if (std::isfinite(value(name + arguments, 0.7)))
          sources.push_back(name + arguments);
      } catch (const ParseError&) { // it takes another number of arguments
      }
    EXPECT_TRUE(sources.size() > known || name == "mag" || name == "dot") << name;
  }
  for (const std::string& source : sources)
    for (int order = 1; order <= 2; ++order) {
      const auto lower = [&](double step) { return slope(source, 0.7 + step * 1e-4, order - 1); };
      const double expected = (8 * (lower(1) - lower(-1)) - lower(2) + lower(-2)) / 12e-4;
      EXPECT_NEAR(slope(source, 0.7, order), expected, 1e-9 * (1 + std::abs(expected)))
          << source << ", order " << order;
    }
}

TEST(Expression, TheLaplacianOfAHarmonicFunctionVanishes)
{
  for (const char* source :
       {"1/sqrt(x^2+y^2+z^2)", "sin(3*x)*cos(4*y)*exp(-5*z)", "hypot(x,y)^(2/3)*sin(2/3*atan2(y,x))"}) {
    Expression laplacian;
    for (const int axis : {variable::x, variable::y, variable::z})
      laplacian = laplacian + parsed(source).derivative(axis).derivative(axis);
    EXPECT_THAT(values(laplacian, {-1.5, 0, 0.3}), testing::Each(testing::DoubleNear(0, 1e-14))) << source;
  }
}

TEST(Expression, TheLongestAndDeepestExpressionsHaveSecondDerivatives)
{
  const int factors = max_expression_length / 2;
  EXPECT_EQ(slope("x" + repeated("*x", factors - 1), 1, 2), factors * (factors - 1.0));
  // Near 0, n nested sines are x - n x^3 / 6.
  const int depth = max_expression_nesting;
  EXPECT_NEAR(slope(repeated("sin(", depth) + "x" + repeated(")", depth), 0, 3), -depth, 1e-10);

  EXPECT_THROW(parsed(repeated("x+", factors) + "x"), LimitError);
  for (const char* opening : {"(", "-", "not ", "!", "2^", "abs(", "1 if x else "})
    EXPECT_THROW(parsed(repeated(opening, depth + 1) + "x"), LimitError) << opening;
}

TEST(Expression, AGraphDeeperThanTheStackIsBuiltRunAndFreed)
{
  const Expression x = Expression::variable(variable::x);
  Expression sum = x, doubled = x;
  for (int i = 0; i < 100000; ++i) {
    sum = sum + x;
    doubled = doubled + doubled;
  }
  EXPECT_EQ(values(sum, {2})[0], 200002);
  EXPECT_EQ(sum.derivative(variable::x).constant(), 100001);
  EXPECT_TRUE(doubled.uses(variable::x));
}

/// A formula with its value and two derivatives at one point, by the rules of calculus.
struct Jet
{
  std::string source;
  double f, df, ddf;
};

Jet combined(const Jet& a, const Jet& b, int rule)
{
  const auto outer = [&](const char* name, double g, double dg, double ddg) {
    return Jet{text(name, "(", a.source, ")"), g, dg * a.df, ddg * a.df * a.df + dg * a.ddf};
  };
  const auto infix = [&](const char* symbol) { return text("(", a.source, symbol, b.source, ")"); };
  switch (rule) {
  case 0:
    return {infix("+"), a.f + b.f, a.df + b.df, a.ddf + b.ddf};
  case 1:
    return {infix("-"), a.f - b.f, a.df - b.df, a.ddf - b.ddf};
  case 2:
  case 3:
    return {infix("*"), a.f * b.f, a.df * b.f + a.f * b.df, a.ddf * b.f + 2 * a.df * b.df + a.f * b.ddf};
  case 4:
    return outer("sin", std::sin(a.f), std::cos(a.f), -std::sin(a.f));
  case 5:
    return outer("cos", std::cos(a.f), -std::sin(a.f), -std::cos(a.f));
  default:
    return outer("-", -a.f, -1, 0);
  }
}

TEST(Program, ResultsThatShareTermsMatchTheRulesOfCalculus)
{
  EXPECT_TRUE(rc::check([] {
    const double x = *rc::gen::inRange(-100, 100) / 100.0;
    std::vector<Jet> jets{
        {"x", x, 1, 0}, {"0.75", 0.75, 0, 0}, {"1", 1, 0, 0}, {"0", 0, 0, 0}, {"(x/2)", x / 2, 0.5, 0}};
    const auto pick = [](std::size_t count) { return *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, count)); };
    std::vector<Expression> results;
    Column expected;
    for (int i = 0; i < 20; ++i) {
      const Jet a = jets[pick(jets.size())], b = jets[pick(jets.size())];
      const Jet jet = combined(a, b, static_cast<int>(pick(7)));
      jets.push_back(jet);
      if (i < 19 && pick(3) > 0)
        continue;
      const Expression f = parsed(jet.source), df = f.derivative(variable::x);
      results.insert(results.end(), {f, df, df.derivative(variable::x)});
      expected.insert(expected.end(), {jet.f, jet.df, jet.ddf});
    }

    // The arrays start off any boundary, and end in a value that must stay.
    const int count = 1 + static_cast<int>(pick(400)),
              padded = (count + Program::padding - 1) / Program::padding * Program::padding;
    const Column input(padded + 1, x);
    const double* variables = input.data() + 1;
    std::vector<Column> outputs(results.size(), Column(padded + 2, -77));
    std::vector<double*> targets;
    targets.reserve(outputs.size());
    for (Column& output : outputs)
      targets.push_back(output.data() + 1);
    const Program original(results);
    Program(original).evaluate(&variables, count, targets.data());
    for (std::size_t r = 0; r < results.size(); ++r) {
      RC_ASSERT(std::abs(targets[r][0] - expected[r]) <= 1e-11 * (1 + std::abs(expected[r])));
      RC_ASSERT(targets[r][count - 1] == targets[r][0]);
      RC_ASSERT(targets[r][padded] == -77);
    }
  }));
}

} // namespace subdiv::expression_test
