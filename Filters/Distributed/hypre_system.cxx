#include "Distributed/hypre_system.h"

#include <HYPRE.h>
#include <HYPRE_IJ_mv.h>
#include <HYPRE_parcsr_ls.h>
#include <_hypre_parcsr_mv.h>

#include <numeric>
#include <optional>

namespace subdiv::distributed {
namespace {

using SolverHandle = std::unique_ptr<hypre_Solver_struct, HYPRE_Int (*)(HYPRE_Solver)>;

/// hypre keeps one error flag for all its calls.
void check_hypre()
{
  const HYPRE_Int status = HYPRE_GetError();
  HYPRE_ClearAllErrors();
  if ((status & HYPRE_ERROR_MEMORY) != 0)
    throw std::bad_alloc();
  if (status != 0)
    throw NotDistributable(text("hypre failed with status ", status));
}

template <class Object, class Owner>
Object object_of(HYPRE_Int (*get)(Owner, void**), Owner owner)
{
  void* object = nullptr;
  get(owner, &object);
  return static_cast<Object>(object);
}

Eigen::Map<Vector> values_of(HYPRE_ParVector vector)
{
  const hypre_Vector* own = hypre_ParVectorLocalVector(vector);
  return {hypre_VectorData(own), hypre_VectorSize(own)};
}

/// The rows that a rank owns, with the other ranks' parts added, and columns that count across the communicator.
class OwnedRows
{
public:
  OwnedRows(const RunMatrix& interior, const Entries& boundary, const Halo& halo) : interior_(interior)
  {
    std::vector<Index> all(interior.size());
    std::iota(all.begin(), all.end(), 0);
    const std::vector<std::int64_t> numbers = halo.number(all);
    numbers_.assign(numbers.begin(), numbers.end());

    std::vector<std::vector<Term>> outgoing(halo.communicator().size());
    const auto send = [&](Index row, Index column, double value) {
      outgoing[halo.owner(row)].push_back({numbers_[row], numbers_[column], value});
    };
    for (const Index row : halo.shared())
      if (!halo.owns(row))
        interior_.for_row(row, [&](Index column, double value) { send(row, column, value); });
    for (const Entries::Entry& entry : boundary)
      send(entry.row, entry.column, entry.value);
    for (const std::vector<Term>& terms : halo.communicator().deliver(outgoing))
      added_.insert(added_.end(), terms.begin(), terms.end());
    std::stable_sort(added_.begin(), added_.end(), [](const Term& a, const Term& b) { return a.row < b.row; });
  }

  /// Appends a row to `columns` and `values`, and returns its length.
  HYPRE_Int append(Index row)
  {
    const auto start = static_cast<std::ptrdiff_t>(columns.size());
    interior_.for_row(row, [&](Index column, double value) {
      columns.push_back(numbers_[column]);
      values.push_back(value);
    });
    auto term =
        std::partition_point(added_.begin(), added_.end(), [&](const Term& at) { return at.row < numbers_[row]; });
    for (; term != added_.end() && term->row == numbers_[row]; ++term) {
      const auto place = std::find(columns.begin() + start, columns.end(), term->column) - columns.begin();
      if (place == size_of(columns)) {
        columns.push_back(term->column);
        values.push_back(0);
      }
      values[place] += term->value;
    }
    return static_cast<HYPRE_Int>(size_of(columns) - start);
  }

  void clear()
  {
    columns.clear();
    values.clear();
  }

  std::vector<HYPRE_BigInt> columns;
  std::vector<double> values;

private:
  struct Term
  {
    HYPRE_BigInt row, column;
    double value;
  };

