#include "algebra/eigenpairs.h"

#include "algebra/failures.h"

#include <vector>

// Fortran passes the length of each string after the other arguments.
extern "C" {
void dgemm_(const char* left_form, const char* right_form, const int* rows, const int* columns, const int* depth,
            const double* factor, const double* left, const int* left_stride, const double* right,
            const int* right_stride, const double* keep, double* result, const int* stride, std::size_t, std::size_t);
void dsyevd_(const char* job, const char* triangle, const int* size, double* matrix, const int* stride, double* values,
             double* work, const int* work_size, int* integers, const int* integer_count, int* status, std::size_t,
             std::size_t);
void dsygvd_(const int* kind, const char* job, const char* triangle, const int* size, double* matrix, const int* stride,
             double* metric, const int* metric_stride, double* values, double* work, const int* work_size,
             int* integers, const int* integer_count, int* status, std::size_t, std::size_t);
}

namespace subdiv {
namespace {

/// `form` is "T" for the transpose of `left`, and otherwise "N".
void add_dense_product(const char* form, const Eigen::Ref<const Columns>& left, const Eigen::Ref<const Columns>& right,
                       Eigen::Ref<Columns>& sums)
{
  if (sums.size() == 0 || right.size() == 0)
    return;
  const Eigen::Array3i sizes(sums.rows(), sums.cols(), right.rows());
  const Eigen::Array3i strides(left.outerStride(), right.outerStride(), sums.outerStride());
  const double one = 1;
  dgemm_(form, "N", &sizes[0], &sizes[1], &sizes[2], &one, left.data(), &strides[0], right.data(), &strides[1], &one,
         sums.data(), &strides[2], 1, 1);
}

} // namespace

Eigenpairs dense_eigenpairs(Columns matrix, Columns metric)
{
  const auto size = static_cast<int>(matrix.rows());
  if (size == 0)
    return {};
  const int work_size = 1 + 70 * size + 2 * size * size, integer_count = 3 + 5 * size, kind = 1;
  Vector values(size), work(work_size);
  std::vector<int> integers(integer_count);
  int status = 0;
  if (metric.size() == 0)
    dsyevd_("V", "L", &size, matrix.data(), &size, values.data(), work.data(), &work_size, integers.data(),
            &integer_count, &status, 1, 1);
  else
    dsygvd_(&kind, "V", "L", &size, matrix.data(), &size, metric.data(), &size, values.data(), work.data(), &work_size,
            integers.data(), &integer_count, &status, 1, 1);
  if (status != 0 || !values.allFinite())
    throw NotConverged("The highest modes cannot be told apart to working precision. Ask for fewer, or look for faces "
                       "of almost no area.");
  return {std::move(values), std::move(matrix)};
}

Columns inner_products(const Eigen::Ref<const Columns>& left, const Eigen::Ref<const Columns>& right)
{
  Columns sums = Columns::Zero(left.cols(), right.cols());
  Eigen::Ref<Columns> all(sums);
  add_dense_product("T", left, right, all);
  return sums;
}

Columns combinations(const Eigen::Ref<const Columns>& vectors, const Eigen::Ref<const Columns>& weights)
{
  Columns sums = Columns::Zero(vectors.rows(), weights.cols());
  add_combinations(vectors, weights, sums);
  return sums;
}

void add_combinations(const Eigen::Ref<const Columns>& vectors, const Eigen::Ref<const Columns>& weights,
                      Eigen::Ref<Columns> sums)
{
  add_dense_product("N", vectors, weights, sums);
}

} // namespace subdiv
