#pragma once

#include "forms/integration.h"

#include <functional>

namespace subdiv {

/// A quadrature point of an edge, or a point of a PointSet, as one side sees it.
struct Sample
{
  ElementPoint point;
  /// The size of the functions' features there, in the parameters of `point`: less than 1 near a pole or a semi-sharp
  /// crease.
  double scale = 1;
  /// The side of the quad of `point` that the edge runs along.
  int side = 0;
  /// Of the rule, for a parameter that changes by 1 over that size.
  double weight = 1;
};

/// Points of one edge, or a single point, that lie in one element on each side.
struct SampleRun
{
  /// The position of the edge or point in its domain.
  Index item;
  /// Those of this side and, on an interior edge, of the other.
  std::vector<std::vector<Sample>> sides;
};

/// Gets 4 Gauss points on a piece of an edge. Returns a rule on [0, 1] to use there, or an empty one.
using EdgeCutter = std::function<Rule(const SampleRun&)>;

/// Calls visit() for the points of a domain that is not Faces, at most `longest` at a time.
/// An edge gets at least the 4 Gauss points that cubics need, on each piece of either side. `cut` may be null.
void for_sample_runs(const Space& space, const Domain& domain, Quadrature quadrature, int longest,
                     const EdgeCutter& cut, const std::function<void(const SampleRun&)>& visit);

} // namespace subdiv
