#include "forms/assemble.h"

#include "forms/element_kernels.h"
#include "forms/scatter.h"
#include "forms/sweep.h"
#include "space/sparsity.h"

namespace subdiv {
namespace {

/// A form as the factors that the kernels take: four for the matrix, if there is one, and then those of the loads.
struct Factors
{
  struct LoadTerm
  {
    int load, derivative, result;
  };

  Factors(const Surface& surface, const Form& form, bool with_matrix) : matrix(with_matrix), loads(size_of(form.loads))
  {
    const Variables variables(surface);
    if (matrix)
      results = {form.diffusion * variables.metric(0), form.diffusion * variables.metric(1),
                 form.diffusion * variables.metric(2), form.reaction * variables.weight()};
    for (int load = 0; load < loads; ++load) {
      const auto add = [&](int derivative, const Expression& factor) {
        load_terms.push_back({load, derivative, size_of(results)});
        results.push_back(factor * variables.weight());
      };
      const VectorExpression& flux = form.loads[load].flux;
      add(d0, form.loads[load].value);
      if (std::any_of(flux.begin(), flux.end(), [](const Expression& part) { return part.constant() != 0.0; })) {
        add(du, dot(flux, variables.dual(0)));
        add(dv, dot(flux, variables.dual(1)));
      }
    }
  }

  bool matrix;
  int loads;
  std::vector<Expression> results;
  std::vector<LoadTerm> load_terms;
};

/// Sums the matrices and loads of pieces up to their elements, and hands those on.
class AssemblingSweep final : public Sweep
{
public:
  using AddMatrix = std::function<void(const double*, Span)>;

  AssemblingSweep(const Space& space, const Factors& factors, const Integration& integration, Sampling::Kind kind,
                  AddMatrix add_matrix, std::vector<Vector>& loads)
      : Sweep(space, factors.results, integration, kind), factors_(factors), add_matrix_(std::move(add_matrix)),
        loads_(loads)
  {
  }

private:
  /// A patch's matrix, and a row for each load.
  struct Frame
  {
    Index size = 0;
    Buffer<double> matrix, loads;
  };

  void consume(const std::vector<Step>& steps, const Batch& batch) override
  {
    for (const Step& step : steps) {
      switch (step.kind) {
      case Step::Kind::divide:
        clear(push(step.number));
        break;
      case Step::Kind::piece:
        integrate_piece(*step.table, batch, step.number);
        break;
      case Step::Kind::lift:
        lift(*step.weights);
        break;
      case Step::Kind::finish:
        finish(space_.dofs(step.number));
        break;
      }
    }
  }

  Frame& push(Index size)
  {
    if (depth_ == size_of(frames_))
      frames_.emplace_back();
    Frame& frame = frames_[depth_++];
    frame.size = size;
    if (const std::size_t area = std::size_t{1} * padded(size) * padded(size);
        factors_.matrix && frame.matrix.size() < area) {
      frame.matrix.resize(area);
      scratch_.resize(std::max(scratch_.size(), 2 * area));
    }
    frame.loads.resize(factors_.loads * padded(size));
    return frame;
  }

  void clear(Frame& frame) const
  {
    std::fill(frame.loads.begin(), frame.loads.end(), 0.0);
    if (factors_.matrix)
      std::fill_n(frame.matrix.begin(), frame.size * padded(frame.size), 0.0);
  }

  void integrate_piece(const Table& table, const Batch& batch, int lane)
  {
    Frame& frame = push(table.nodes());
    for (const Factors::LoadTerm& term : factors_.load_terms)
      piece_load(table, term.derivative, batch.result(term.result, lane), &frame.loads[term.load * padded(frame.size)]);
    if (!factors_.matrix)
      return;
    const MatrixFactors factors{batch.result(0, lane), batch.result(1, lane), batch.result(2, lane),
                                batch.result(3, lane)};
    if (&table == &plain_table_)
      tile_matrix(table, batch.line(), factors, frame.matrix.data());
    else
      piece_matrix(table, factors, frame.matrix.data());
  }

