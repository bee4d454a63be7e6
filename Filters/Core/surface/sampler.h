#pragma once

#include "surface/display_mesh.h"

namespace subdiv {

/// A function to show on a surface.
struct NodeFunction
{
  /// Sets `values` to the coefficients at the nodes of a cell, node by node. Threads call it at once.
  using AtNodes = std::function<void(const Surface&, Cell, std::vector<double>& values)>;

  NodeFunction() = default;
  NodeFunction(int count, AtNodes source) : components(count), at_nodes(std::move(source)) {}
  /// From one component's values at the nodes of each level, or none. Keeps a reference to them.
  NodeFunction(const std::vector<Vector>& levels);

  int components = 0;
  AtNodes at_nodes;
};

/// What a surface has at the points of a display mesh, a row for each.
struct Samples
{
  Points points;
  Matrix normals;
  /// The surface's point data.
  Matrix data;
  /// PrincipalCurvatures, if asked for. Where they are unbounded, they are taken a quarter of a polygon away.
  Matrix curvatures;
  /// The components of the function, and for each the three of its gradient along the surface.
  Matrix function, gradient;
};

Samples sample(const Surface& surface, const DisplayMesh& mesh, const DisplayShape& shape, const NodeFunction& function,
               bool curvature, Context& context);

} // namespace subdiv
