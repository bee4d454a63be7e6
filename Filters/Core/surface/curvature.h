#pragma once

#include "mesh/control_mesh.h"

namespace subdiv {

/// The least and the largest curvature, and then the direction of the largest.
using PrincipalCurvatures = Eigen::Matrix<double, 1, 5>;

/// From the first and second fundamental forms on two tangents. Where all directions are alike, a fixed one is given.
PrincipalCurvatures principal_curvatures(const Eigen::Vector3d& along_u, const Eigen::Vector3d& along_v,
                                         const Eigen::Matrix2d& first, const Eigen::Matrix2d& second);

/// Adds MeanCurvature, GaussianCurvature, MinimumCurvature, MaximumCurvature and the directions of the last two to
/// `arrays`, which start with the normals, in place of any of those names. `principal` has a row for each point.
void add_curvature_arrays(const Matrix& principal, std::vector<Array>& arrays);

} // namespace subdiv
