#pragma once

#include "mesh/hierarchy.h"

namespace subdiv {

/// Refinement toward the irregular points of a surface, by as much as fourth-order convergence needs.
///
/// Next to such a point each subdivision shrinks the surface by a factor L, and no spline there follows a quadratic.
/// On the ring at parameter distance 2^-j, cut into 2^m elements across, the H1 error goes as L^2j 2^-3m. So m may
/// fall by 2/3 log2(1/L) with each ring, while uniform refinement lets it fall by 1.
class Grading
{
public:
  /// Refines nothing.
  Grading() = default;
  /// `domain` marks the control faces that matter; empty means all. `cuts` is empty, or marks the edges along which
  /// a solution kinks: it is singular where they turn, end or meet.
  Grading(const Topology& control, const std::vector<char>& domain, const std::vector<char>& cuts = {});

  bool has_targets() const { return !targets_.empty(); }
  /// Adds levels below a uniform hierarchy.
  void refine(Hierarchy& hierarchy, Context& context) const;
  /// About how many faces that adds to a uniform hierarchy of `levels`.
  double added_faces(int levels) const;

private:
  struct Target
  {
    /// A vertex of level 1, where the middle of a polygon that is no quad is one too.
    Index vertex;
    Index faces;
    /// By how much m falls with each ring.
    double slope;
  };

  /// How many rings of faces to refine round a target, on a level below a uniform hierarchy of `levels`.
  static int rings(const Target& target, int levels, int level);

  std::vector<Target> targets_;
};

} // namespace subdiv
