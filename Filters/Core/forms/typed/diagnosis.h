#pragma once

#include "forms/evolution/form_system.h"
#include "forms/typed/typed_equations.h"

namespace subdiv {

/// Notes what holds at boundaries, creases and fixed points, where the equations leave that unsaid.
void describe_conditions(const TypedEquations& typed, Context& context);

/// Warns of each unknown whose advection is too strong for the elements, at an instant.
void warn_of_advection(const TypedEquations& typed, FormSystem& system, const Instant& instant, int levels,
                       Context& context);

/// The unknowns that are known only up to a constant, on some part of the surface.
class FloatingConstants
{
public:
  /// `areas` has the integral of each function of `space`. Notes what it finds.
  FloatingConstants(const ControlMesh& mesh, const TypedEquations& typed, const Space& space, const Vector& areas,
                    bool steady, Context& context);

  const NullSpace& null_space() const { return constants_; }
  /// Warns of each whose sources do not add up to 0, so that the solver had to take their mean off.
  void warn_of_imbalance(FormSystem& system, const Instant& instant, Context& context) const;

private:
  /// One for each column of the null space.
  std::vector<int> fields_;
  NullSpace constants_;
};

} // namespace subdiv
