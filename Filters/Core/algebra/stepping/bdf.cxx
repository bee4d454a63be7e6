#include "algebra/stepping/bdf.h"

#include "base/errors.h"

// From version 7 on, SUNDIALS' headers include MPI's, whose C++ bindings would have to be linked.
#define OMPI_SKIP_MPICXX 1
#define MPICH_SKIP_MPICXX 1
#include <ida/ida.h>
#include <nvector/nvector_serial.h>

#include <utility>

namespace subdiv {

/// IDA's objects, and the functions that it calls back.
struct Bdf::Sundials
{
  SUNContext context = nullptr;
  void* ida = nullptr;
  N_Vector state = nullptr, rate = nullptr;
  /// Both are empty shells: the system has the matrix, and solves with it.
  SUNMatrix matrix = nullptr;
  SUNLinearSolver solver = nullptr;

  Sundials() = default;
  Sundials(const Sundials&) = delete;
  Sundials& operator=(const Sundials&) = delete;
  ~Sundials()
  {
    IDAFree(&ida);
    SUNLinSolFreeEmpty(solver);
    SUNMatFreeEmpty(matrix);
    N_VDestroy(state);
    N_VDestroy(rate);
    if (context)
      SUNContext_Free(&context);
  }

  /// Makes the context and IDA, neither of which prints its errors.
  void open()
  {
#if SUNDIALS_VERSION_MAJOR >= 7
    check(SUNContext_Create(SUN_COMM_NULL, &context));
    check(SUNContext_ClearErrHandlers(context));
    ida = made(IDACreate(context));
#else
    check(SUNContext_Create(nullptr, &context));
    ida = made(IDACreate(context));
    check(IDASetErrFile(ida, nullptr));
#endif
  }

  static void check(int status)
  {
    if (status == IDA_MEM_FAIL)
      throw std::bad_alloc();
    if (status < 0)
      throw SolverError(text("SUNDIALS failed with status ", status, "."));
  }
  template <class Pointer>
  static Pointer made(Pointer pointer)
  {
    if (!pointer)
      throw std::bad_alloc();
    return pointer;
  }
  static Eigen::Map<Vector> view(N_Vector vector)
  {
    return {N_VGetArrayPointer(vector), N_VGetLength(vector)};
  }

  /// No exception may pass through C. IDA takes 1 for "try a shorter step", and -1 for "stop".
  template <class Work>
  static int guarded(void* owner, const Work& work)
  {
    Bdf& bdf = *static_cast<Bdf*>(owner);
    try {
      return work(bdf) ? 0 : 1;
    } catch (const InputError& error) {
      bdf.objection_ = error.what();
      return 1;
    } catch (const SolverError& error) {
      bdf.objection_ = error.what();
      return 1;
    } catch (...) {
      bdf.thrown_ = std::current_exception();
      return -1;
    }
  }

  static int residual(double time, N_Vector state, N_Vector rate, N_Vector result, void* owner)
  {
    return guarded(owner, [&](Bdf& bdf) {
      view(result) = bdf.system_.residual({time, view(state), view(rate)}, *bdf.context_);
      if (view(result).allFinite())
        return true;
      bdf.correction_ = view(result).array().isFinite().select(0, Vector::Constant(view(result).size(), HUGE_VAL));
      return false;
    });
  }

  static int linearise(double time, double shift, N_Vector state, N_Vector rate, N_Vector /*residual*/,
                       SUNMatrix /*matrix*/, void* owner, N_Vector /*spare*/, N_Vector /*spare*/, N_Vector /*spare*/)
  {
    return guarded(owner, [&](Bdf& bdf) {
      bdf.system_.linearise({time, view(state), view(rate)}, shift, *bdf.context_);
      return true;
    });
  }

  static int solve(SUNLinearSolver solver, SUNMatrix /*matrix*/, N_Vector solution, N_Vector load, double /*tolerance*/)
  {
    return guarded(solver->content, [&](Bdf& bdf) {
      view(solution) = bdf.correction_ = bdf.system_.solve(view(load), *bdf.context_);
      return bdf.correction_.allFinite();
    });
  }

