#pragma once

#include "forms/element_kernels.h"
#include "forms/samples.h"
#include "forms/switch_probe.h"

#include <map>

namespace subdiv {

/// What Sweep is to faces, for edges and points: it evaluates formulas and the functions of a space at their samples.
class SampleWalk
{
public:
  /// Gets a run, the DOFs of its sides one after the other, their functions, and the results of the formulas.
  using Consume = std::function<void(const SampleRun&, Span, const JetRows&, const PointResults&)>;

  /// Keeps references to all its arguments.
  SampleWalk(const Space& space, const Domain& domain, const Formulas& formulas, const Bindings& bindings);

  void visit(Quadrature quadrature, Context& context, const Consume& consume);
  const std::vector<Range>& ranges() const { return batch_.ranges(); }

private:
  const Matrix& basis_at(const Patch& patch, const Sample& sample);
  /// Fills the batch, the DOFs and their jets.
  void read(const SampleRun& run);
  Rule cut(const SampleRun& probes, int gauss_points);
  /// `first_dof` is the place of the side's DOFs among those of the run.
  void evaluate_side(const SampleRun& run, int side, Index first_dof);
  void measure_side(const SampleRun& run, int side);

  const Space& space_;
  const Domain& domain_;
  const Bindings& bindings_;
  Batch batch_;
  std::optional<SwitchProbe> probe_;
  std::vector<Index> dofs_;
  Buffer<double> jets_;
  /// Most elements along edges have the same few patches and points.
  std::map<std::tuple<const Patch*, Index, double, double, double>, Matrix> bases_;
};

} // namespace subdiv
