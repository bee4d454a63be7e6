#include "surface/curvature.h"

#include <Eigen/Geometry>

#include <algorithm>

namespace subdiv {

PrincipalCurvatures principal_curvatures(const Eigen::Vector3d& along_u, const Eigen::Vector3d& along_v,
                                         const Eigen::Matrix2d& first, const Eigen::Matrix2d& second)
{
  // Its columns are orthonormal in the first form.
  const double lean = first(0, 1) / first(0, 0), height = std::sqrt(first(1, 1) - lean * first(0, 1));
  const Eigen::Matrix2d frame{{1 / std::sqrt(first(0, 0)), -lean / height}, {0, 1 / height}};
  const Eigen::Matrix2d shape = frame.transpose() * second * frame;
  if (!shape.allFinite())
    return {0, 0, 1, 0, 0};
  const double mean = shape.trace() / 2, half = (shape(0, 0) - shape(1, 1)) / 2, spread = std::hypot(half, shape(0, 1));
  const double angle = std::atan2(shape(0, 1), half) / 2;
  const Eigen::Vector2d shares = frame * Eigen::Vector2d(std::cos(angle), std::sin(angle));
  Eigen::Vector3d direction = shares[0] * along_u + shares[1] * along_v;

  // Neither the sign nor rounding may depend on how the faces are numbered.
  const Eigen::Vector3d oblique(0.8, 0.53, 0.29), normal = along_u.normalized().cross(along_v).normalized();
  if (spread < 1e-7 * std::abs(mean) + 1e-10 / along_u.norm())
    direction = oblique - oblique.dot(normal) * normal;
  direction = (direction.dot(oblique) < 0 ? -1 : 1) * direction.normalized();
  return {mean - spread, mean + spread, direction[0], direction[1], direction[2]};
}

void add_curvature_arrays(const Matrix& principal, std::vector<Array>& arrays)
{
  Matrix across(principal.rows(), 3);
  for (Index point = 0; point < principal.rows(); ++point)
    across.row(point) =
        Eigen::RowVector3d::Map(&arrays.front().values(point, 0)).cross(Eigen::RowVector3d::Map(&principal(point, 2)));
  const auto add = [&](const std::string& name, Matrix values) {
    arrays.erase(std::remove_if(arrays.begin(), arrays.end(), [&](const Array& array) { return array.name == name; }),
                 arrays.end());
    arrays.push_back({name, std::move(values)});
  };
  add("MeanCurvature", (principal.col(0) + principal.col(1)) / 2);
  add("GaussianCurvature", principal.col(0).cwiseProduct(principal.col(1)));
  add("MinimumCurvature", principal.col(0));
  add("MaximumCurvature", principal.col(1));
  add("MinimumCurvatureDirection", std::move(across));
  add("MaximumCurvatureDirection", principal.rightCols(3));
}

} // namespace subdiv
