#pragma once

#include "forms/form.h"
#include "space/parts.h"

namespace subdiv {

/// The value that a field has along some edges of the control mesh.
struct FixedValue
{
  Requirement value;
  /// For each, the corner of a face that the space covers; and the face whose cell arrays `value` reads, as on the
  /// border of a fixed region, or no_index for that same face.
  std::vector<std::pair<Index, Index>> edges = {};
  int field = 0;
  /// What messages call it.
  std::string name = "A fixed value";
};

FixedValue fixed_value(const Edges& edges, const Expression& value, int field = 0);

/// Fixed regions are left out of the space. Adds the edges around each to its entry of `values`.
/// `row_of_face` has that entry for the faces of regions, and no_index for the others.
void add_region_borders(const Topology& topology, const std::vector<Index>& row_of_face,
                        std::vector<FixedValue>& values);

/// Makes `formula` read its cell arrays on `faces`, one for each row of `values`, to which it adds columns.
Expression read_on(const Surface& surface, const Expression& formula, const std::vector<Index>& faces, Matrix& values);

struct Penalty
{
  /// The paper's, in units of k over the radius of the part.
  double factor = 1e8;
  /// Whether ConstrainedSolver will close the gap. Then the factor is not used.
  bool exact = false;
  /// Whether sharp edges are held as smooth ones are. Then the factor is not used either.
  bool mild = false;
};

/// The terms that hold a value in an equation -div(k grad u) + mass u = ..., each weighted by the element that it is
/// on.
///
/// Along a boundary or a crease only one row of functions is not 0, and a stiff penalty holds those. Along a smooth
/// edge there are three, some sums of which all but vanish there, so the penalty is mild, and Nitsche's terms
/// make up for that.
struct HeldValue
{
  /// `parts` are those of the space.
  HeldValue(const Space& space, const Parts& parts, FixedValue fixed_value, Expression k_factor, Expression mass_factor,
            Penalty options);

  FixedValue fixed;
  Expression k, mass;
  /// Part of the equation, and the constraint for ConstrainedSolver.
  Form nitsche, penalty;
  Edges sharp, smooth;
  /// As those edges read them.
  Requirement value;
  Expression smooth_weight;
};

} // namespace subdiv
