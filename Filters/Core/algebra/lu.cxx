#include "algebra/lu.h"

#include "algebra/background.h"
#include "base/errors.h"
#include "base/memory.h"

#include <umfpack.h>

#include <array>

namespace subdiv {
namespace {

void check_umfpack(SuiteSparse_long status)
{
  if (status == UMFPACK_ERROR_out_of_memory)
    throw std::bad_alloc();
  if (status == UMFPACK_WARNING_singular_matrix)
    throw SolverError("The system is singular: minus Reaction is an eigenvalue of the surface. Change Reaction.");
  if (status < 0)
    throw SolverError(text("UMFPACK failed with status ", status, "."));
}

std::array<double, UMFPACK_CONTROL> umfpack_settings()
{
  std::array<double, UMFPACK_CONTROL> control{};
  umfpack_dl_defaults(control.data());
  control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
  control[UMFPACK_IRSTEP] = 0;
  return control;
}

std::shared_ptr<void> umfpack_factors(const SparseRows& matrix)
{
  const std::vector<SuiteSparse_long> starts(matrix.offsets.begin(), matrix.offsets.end());
  const std::vector<SuiteSparse_long> indices(matrix.columns.begin(), matrix.columns.end());
  const auto control = umfpack_settings();
  std::array<double, UMFPACK_INFO> info{};
  void* made = nullptr;
  check_umfpack(umfpack_dl_symbolic(matrix.size(), matrix.size(), starts.data(), indices.data(), matrix.weights.data(),
                                    &made, control.data(), info.data()));
  const std::shared_ptr<void> symbolic(made, [](void* object) { umfpack_dl_free_symbolic(&object); });
  require_memory(20 * info[UMFPACK_SYMMETRIC_LUNZ], "The direct solver, which a negative Reaction needs,",
                 "Lower Levels.");
  made = nullptr;
  const auto status = umfpack_dl_numeric(starts.data(), indices.data(), matrix.weights.data(), symbolic.get(), &made,
                                         control.data(), nullptr);
  std::shared_ptr<void> factors(made, [](void* object) { umfpack_dl_free_numeric(&object); });
  check_umfpack(status);
  return factors;
}

} // namespace

Lu::Lu(SparseRows matrix, Context& context)
{
  const Index size = matrix.size();
  const auto factors = std::make_shared<std::shared_ptr<void>>();
  factorise_in_background(size, context, [factors, owned = std::move(matrix)] { *factors = umfpack_factors(owned); });
  factors_ = *factors;
}

void Lu::solve(Vector& vector) const
{
  const Vector given = vector;
  check_umfpack(umfpack_dl_solve(UMFPACK_A, nullptr, nullptr, nullptr, vector.data(), given.data(), factors_.get(),
                                 umfpack_settings().data(), nullptr));
}

} // namespace subdiv