  const RunMatrix& interior_;
  std::vector<HYPRE_BigInt> numbers_;
  std::vector<Term> added_;
};

} // namespace

void HypreSystem::Destroy::operator()(HYPRE_IJMatrix matrix) const
{
  HYPRE_IJMatrixDestroy(matrix);
}

void HypreSystem::Destroy::operator()(HYPRE_IJVector vector) const
{
  HYPRE_IJVectorDestroy(vector);
}

void HypreSystem::require_indices_fit(double dofs)
{
  constexpr HYPRE_BigInt most = std::numeric_limits<HYPRE_BigInt>::max();
  if (dofs > static_cast<double>(most))
    throw LimitError(text("This build of hypre counts at most ", most, " unknowns, and the problem has about ", dofs,
                          ". Lower Levels, or build with a hypre that has 64-bit indices."));
}

HypreSystem::HypreSystem(const RunMatrix& interior, const Entries& boundary, const Halo& halo, Context& context)
    : halo_(halo), size_(interior.size())
{
  [[maybe_unused]] static const HYPRE_Int started = HYPRE_Init();
  HYPRE_ClearAllErrors();
  require_indices_fit(static_cast<double>(halo.dof_count()));
  for (Index dof = 0; dof < size_; ++dof)
    if (halo.owns(dof))
      owned_.push_back(dof);
  fill(interior, boundary, context);
}

void HypreSystem::fill(const RunMatrix& interior, const Entries& boundary, Context& context)
{
  const Communicator& communicator = halo_.communicator();
  const Index count = size_of(owned_);
  const auto first = static_cast<HYPRE_BigInt>(communicator.sum_before(count));
  const HYPRE_BigInt last = first + count - 1;
  OwnedRows rows(interior, boundary, halo_);

  // Told the exact lengths, hypre writes the rows in place, without a second copy.
  std::vector<HYPRE_Int> inside(count + 1), outside(count + 1);
  double entries = 0;
  for (Index row = 0; row < count; ++row, rows.clear()) {
    const HYPRE_Int length = rows.append(owned_[row]);
    inside[row] = static_cast<HYPRE_Int>(std::count_if(rows.columns.begin(), rows.columns.end(),
                                                       [&](HYPRE_BigInt at) { return at >= first && at <= last; }));
    outside[row] = length - inside[row];
    entries += length;
  }
  if (entries > std::numeric_limits<HYPRE_Int>::max())
    throw LimitError("One rank's part of the matrix has more entries than hypre can count. Use more ranks.");
  // hypre aborts if it runs out.
  require_memory(communicator.sum_on_machine(12 * entries + 64.0 * count), "The distributed matrix",
                 "Lower Levels, or use more machines.");

  communicator.roll_call();
  HYPRE_IJMatrix matrix = nullptr;
  HYPRE_IJMatrixCreate(communicator.handle(), first, last, first, last, &matrix);
  matrix_.reset(matrix);
  HYPRE_IJMatrixSetObjectType(matrix, HYPRE_PARCSR);
  HYPRE_IJMatrixSetDiagOffdSizes(matrix, inside.data(), outside.data());
  HYPRE_IJMatrixInitialize(matrix);
  constexpr Index batch = 256;
  std::array<HYPRE_Int, batch> lengths{};
  std::array<HYPRE_BigInt, batch> numbers{};
  for (Index begin = 0; begin < count; begin += batch, rows.clear()) {
    const Index size = std::min(batch, count - begin);
    for (Index row = 0; row < size; ++row) {
      lengths[row] = rows.append(owned_[begin + row]);
      numbers[row] = first + begin + row;
    }
    HYPRE_IJMatrixSetValues(matrix, size, lengths.data(), numbers.data(), rows.columns.data(), rows.values.data());
    context.poll();
  }

  communicator.roll_call();
  HYPRE_IJMatrixAssemble(matrix);
  for (auto* handle : {&load_, &solution_}) {
    HYPRE_IJVector vector = nullptr;
    HYPRE_IJVectorCreate(communicator.handle(), first, last, &vector);
    handle->reset(vector);
    HYPRE_IJVectorSetObjectType(vector, HYPRE_PARCSR);
    HYPRE_IJVectorInitialize(vector);
    HYPRE_IJVectorAssemble(vector);
  }
  check_hypre();
}

void HypreSystem::spread(const double* owned, Vector& all) const
{
  all.setZero(size_);
  for (const Index dof : owned_)
    all[dof] = *owned++;
}

/// One run of conjugate gradients.
struct HypreSystem::Run
{
  explicit Run(const HypreSystem& of)
      : system(of), matrix(object_of<HYPRE_ParCSRMatrix>(HYPRE_IJMatrixGetObject, of.matrix_.get())),
        load(object_of<HYPRE_ParVector>(HYPRE_IJVectorGetObject, of.load_.get())),
        solution(object_of<HYPRE_ParVector>(HYPRE_IJVectorGetObject, of.solution_.get()))
  {
  }

