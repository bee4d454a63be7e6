#pragma once

#include "equations/model.h"
#include "forms/assemble.h"

namespace subdiv {

/// The loads that make a model's exact solution the true one.
///
/// With a constant diffusivity the source is the paper's, from second derivatives, and what leaves through each
/// sharp edge is added there. Any other diffusivity may jump, and the curvature along a semi-sharp crease is too
/// narrow a peak for Gauss points, so in those cases the diffusion term stays in its weak form.
class Manufactured
{
public:
  /// Keeps references to `model` and `space`.
  Manufactured(const Model& model, const Space& space, Integration integration, Context& context);

  /// Also adds to `integration` what the load needs, which lives as long as this does.
  Expression interior_load(Integration& integration) const;
  void add_edge_load(Vector& load, Context& context) const;

private:
  const Model& model_;
  const Space& space_;
  Integration integration_;
  bool strong_;
  /// For CurvatureMethod::projected: the normal, projected into the space.
  Matrix normals_;
};

} // namespace subdiv
