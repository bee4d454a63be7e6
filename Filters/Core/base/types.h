#pragma once

#include <Eigen/Core>

#include <cstdint>

namespace subdiv {

using Index = std::int32_t;
constexpr Index no_index = -1;

using Vector = Eigen::VectorXd;
/// One row for each point, face or node.
using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Points = Eigen::Matrix<double, Eigen::Dynamic, 3, Eigen::RowMajor>;

constexpr double pi = 3.14159265358979323846;

template <class Container>
Index size_of(const Container& container)
{
  return static_cast<Index>(container.size());
}

} // namespace subdiv

#if EIGEN_MAJOR_VERSION >= 5
// Eigen 5 has these only in `placeholders`, where Eigen 3.4 deprecates them.
namespace Eigen {
using placeholders::all;
using placeholders::last;
} // namespace Eigen
#endif
