#pragma once

#include "equations/weak_form.h"

namespace subdiv {

/// The parts of a surface on which the equations leave a constant open, or all but open.
///
/// Each gets a balanced load, and a spring on one DOF. A balanced load does not stretch the spring, so that changes
/// nothing but the constant, which is set afterwards.
class FloatingParts
{
public:
  /// Keeps references to `model` and `space`. Takes the `areas` and `absorption` of `equations`, and balances its
  /// `load`, with a warning if it has to change f.
  FloatingParts(const Model& model, const Space& space, Equations& equations, Context& context);

  const Entries& springs() const { return springs_; }
  /// Gives each part its mean: 0, that of the exact solution, or what a faint reaction or Robin row calls for.
  void set_means(Vector& solution, const Integration& integration, Context& context) const;

private:
  struct Part
  {
    bool floats = false;
    bool absorbs = false;
    double weight = 0, mean = 0;
  };

  const Model& model_;
  const Space& space_;
  std::vector<Part> parts_;
  std::vector<Index> part_of_dof_;
  /// Of each DOF in its part's mean.
  Vector weights_;
  Entries springs_;
};

} // namespace subdiv