  void lift(const SparseRows& weights)
  {
    const Frame& child = frames_[--depth_];
    Frame& parent = frames_[depth_ - 1];
    if (factors_.matrix)
      lift_matrix(weights, child.matrix.data(), parent.size, scratch_.data(), parent.matrix.data());
    for (int load = 0; load < factors_.loads; ++load)
      for (Index node = 0; node < child.size; ++node) {
        const double share = child.loads[load * padded(child.size) + node];
        double* sums = &parent.loads[load * padded(parent.size)];
        weights.for_row(node, [&](Index column, double weight) { sums[column] += weight * share; });
      }
  }

  void finish(Span dofs)
  {
    const Frame& frame = frames_[--depth_];
    if (factors_.matrix)
      add_matrix_(frame.matrix.data(), dofs);
    for (int load = 0; load < factors_.loads; ++load)
      for (Index node = 0; node < dofs.size(); ++node)
        loads_[load][dofs[node]] += frame.loads[load * padded(frame.size) + node];
  }

  const Factors& factors_;
  AddMatrix add_matrix_;
  std::vector<Vector>& loads_;
  std::vector<Frame> frames_;
  Index depth_ = 0;
  Buffer<double> scratch_;
};

std::vector<Vector> zero_loads(const Form& form, const Space& space, Context& context)
{
  std::vector<Vector> loads(form.loads.size());
  for (Vector& load : loads) {
    load.resize(space.dof_count());
    context.for_ranges(space.dof_count(), 65536,
                       [&](Index begin, Index end, int) { load.segment(begin, end - begin).setZero(); });
  }
  return loads;
}

} // namespace

Assembled<RunMatrix> assemble(const Space& space, std::shared_ptr<const RunPattern> pattern, const Form& form,
                              const Integration& integration, Context& context)
{
  const Factors factors(space.surface(), form, pattern != nullptr);
  RunMatrix matrix = pattern ? zero_matrix(std::move(pattern), context) : RunMatrix{};
  std::vector<Vector> loads = zero_loads(form, space, context);
  Sweeps<AssemblingSweep> sweeps(context.threads(), [&] {
    return std::make_unique<AssemblingSweep>(
        space, factors, integration, Sampling::Kind::gauss,
        [&](const double* local, Span dofs) { scatter(local, dofs, matrix); }, loads);
  });

  const Index count = space.element_count();
  const Index grain = count > 100000 ? 1024 : count > 4000 ? 256 : 16;
  const auto visit = [&](Index range, int worker) {
    sweeps[worker].visit_elements(range * grain, std::min((range + 1) * grain, count));
  };
  if (context.threads() == 1) {
    for (Index range = 0; range * grain < count; ++range) {
      visit(range, 0);
      context.progress(1.0 * range * grain / count);
    }
  } else {
    double done = 0;
    for (const std::vector<Index>& group : independent_ranges(space, grain, context)) {
      context.for_ranges(size_of(group), 1, [&](Index member, Index, int worker) { visit(group[member], worker); });
      done += size_of(group) * grain;
      context.progress(done / count);
    }
  }
  return {std::move(matrix), std::move(loads), sweeps.ranges()};
}

Assembled<Entries> assemble_sides(const Space& space, const std::vector<BorderSide>& sides, const Form& form,
                                  Integration integration)
{
  integration.quadrature.gauss_points = std::max(integration.quadrature.gauss_points, 4);
  const Factors factors(space.surface(), form, form.reaction.constant() != 0.0);
  std::vector<Entries::Entry> entries;
  const auto add_entries = [&](const double* local, Span dofs) {
    for (Index row = 0; row < dofs.size(); ++row)
      for (Index column = 0; column < dofs.size(); ++column)
        if (const double value = local[row * padded(dofs.size()) + column]; value != 0)
          entries.push_back({dofs[row], dofs[column], value});
  };
  Context serial;
  std::vector<Vector> loads = zero_loads(form, space, serial);
  AssemblingSweep sweep(space, factors, integration, Sampling::Kind::gauss_side, add_entries, loads);
  sweep.visit_sides(sides);
  return {Entries(std::move(entries)), std::move(loads), sweep.ranges()};
}

} // namespace subdiv
