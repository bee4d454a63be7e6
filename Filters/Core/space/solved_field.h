#pragma once

#include "algebra/distribution.h"
#include "expression/expression.h"
#include "space/field.h"

namespace subdiv {

/// The result of any solver, on all of its surface: what sensors read, and what a cage carries to the next solver.
struct SolvedField
{
  /// Consecutive components of the field that make one point array.
  struct Part
  {
    std::string name;
    int components = 1;
  };
  /// Control faces outside the field's space, on which formulas give the components. Those without one are 0.
  struct Region
  {
    std::vector<Index> faces;
    std::vector<Expression> values;
    /// What messages call them.
    std::string label = "The value of a fixed region";
  };

  Field field;
  std::vector<Part> parts;
  /// The subdivisions that all of the space has had.
  int levels = 0;
  double time = 0;
  std::vector<Region> regions = {};
  /// Null unless each of several processes has a piece of the space. Then all of them must make the same calls.
  std::shared_ptr<const Distribution> distribution = {};
};

/// A row for each place on the limit surface of `mesh`, and a column for each component.
/// Throws InputError if the formula of a region is not finite at one of them.
Matrix values_at(const ControlMesh& mesh, const SolvedField& solved, const std::vector<Place>& places,
                 Context& context);

} // namespace subdiv
