#include "algebra/lu.h"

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
    throw SingularMatrix();
  if (status < 0)
    throw SolverError(text("UMFPACK failed with status ", status, "."));
}

std::array<double, UMFPACK_CONTROL> umfpack_settings()
{
  std::array<double, UMFPACK_CONTROL> control{};
  umfpack_dl_defaults(control.data());
  control[UMFPACK_STRATEGY] = UMFPACK_STRATEGY_SYMMETRIC;
  control[UMFPACK_ORDERING] = UMFPACK_ORDERING_CHOLMOD;
  control[UMFPACK_IRSTEP] = 0;
  return control;
}

} // namespace

/// UMFPACK reads columns, so these are the factors of the transpose.
struct Lu::Factors
{
  Factors() = default;
  Factors(const Factors&) = delete;
  Factors& operator=(const Factors&) = delete;
  ~Factors()
  {
    umfpack_dl_free_symbolic(&symbolic);
    umfpack_dl_free_numeric(&numeric);
  }

  void factorise(const SparseRows& matrix)
  {
    const std::vector<SuiteSparse_long> starts(matrix.offsets.begin(), matrix.offsets.end());
    const std::vector<SuiteSparse_long> indices(matrix.columns.begin(), matrix.columns.end());
    const auto control = umfpack_settings();
    if (indices.empty())
      throw SingularMatrix();
    if (symbolic == nullptr) {
      std::array<double, UMFPACK_INFO> info{};
      check_umfpack(umfpack_dl_symbolic(matrix.size(), matrix.size(), starts.data(), indices.data(),
                                        matrix.weights.data(), &symbolic, control.data(), info.data()));
      require_memory(20 * info[UMFPACK_SYMMETRIC_LUNZ], "The direct solver", "Lower Levels.");
    }
    umfpack_dl_free_numeric(&numeric);
    check_umfpack(umfpack_dl_numeric(starts.data(), indices.data(), matrix.weights.data(), symbolic, &numeric,
                                     control.data(), nullptr));
  }

  void *symbolic = nullptr, *numeric = nullptr;
};

void Lu::refactorise(SparseRows matrix, Context& context)
{
  // A factorisation that fails, or runs on after a cancel, must not be used again.
  std::shared_ptr<Factors> factors = std::move(factors_);
  if (!repeats_pattern(matrix) || !factors)
    factors = std::make_shared<Factors>();
  const Index size = matrix.size();
  in_background(size, context, [factors, owned = std::move(matrix)] { factors->factorise(owned); });
  factors_ = std::move(factors);
}

void Lu::solve(Vector& vector) const
{
  const Vector given = vector;
  check_umfpack(umfpack_dl_solve(UMFPACK_At, nullptr, nullptr, nullptr, vector.data(), given.data(), factors_->numeric,
                                 umfpack_settings().data(), nullptr));
}

} // namespace subdiv
