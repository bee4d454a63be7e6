#pragma once

#include "space/space.h"
#include "surface/tessellate.h"

#include <optional>

namespace subdiv {

/// A field at one point of its surface.
struct FieldValue
{
  Eigen::RowVector3d position, normal;
  /// One for each component.
  Vector values;
  /// Along the surface, a row for each component.
  Points gradients;
  /// The second derivatives along the surface, for each component. At an extraordinary vertex they are 0.
  std::vector<Eigen::Matrix3d> hessians;
};

/// A function in a space, with any number of components.
struct Field
{
  std::shared_ptr<const Space> space;
  /// A row for each DOF, and a column for each component.
  Matrix coefficients;

  int components() const { return static_cast<int>(coefficients.cols()); }
  /// Nothing where the space does not cover `place`. nearest_places() finds the places of points.
  std::optional<FieldValue> at(const Place& place) const;
};

/// The field whose components follow each other in `stacked`, as they do in a linear system.
Field unstacked(std::shared_ptr<const Space> space, const Vector& stacked);

/// A row for each place, which gives a field's value there from its coefficients. It is empty outside the space.
SparseRows evaluation_matrix(const Space& space, const std::vector<Place>& places, Context& context);

/// The limit surface of `mesh` with a field of splines on it, which is 0 outside its space. The space decides
/// `coarsening` and `domain` of `shape`.
Tessellated tessellate(const ControlMesh& mesh, const Field& field, DisplayShape shape, Context& context);

} // namespace subdiv
