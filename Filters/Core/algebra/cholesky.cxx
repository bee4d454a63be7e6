#include "algebra/cholesky.h"

#include "base/memory.h"

#include <cholmod.h>

namespace subdiv {

struct Cholesky::Factor
{
  Factor()
  {
    cholmod_l_start(&common);
    common.print = 0;
    common.final_ll = 1;
    common.quick_return_if_not_posdef = 1;
  }
  Factor(const Factor&) = delete;
  Factor& operator=(const Factor&) = delete;
  ~Factor()
  {
    cholmod_l_free_sparse(&matrix, &common);
    cholmod_l_free_factor(&lower, &common);
    for (cholmod_dense** dense : {&solution, &work, &more_work})
      cholmod_l_free_dense(dense, &common);
    cholmod_l_finish(&common);
  }

  void check() const
  {
    if (common.status == CHOLMOD_OUT_OF_MEMORY || common.status == CHOLMOD_TOO_LARGE)
      throw std::bad_alloc();
    if (common.status == CHOLMOD_NOT_POSDEF)
      throw NotDefinite();
    if (common.status < 0)
      throw SolverError(text("CHOLMOD failed with status ", common.status, "."));
  }

  void load(const SparseRows& rows, Context& context)
  {
    matrix = cholmod_l_allocate_sparse(rows.size(), rows.size(), rows.columns.size(), 0, 1, 1, CHOLMOD_REAL, &common);
    check();
    auto* starts = static_cast<SuiteSparse_long*>(matrix->p);
    SuiteSparse_long count = 0;
    for (Index row = 0; row < rows.size(); ++row) {
      if (row % 65536 == 0)
        context.poll();
      starts[row] = count;
      rows.for_row(row, [&](Index column, double value) {
        if (column > row)
          return;
        static_cast<SuiteSparse_long*>(matrix->i)[count] = column;
        static_cast<double*>(matrix->x)[count++] = value;
      });
    }
    starts[rows.size()] = count;
  }

  void factorise()
  {
    if (lower == nullptr) {
      lower = cholmod_l_analyze(matrix, &common);
      check();
      // The factor, the largest update, and a permuted copy of the matrix.
      const double entries = lower->is_super ? static_cast<double>(lower->xsize + lower->maxcsize) : 2 * common.lnz;
      require_memory(8 * entries + 16.0 * static_cast<double>(matrix->nzmax), "The direct solver",
                     "Lower Levels, or set Solver to Multigrid.");
    }
    cholmod_l_factorize(matrix, lower, &common);
    check();
    cholmod_l_free_sparse(&matrix, &common);
  }

  cholmod_common common{};
  cholmod_sparse* matrix = nullptr;
  cholmod_factor* lower = nullptr;
  cholmod_dense *solution = nullptr, *work = nullptr, *more_work = nullptr;
};

void Cholesky::refactorise(SparseRows matrix, Context& context)
{
  // A factorisation that fails, or runs on after a cancel, must not be used again.
  std::shared_ptr<Factor> factor = std::move(factor_);
  if (!repeats_pattern(matrix) || !factor)
    factor = std::make_shared<Factor>();
  const Index size = matrix.size();
  factor->load(std::exchange(matrix, {}), context);
  in_background(size, context, [factor] { factor->factorise(); });
  factor_ = std::move(factor);
}

void Cholesky::solve(Vector& vector) const
{
  Eigen::Ref<Columns> column(vector);
  solve_system(CHOLMOD_A, column);
}

void Cholesky::solve_lower(Eigen::Ref<Columns> vectors) const
{
  solve_system(CHOLMOD_P, vectors);
  solve_system(CHOLMOD_L, vectors);
}

void Cholesky::solve_upper(Eigen::Ref<Columns> vectors) const
{
  solve_system(CHOLMOD_Lt, vectors);
  solve_system(CHOLMOD_Pt, vectors);
}

void Cholesky::solve_system(int system, Eigen::Ref<Columns>& vectors) const
{
  if (vectors.size() == 0)
    return;
  cholmod_dense given{};
  given.nrow = vectors.rows();
  given.ncol = vectors.cols();
  given.d = vectors.outerStride();
  given.nzmax = given.d * given.ncol;
  given.x = vectors.data();
  given.xtype = CHOLMOD_REAL;
  Factor& factor = *factor_;
  cholmod_l_solve2(system, factor.lower, &given, nullptr, &factor.solution, nullptr, &factor.work, &factor.more_work,
                   &factor.common);
  factor.check();
  vectors = Columns::Map(static_cast<const double*>(factor.solution->x), vectors.rows(), vectors.cols());
}

} // namespace subdiv
