#pragma once

#include "base/context.h"
#include "forms/typed/balance_law.h"
#include "forms/typed/equation_system.h"
#include "mesh/topology.h"

namespace subdiv {

/// An EquationSystem on a mesh, parsed and checked, and not yet tied to any space.
struct TypedEquations
{
  /// Throws InputError, which names the row at fault, and LimitError.
  TypedEquations(const ControlMesh& mesh, const EquationSystem& system, Context& context);

  /// A row of a table, with the edges or the vertices at which no later row overrides it.
  struct Condition
  {
    int field;
    Expression value;
    std::vector<Index> places;
  };

  int fields() const { return size_of(laws); }
  bool has_rate(int field) const;
  /// Whether only the gradient of a field occurs in the laws, so that any constant can be added to it.
  bool floats(int field, bool steady) const;
  /// A formula with a number for each unknown and for random(), so that the steps that it has left stay in place.
  Expression with_uniform_unknowns(const Expression& formula) const;
  /// Every formula that was typed, but the initial values.
  std::vector<Expression> formulas() const;

  Topology topology;
  /// The unknowns come first in these two, and then the hidden ones.
  std::vector<std::string> names;
  std::vector<BalanceLaw> laws;
  int unknowns, random_fields = 0;
  std::vector<Expression> initial_values;
  std::vector<Condition> fixed_values, fixed_points, inflows;
  double area;
};

} // namespace subdiv