  static int weigh(N_Vector state, N_Vector weights, void* owner)
  {
    return guarded(owner, [&](Bdf& bdf) {
      bdf.tolerances_ = bdf.options_.tolerances(view(state));
      view(weights) = bdf.tolerances_.cwiseInverse();
      return true;
    });
  }
};

Bdf::Bdf(ImplicitSystem& system, const Instant& start, Options options)
    : system_(system), options_(std::move(options)), now_{0, start.state, start.rate},
      tolerances_(Vector::Ones(start.state.size())), correction_(Vector::Zero(start.state.size())),
      sundials_(std::make_unique<Sundials>())
{
  Sundials& own = *sundials_;
  own.open();
  own.state = Sundials::made(N_VNew_Serial(start.state.size(), own.context));
  own.rate = Sundials::made(N_VClone(own.state));
  Sundials::view(own.state) = start.state;
  Sundials::view(own.rate) = start.rate;
  Sundials::check(IDAInit(own.ida, Sundials::residual, 0, own.state, own.rate));
  Sundials::check(IDASetUserData(own.ida, this));
  Sundials::check(IDAWFtolerances(own.ida, Sundials::weigh));

  own.matrix = Sundials::made(SUNMatNewEmpty(own.context));
  own.matrix->ops->getid = [](SUNMatrix) { return SUNMATRIX_CUSTOM; };
  own.matrix->ops->zero = [](SUNMatrix) { return 0; };
  own.solver = Sundials::made(SUNLinSolNewEmpty(own.context));
  own.solver->content = this;
  own.solver->ops->gettype = [](SUNLinearSolver) { return SUNLINEARSOLVER_DIRECT; };
  own.solver->ops->solve = Sundials::solve;
  Sundials::check(IDASetLinearSolver(own.ida, own.solver, own.matrix));
  Sundials::check(IDASetJacFn(own.ida, Sundials::linearise));

  // IDA copies this vector.
  Sundials::view(own.rate) = options_.tested;
  Sundials::check(IDASetId(own.ida, own.rate));
  Sundials::check(IDASetSuppressAlg(own.ida, options_.tested.minCoeff() == 0 ? SUNTRUE : SUNFALSE));
  Sundials::check(IDASetInitStep(own.ida, options_.first_step));
  Sundials::check(IDASetMaxStep(own.ida, options_.longest_step));
  // Each failure divides the step by 4, and a kink in time can take it down to rounding.
  constexpr int most_failures = 30;
  Sundials::check(IDASetMaxErrTestFails(own.ida, most_failures));
  Sundials::check(IDASetMaxConvFails(own.ida, most_failures));
}

Bdf::~Bdf() = default;

bool Bdf::step(double stop, Context& context)
{
  Sundials& own = *sundials_;
  context_ = &context;
  objection_.clear();
  Sundials::check(IDASetStopTime(own.ida, stop));
  double time = 0;
  const int status = IDASolve(own.ida, stop, &time, own.state, own.rate, IDA_ONE_STEP);
  if (thrown_)
    std::rethrow_exception(std::exchange(thrown_, nullptr));
  if (status == IDA_MEM_FAIL)
    throw std::bad_alloc();
  if (status < 0)
    return false;
  now_ = {time, Sundials::view(own.state), Sundials::view(own.rate)};
  return true;
}

Instant Bdf::at(double time) const
{
  const Sundials& own = *sundials_;
  Sundials::check(IDAGetDky(own.ida, time, 0, own.state));
  Sundials::check(IDAGetDky(own.ida, time, 1, own.rate));
  return {time, Sundials::view(own.state), Sundials::view(own.rate)};
}

long Bdf::newton_iterations() const
{
  long count = 0;
  IDAGetNumNonlinSolvIters(sundials_->ida, &count);
  return count;
}

} // namespace subdiv