  static HYPRE_Int set_up(HYPRE_Solver, HYPRE_ParCSRMatrix, HYPRE_ParVector, HYPRE_ParVector) { return 0; }

  /// No exception may pass through hypre. A result of 0 ends the iteration, on all ranks at once.
  static HYPRE_Int precondition(HYPRE_Solver data, HYPRE_ParCSRMatrix, HYPRE_ParVector from, HYPRE_ParVector to)
  {
    auto& self = *reinterpret_cast<Run*>(data);
    // hypre starts with the load itself, for the scale of a relative tolerance. Ours is absolute, so any will do.
    if (from == self.load) {
      values_of(to) = values_of(from);
      return 0;
    }
    try {
      if (!self.failure)
        self.system.halo_.communicator().together([&] {
          self.system.spread(values_of(from).data(), self.residual);
          self.preconditioner(self.residual, self.preconditioned);
          values_of(to) = self.preconditioned(self.system.owned_);
          self.error = self.system.halo_.communicator().sum(values_of(to).dot(values_of(from)));
        });
    } catch (...) {
      self.failure = std::current_exception();
    }
    if (self.failure)
      values_of(to).setZero();
    return 0;
  }

  Convergence run(Vector& vector, HYPRE_PtrToParSolverFcn apply, HYPRE_PtrToParSolverFcn prepare, HYPRE_Solver data,
                  double tolerance, int most_iterations)
  {
    const Communicator& communicator = system.halo_.communicator();
    system.halo_.accumulate(vector);
    values_of(load) = vector(system.owned_);
    values_of(solution).setZero();
    // hypre returns at once if the load is 0, or is not finite.
    if (error)
      error = communicator.sum(values_of(load).squaredNorm());

    communicator.roll_call();
    HYPRE_Solver solver = nullptr;
    HYPRE_ParCSRPCGCreate(communicator.handle(), &solver);
    const SolverHandle handle(solver, HYPRE_ParCSRPCGDestroy);
    HYPRE_ParCSRPCGSetTol(solver, 0);
    HYPRE_ParCSRPCGSetAbsoluteTol(solver, tolerance);
    HYPRE_ParCSRPCGSetMaxIter(solver, most_iterations);
    HYPRE_ParCSRPCGSetPrecond(solver, apply, prepare, data);
    HYPRE_ParCSRPCGSetup(solver, matrix, load, solution);
    HYPRE_ParCSRPCGSolve(solver, matrix, load, solution);
    HYPRE_Int iterations = 0, converged = 0;
    HYPRE_ParCSRPCGGetNumIterations(solver, &iterations);
    HYPRE_PCGGetConverged(solver, &converged);
    // The residual tells the caller of any breakdown.
    HYPRE_ClearAllErrors();
    if (failure)
      std::rethrow_exception(failure);

    system.spread(values_of(solution).data(), vector);
    system.halo_.accumulate(vector);
    return {static_cast<int>(iterations), error ? std::sqrt(std::abs(*error)) : converged != 0 ? tolerance : HUGE_VAL};
  }

  const HypreSystem& system;
  HYPRE_ParCSRMatrix matrix;
  HYPRE_ParVector load, solution;
  LinearMap preconditioner;
  Vector residual, preconditioned;
  /// The square of the last estimate by our own preconditioner.
  std::optional<double> error;
  std::exception_ptr failure;
};

Convergence HypreSystem::solve(Vector& vector, const LinearMap& preconditioner, double tolerance, int most_iterations)
{
  Run iteration(*this);
  iteration.preconditioner = preconditioner;
  iteration.error = 0;
  return iteration.run(vector, Run::precondition, Run::set_up, reinterpret_cast<HYPRE_Solver>(&iteration), tolerance,
                       most_iterations);
}

Convergence HypreSystem::solve_algebraically(Vector& vector, double tolerance, int most_iterations)
{
  HYPRE_Solver multigrid = nullptr;
  HYPRE_BoomerAMGCreate(&multigrid);
  const SolverHandle handle(multigrid, HYPRE_BoomerAMGDestroy);
  HYPRE_BoomerAMGSetTol(multigrid, 0);
  HYPRE_BoomerAMGSetMaxIter(multigrid, 1);
  return Run(*this).run(vector, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup, multigrid, tolerance, most_iterations);
}

} // namespace subdiv::distributed
