#include "equations/shell/element_shapes.h"

#include "forms/integrate.h"

#include <Eigen/Geometry>

namespace subdiv::shell {
namespace {

enum Column : int
{
  axes_column = 0,
  centroid_column = 6,
  inverse_size_column = 9,
  spread_column,
  moment_column = spread_column + 4,
  column_count = moment_column + 9
};

/// For each control face, how much the strain's gradient counts in its irregular elements. It is unbounded there, and
/// locks. Regular neighbours hold what such an element lets go, but where those are few, it has to count in full.
Vector irregular_weights(const Space& space)
{
  Vector irregular = Vector::Zero(space.surface().hierarchy()[0].topology.face_count()), all = irregular;
  for (Index element = 0; element < space.element_count(); ++element) {
    irregular[space.control_face(element)] += space.patch(element).regular ? 0 : 1;
    all[space.control_face(element)] += 1;
  }
  return (2 * irregular.cwiseQuotient(all)).cwiseMax(0.1).cwiseMin(1);
}

// An element's rise is its root-mean-square distance from its mean plane, in thicknesses.

/// How much the gradient of shear counts. Locking sets in at a rise of about a quarter. Below that the full weight
/// keeps the fourth order.
double shear_weight(double rise)
{
  return 1 - 0.45 / (1 + std::pow(0.25 / rise, 4));
}

/// Only bending keeps a lessened weight from letting in spurious modes of the element's size. It is too weak for that
/// above a rise of about 1, so there the weight returns to 1.
double safe_weight(double weight, double rise)
{
  return 1 - (1 - weight) / (1 + std::pow(rise / 0.8, 4));
}

VectorExpression element_vector(int column)
{
  return {element_value(column), element_value(column + 1), element_value(column + 2)};
}

} // namespace

std::array<VectorExpression, 2> element_frame()
{
  const VectorExpression first = element_vector(axes_column), second = element_vector(axes_column + 3);
  const VectorExpression mean_normal = cross(first, second);
  // The normals are opposite where a flat face folds over itself.
  const VectorExpression halfway = (1 / (1 + 1e-14 + dot(normal(), mean_normal))) * (normal() + mean_normal);
  return {first - dot(first, normal()) * halfway, second - dot(second, normal()) * halfway};
}

Expression inverse_size()
{
  return element_value(inverse_size_column);
}

Expression spread(int axis, bool of_shear)
{
  return element_value(spread_column + (of_shear ? 2 : 0) + axis);
}

Expression offset_from_centroid(int axis)
{
  return dot(position() - element_vector(centroid_column), element_vector(axes_column + 3 * axis));
}

Expression moment_integral(int index)
{
  return element_value(moment_column + index);
}

Matrix element_shapes(const Space& space, const Expression& thickness, Quadrature quadrature, Context& context)
{
  const Surface& surface = space.surface();
  Matrix shapes = Matrix::Zero(space.element_count(), column_count);
  // Offsets from a node nearby keep the digits of the variances.
  for (Index element = 0; element < space.element_count(); ++element) {
    const Cell cell = space.cells()[element];
    shapes.block<1, 3>(element, centroid_column) =
        surface.origin() + surface.points(cell.level).row(surface.nodes(cell)[0]);
  }
  const VectorExpression offset = position() - element_vector(centroid_column);
  std::vector<Expression> integrands{1};
  for (const VectorExpression& three : {normal(), offset, offset[0] * offset, offset[1] * offset, offset[2] * offset})
    integrands.insert(integrands.end(), three.begin(), three.end());
  integrands.push_back(thickness);
  Integration measuring{quadrature};
  measuring.bindings.element_values = &shapes;
  const Matrix integrals = integrate(space, integrands, measuring, context).values;

  const Vector weights = irregular_weights(space);
  for (Index element = 0; element < space.element_count(); ++element) {
    const double area = integrals(element, 0);
    if (!(area > 0) || !integrals.row(element).allFinite())
      throw InputError(text("The limit surface has no area near (", shapes(element, centroid_column), ", ",
                            shapes(element, centroid_column + 1), ", ", shapes(element, centroid_column + 2),
                            "). Remove the collapsed faces there."));
    const Eigen::Vector3d sum = Eigen::Vector3d::Map(&integrals(element, 1));
    const Eigen::Vector3d mean_normal = sum.norm() > 1e-9 * area ? sum.normalized() : Eigen::Vector3d::UnitZ();
    const Eigen::Vector3d centroid = Eigen::Vector3d::Map(&integrals(element, 4)) / area;
    const Eigen::Matrix3d variance =
        Eigen::Matrix3d::Map(&integrals(element, 7)) / area - centroid * centroid.transpose();
    const Eigen::Vector3d a = mean_normal.unitOrthogonal(), b = mean_normal.cross(a);
    const double angle = std::atan2(2 * a.dot(variance * b), a.dot(variance * a) - b.dot(variance * b)) / 2;
    const Eigen::Vector3d first = std::cos(angle) * a + std::sin(angle) * b;
    const std::array<Eigen::Vector3d, 2> axes{first, mean_normal.cross(first)};

    const double rise =
        std::sqrt(std::abs(mean_normal.dot(variance * mean_normal))) * area / integrals(element, integrals.cols() - 1);
    const double weight = space.patch(element).regular ? 1 : safe_weight(weights[space.control_face(element)], rise);
    for (int axis = 0; axis < 2; ++axis) {
      shapes.block<1, 3>(element, axes_column + 3 * axis) = axes[axis];
      const double square = weight * std::max(axes[axis].dot(variance * axes[axis]), 1e-16 * area);
      shapes(element, spread_column + axis) = std::sqrt(square);
      shapes(element, spread_column + 2 + axis) = std::sqrt(safe_weight(shear_weight(rise), rise) * square);
    }
    shapes.block<1, 3>(element, centroid_column) += centroid;
    shapes(element, inverse_size_column) = 1 / std::sqrt(area);
  }
  return shapes;
}

Matrix with_moments(Matrix shapes, const Matrix& integrals)
{
  shapes.middleCols(moment_column, integrals.cols()) = integrals;
  return shapes;
}

} // namespace subdiv::shell
