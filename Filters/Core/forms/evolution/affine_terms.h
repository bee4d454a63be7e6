#pragma once

#include "forms/assemble.h"

namespace subdiv {

/// Whether an integral is affine in trial() and rate_of(), with factors that never change, and requires nothing of
/// them.
bool has_constant_matrices(const Integral& integral);

/// Such integrals, as matrices that are assembled once. Their load is assembled again only when time has changed it.
class AffineTerms
{
public:
  /// Maps given() and parameter() to their places in the bindings.
  using Binder = std::function<Form(Form)>;

  /// Keeps a reference to `space`. `pattern` is its sparsity.
  AffineTerms(const Space& space, const Form& form, const Binder& bind, Quadrature quadrature, int fields,
              const std::shared_ptr<const RunPattern>& pattern, const Bindings& bindings, Context& context);

  void add_residual(const Vector& state, const Vector& rate, const Bindings& bindings, Vector& residual,
                    Context& context);
  void add_tangent(double shift, BlockMatrix& tangent) const;

private:
  BlockMatrix stiffness_, mass_;
  Vector constant_load_, varying_load_;
  Assembler varying_;
  /// The largest parts of the varying integrals that depend on the time alone.
  std::vector<Expression> signals_;
  /// Their values, and then the parameters, for `varying_load_`.
  std::optional<std::vector<double>> signal_values_;
};

} // namespace subdiv
