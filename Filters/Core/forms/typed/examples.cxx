#include "forms/typed/examples.h"

namespace subdiv {

// Lengths are fractions of the square root of the area, so that the patterns suit the automatic elements.
const std::vector<EquationExample>& equation_examples()
{
  // For a picture, a loose tolerance will do.
  static const std::vector<EquationExample> examples{
      {"Turing pattern", {}, {default_equations_end_time}},
      {"Gray-Scott",
       {{{"v", "0.5*(random() > 0.7)"}, {"u", "1 - v"}},
        {"dt(v) = area/80000*lap(v) + u*v^2 - 0.097*v", "dt(u) = area/40000*lap(u) - u*v^2 + 0.037*(1 - u)"}},
       {1500, 50, 1e-2}},
      {"Allen-Cahn", {{{"u", "random() - 0.5"}}, {"dt(u) = area/4000*lap(u) + u - u^3"}}, {15, 50, 1e-2}},
      {"Cahn-Hilliard",
       {{{"c", "random() - 0.5"}}, {"dt(c) = area/6000*lap(c^3 - c - area/6000*lap(c))"}},
       {50, 50, 1e-2}},
      {"FitzHugh-Nagumo",
       {{{"u", "2*tanh(10*(2*y - ymin - ymax + 0.2*(2*x - xmin - xmax))/sqrt(area))"},
         {"v", "tanh(10*(2*z - zmin - zmax + 0.2*(2*x - xmin - xmax))/sqrt(area))"}},
        {"dt(u) = area/15000*lap(u) + u - u^3/3 - v", "dt(v) = 0.2*(u + 0.5 - 0.5*v)"}},
       {100, 100, 1e-2}},
      {"Wave",
       {{{"u", "exp(-30*(2*(x + y + z) - xmin - xmax - ymin - ymax - zmin - zmax)^2/area)"}, {"v", "0"}},
        {"dt(u) = v", "dt(v) = area/25*lap(u)"}},
       {1, 50, 1e-2}},
      {"Smooth field through points",
       {{{"u", "0"}},
        {"lap(lap(u)) = 0"},
        {},
        {{"near(x, xmin) or near(x, xmax) or near(y, ymin) or near(y, ymax) or near(z, zmin) or near(z, zmax)", "u",
          "sin(8*(x - xmin + y - ymin + 2*(z - zmin))/sqrt(area))"}}},
       {default_equations_end_time}}};
  return examples;
}

} // namespace subdiv
