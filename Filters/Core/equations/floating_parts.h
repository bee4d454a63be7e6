#pragma once

#include "equations/diffusion_system.h"

namespace subdiv {

/// The parts of a surface on which the equations leave a constant open, or all but open.
class FloatingParts
{
public:
  /// Keeps references to `model` and `space`. Takes the `areas` of `equations`, and warns if its load does not
  /// balance.
  FloatingParts(const Model& model, const Space& space, Equations& equations, Context& context);

  NullSpace take_null_space() { return std::move(null_space_); }
  /// Gives the parts of zero mean that of the exact solution, if there is one.
  void set_means(Vector& solution, const Integration& integration, Context& context) const;

private:
  struct Part
  {
    bool floats = false;
    bool absorbs = false;
    double area = 0;
  };

  const Model& model_;
  const Space& space_;
  std::vector<Part> parts_;
  std::vector<Index> part_of_dof_;
  NullSpace null_space_;
};

/// The constant of each connected part that no Dirichlet row holds, without weights.
NullSpace free_constants(const Model& model, const Space& space);

} // namespace subdiv
