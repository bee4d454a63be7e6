#pragma once

#include "forms/evolution/schedule.h"
#include "forms/typed/equation_system.h"

namespace subdiv {

/// A system that gives a good picture on a surface of any size and shape.
struct EquationExample
{
  std::string name;
  EquationSystem system;
  Schedule schedule;
};

/// The first is the default EquationSystem.
const std::vector<EquationExample>& equation_examples();

} // namespace subdiv
