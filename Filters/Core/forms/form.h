#pragma once

#include "forms/calculus.h"
#include "surface/limit_basis.h"

#include <variant>

namespace subdiv {

/// All elements of the space.
struct Faces
{
};
constexpr Faces faces;

/// Edges of the control mesh, each seen from one face. An edge is named by a corner of that face, as in Topology.
struct Edges
{
  std::vector<Index> corners;
  /// A row for each, and a column for each point_value().
  Matrix values = {};
};

/// Edges seen from two faces: this side's corner, and then that of the side which other() reads.
struct InteriorEdges
{
  std::vector<std::array<Index, 2>> corners;
  /// As for Edges.
  Matrix values = {};
};

/// The integral over points is the sum of the values there. Those outside the space add nothing.
struct PointSet
{
  std::vector<Place> places;
  /// As for Edges.
  Matrix values = {};
};

using Domain = std::variant<Faces, Edges, InteriorEdges, PointSet>;

/// A coefficient that must be finite at every quadrature point, and the name to blame if it is not.
struct Requirement
{
  enum class Sign
  {
    any,
    not_negative,
    positive
  };
  Expression value = 0;
  std::string label = {};
  Sign sign = Sign::any;
};

struct Integral
{
  Domain domain;
  Expression integrand;
  std::vector<Requirement> requirements = {};
  /// Whether the integrand is the variation of an energy, so that its matrix is symmetric.
  bool from_energy = false;
  /// If not negative, the integral stands for its linearisation at the given() functions from this column on.
  int linearised_at = -1;
  /// See squares_over_elements().
  bool is_squared = false;
};

/// A sum of integrals. As an equation it is 0 for every test function, in which it must be linear.
struct Form
{
  std::vector<Integral> integrals;
};

Form over(Domain domain, const Expression& integrand, std::vector<Requirement> requirements = {});
Form operator+(Form left, const Form& right);

/// The residual of an energy in the trial functions: its derivative in the direction of the test functions.
Form variation(Form energy);

/// The linearisation of a residual where trial(i) is given(first + i). Assembled, its matrix is the exact tangent and
/// its load is minus the residual, so its solution is Newton's step.
Form tangent(Form residual, int first = 0);

/// For an energy that is half the sum of the squares of the formulas' integrals over each element: the part of its
/// matrix that comes from their first derivatives, which is all of it if they are linear. It has no load.
Form squares_over_elements(const std::vector<Expression>& formulas);

/// The boundary of a mesh.
Edges boundary_edges(const Topology& topology);

} // namespace subdiv
