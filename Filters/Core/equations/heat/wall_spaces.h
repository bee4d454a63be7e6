#pragma once

#include "equations/heat/wall.h"
#include "forms/integration.h"
#include "space/parts.h"

namespace subdiv {

/// A wall's elements: those on which the temperature is unknown, and those of its fixed faces.
class WallSpaces
{
public:
  /// Keeps a reference to `wall`, and adds to its face values. The free space is cut where the conductance jumps.
  WallSpaces(const ControlMesh& mesh, Wall& wall, const Discretisation& discretisation, Context& context);

  /// The integrals of formulas in T over the faces of each entry of Wall::fixed, a row for each.
  /// `highest` is raised to their highest temperature.
  Matrix on_fixed_faces(const std::vector<Expression>& formulas, double time, std::vector<double> parameters,
                        Context& context, double* highest = nullptr) const;
  /// For each heater, 1 over its area at a time, or 0 if it has left the surface.
  std::vector<double> heater_densities(double time, Context& context);

  Quadrature quadrature;
  /// Marks the control faces that are not fixed. Empty if none is fixed.
  std::vector<char> domain;
  Parts parts;
  std::shared_ptr<const Space> free;
  bool jumps_through_faces = false;

private:
  void measure_heaters(double time, bool is_first, Context& context);

  const Wall& wall_;
  /// Null without fixed faces.
  std::shared_ptr<const Space> fixed_;
  Expression fixed_temperature_;
  std::vector<double> densities_;
  double densities_time_ = 0;
};

} // namespace subdiv
