#pragma once

#include "base/types.h"
#include "forms/calculus.h"

namespace subdiv {

/// An equation in trial() and rate_of(), as the weak form: source v + flux . grad v = 0.
/// In the functions here, `field` is that of the law's own unknown and test function.
struct BalanceLaw
{
  /// A flux is given by its products with the gradients of the surface's two parameters. For diffusion it is k grad u.
  using Flux = std::array<Expression, 2>;

  Expression source;
  /// What a boundary stops, unless a condition says otherwise.
  Flux flux = {};
  /// From the divergences of known functions, which a boundary does not change.
  Flux known_flux = {};

  /// The integrand on faces.
  Expression weak_form(int field) const;
  bool has_flux() const { return flux[0].constant() != 0.0 || flux[1].constant() != 0.0; }
  /// Whether the flux depends on the gradient of a field, and whether any term does.
  bool diffuses(int field) const;
  bool uses_gradient(int field) const;

  /// On an edge: how the flux across it grows with the slope of `field` across it.
  Expression flux_slope(int field) const;
  /// Anywhere: the mean of that over all directions.
  Expression mean_flux_slope(int field) const;
  /// On an edge: 1, or -1 if the law is written with its sides exchanged, so that what enters counts against it.
  /// The fields from `first_hidden` on stand for Laplacians.
  Expression orientation(int field, int first_hidden, int fields) const;
  /// How much stronger advection is than diffusion over half an element. It is 0 if there is no advection.
  Expression peclet_number(int field, int fields) const;
};

/// On an edge: the part of a flux along the conormal.
Expression across_edge(const BalanceLaw::Flux& flux);

} // namespace subdiv
