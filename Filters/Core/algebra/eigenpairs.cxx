#include "algebra/eigenpairs.h"

#include "algebra/failures.h"

#include <vector>

// Fortran passes the length of each string after the other arguments.
extern "C" {
void dsyevd_(const char* job, const char* triangle, const int* size, double* matrix, const int* stride, double* values,
             double* work, const int* work_size, int* integers, const int* integer_count, int* status, std::size_t,
             std::size_t);
void dsygvd_(const int* kind, const char* job, const char* triangle, const int* size, double* matrix, const int* stride,
             double* metric, const int* metric_stride, double* values, double* work, const int* work_size,
             int* integers, const int* integer_count, int* status, std::size_t, std::size_t);
}

namespace subdiv {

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

Columns inner_products(const Columns& left, const Columns& right)
{
  return left.transpose() * right;
}

Columns combinations(const Columns& vectors, const Columns& weights)
{
  return vectors * weights;
}

} // namespace subdiv
