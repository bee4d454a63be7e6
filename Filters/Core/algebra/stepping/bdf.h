#pragma once

#include "algebra/stepping/implicit_system.h"

#include <exception>

namespace subdiv {

/// Backward differentiation formulas of order 1 to 5 with error control, by SUNDIALS' IDA, from time 0 on.
/// IDA keeps the system's factors for as long as its Newton iteration converges with them.
class Bdf
{
public:
  struct Options
  {
    double first_step, longest_step;
    /// Gives the error that is allowed in each unknown, from the state before each step.
    std::function<Vector(const Vector& state)> tolerances;
    /// 1 for each unknown whose error is tested, and 0 for the others.
    Vector tested;
  };

  /// Keeps a reference to `system`. The state and the rate of `start` must satisfy it.
  Bdf(ImplicitSystem& system, const Instant& start, Options options);
  ~Bdf();

  /// Takes one step, to `stop` at most. Returns false if no step succeeds. After that, or an exception of the system,
  /// only the functions below may be called.
  bool step(double stop, Context& context);

  /// The end of the last step.
  const Instant& now() const { return now_; }
  /// Within the last step.
  Instant at(double time) const;
  long newton_iterations() const;
  /// The last correction of Newton's method, over the tolerances.
  Vector last_correction() const { return correction_.cwiseQuotient(tolerances_); }
  /// What the system last said against a trial state of this step, if anything.
  const std::string& objection() const { return objection_; }

private:
  struct Sundials;

  ImplicitSystem& system_;
  Options options_;
  Instant now_;
  Vector tolerances_, correction_;
  std::string objection_;
  Context* context_ = nullptr;
  std::exception_ptr thrown_;
  std::unique_ptr<Sundials> sundials_;
};

} // namespace subdiv
