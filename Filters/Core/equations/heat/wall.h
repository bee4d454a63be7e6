#pragma once

#include "base/context.h"
#include "equations/heat/problem.h"
#include "forms/fixed_values.h"

namespace subdiv {

/// A HeatProblem on a mesh, parsed, picked and checked. T is trial(), and each where on faces is a face_value().
struct Wall
{
  /// Throws InputError, which names the row at fault.
  Wall(const ControlMesh& mesh, const HeatProblem& problem, Context& context);

  struct Heater
  {
    /// 1 where it heats, and 0 elsewhere.
    Expression patch;
    Expression watts;
    std::string label;
  };
  /// `coefficient` is 0 on the faces that its row does not pick.
  struct Exchange
  {
    Expression coefficient, ambient;
  };

  /// Adds a column to `face_values`.
  Expression on_faces(const Vector& values);

  Topology topology;
  Matrix face_values;
  Expression conductivity, heat_capacity, thickness;
  std::vector<Heater> heaters;
  std::vector<Exchange> convection, radiation;
  /// Those of fixed edges, and then the borders of fixed faces.
  std::vector<FixedValue> fixed;
  /// For each control face: its entry of `fixed`, or no_index if its temperature is unknown.
  std::vector<Index> fixed_row_of_face;
  Requirement initial_temperature;
  /// What the values on faces must meet.
  std::vector<Requirement> requirements;
};

/// `formula` with a given temperature for T.
Expression at_temperature(const Expression& formula, const Expression& temperature);

} // namespace subdiv
