#include "forms/evolution/form_system.h"
#include "forms/typed/equation_reader.h"
#include "forms/typed/equation_system.h"

#include <gmock/gmock.h>

namespace subdiv {
namespace {

EquationReader reader_of_u_and_v()
{
  return {{{{{"wind", 3}, {"Region", 1}}}, variable::first_array + 3}, {"u", "v"}};
}

TEST(EquationReader, NamesTheTermAtFault)
{
  struct Case
  {
    const char *equation, *message;
    int column;
  };
  for (const Case& mistake : std::initializer_list<Case>{
           {"dt(u) = sin(lap(u))", "\"lap(u)\" cannot be put in weak form, as the equation is not linear", 13},
           {"dt(u) = lap(u)*lap(v)", "\"lap(v)\" cannot be put in weak form", 16},
           {"dt(u) = Region*lap(u)", "write div(k*grad(u))", 16},
           {"dt(u) = (x > 0)*lap(u)", "its factor has a step", 17},
           {"dt(dt(u)) = lap(u)", "\"dt(dt(u))\" is a second derivative in time", 1},
           {"dt(lap(u)) = u", "Put dt inside", 1},
           {"lap(lap(lap(u))) = 1", "its order is above four", 1},
           {"u = mag(grad(mag(grad(u))))", "it differentiates a gradient", 9},
           {"dt(u) = grad(u)", "\"grad(u)\" is a vector, and a number is needed", 9},
           {"dt(u) = div(u)", "div takes one vector", 9},
           {"dt(u) = wind*grad(u)", "cannot join a vector and a vector", 13},
           {"dt(u) = dot([1, 2], grad(u))", "a vector has three numbers", 13},
           {"dt(u) = w", "unknown name \"w\"", 9},
           {"dt(u) - lap(u)", "\"=\" and a right side", 15},
           {"dt(u) = u = v", "an equation has one \"=\"", 11},
           {"x = 1", "no unknown in it", 1}})
    try {
      reader_of_u_and_v().equation(mistake.equation, "Equation 1");
      ADD_FAILURE() << mistake.equation;
    } catch (const ParseError& error) {
      EXPECT_THAT(error.what(), testing::HasSubstr(mistake.message));
      EXPECT_EQ(error.column, mistake.column) << mistake.equation;
    }
}

TEST(EquationReader, KeepsToItsLimits)
{
  const auto repeated = [](const std::string& term, int count) {
    std::string equation = "u = 0";
    while (count-- > 0)
      equation += " + " + term;
    return equation;
  };
  EXPECT_NO_THROW(reader_of_u_and_v().equation(repeated("lap(u)", most_operators), "E"));
  EXPECT_THROW(reader_of_u_and_v().equation(repeated("lap(u)", most_operators + 1), "E"), LimitError);
  EXPECT_NO_THROW(reader_of_u_and_v().equation(repeated("random()", most_random_fields), "E"));
  EXPECT_THROW(reader_of_u_and_v().equation(repeated("random()", most_random_fields + 1), "E"), LimitError);
  EXPECT_THROW(EquationReader({}, std::vector<std::string>(most_unknowns + 1, "u")), LimitError);
}

TEST(EquationReader, OneHiddenUnknownServesEachInnerLaplacian)
{
  EquationReader reader = reader_of_u_and_v();
  reader.equation("dt(u) = -lap(lap(u)) + div(v*grad(lap(u)))", "E");
  EXPECT_EQ(reader.hidden().size(), 1);
  reader.equation("dt(v) = lap(lap(v))", "E");
  EXPECT_EQ(reader.hidden().size(), 2);
}

} // namespace
} // namespace subdiv
