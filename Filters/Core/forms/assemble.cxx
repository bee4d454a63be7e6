#include "forms/assemble.h"

#include "expression/rewrite.h"
#include "forms/local_system.h"
#include "forms/sample_walk.h"
#include "forms/sweep.h"
#include "space/sparsity.h"

namespace subdiv {

/// Terms, and the program that computes their factors.
struct CompiledTerms
{
  CompiledTerms(const std::vector<Integral>& integrals, bool with_matrix, std::vector<Requirement> requirements)
      : terms(integrals, with_matrix), formulas(terms.factors, with_own(std::move(requirements), integrals))
  {
  }

  static std::vector<Requirement> with_own(std::vector<Requirement> all, const std::vector<Integral>& integrals)
  {
    for (const Integral& integral : integrals)
      all.insert(all.end(), integral.requirements.begin(), integral.requirements.end());
    return all;
  }

  Terms terms;
  Formulas formulas;
};

namespace {

/// How many derivatives of the space's functions some terms read.
int jet_rows_of(const Terms& terms)
{
  int last = d0;
  for (const Terms::Block& block : terms.blocks)
    for (const Terms::Product& product : block.products)
      last = std::max({last, product.test, product.trial});
  for (const Terms::Load& load : terms.loads)
    for (const Terms::Product& product : load.products)
      last = std::max(last, product.test);
  // The kernels of a tile's matrix read three or all six.
  return terms.blocks.empty() ? last + 1 : last < duu ? duu : derivative_count;
}

/// Sums the systems of pieces up to their elements, and hands those to `take`.
template <class Take>
class AssemblingSweep final : public Sweep
{
public:
  AssemblingSweep(const Space& space, const CompiledTerms& compiled, Quadrature quadrature, const Bindings& bindings,
                  const Take& take)
      : Sweep(space, compiled.formulas, quadrature, bindings, jet_rows_of(compiled.terms)), terms_(compiled.terms),
        take_(take)
  {
  }

private:
  void divide(Index size) override { push().clear(size); }

  void piece(const JetRows& jets, const PointResults& results, bool adds) override
  {
    (adds ? stack_[depth_ - 1] : push()).integrate(jets, results, adds);
  }

  void lift(const SparseRows& weights) override
  {
    --depth_;
    stack_[depth_ - 1].lift(stack_[depth_], weights);
  }

  LocalSystem& push()
  {
    if (depth_ == size_of(stack_))
      stack_.emplace_back(terms_);
    return stack_[depth_++];
  }

  void finish(Index element) override { take_(element, stack_[--depth_]); }

  const Terms& terms_;
  const Take& take_;
  std::vector<LocalSystem> stack_;
  Index depth_ = 0;
};

std::vector<Range> add_faces(const Space& space, const CompiledTerms& compiled, Quadrature quadrature,
                             const Bindings& bindings, Assembled& whole, Context& context)
{
  const auto add = [&](Index element, LocalSystem& local) { local.add_to(space.dofs(element), whole); };
  using Adding = AssemblingSweep<decltype(add)>;
  Sweeps<Adding> sweeps(context.threads(),
                        [&] { return std::make_unique<Adding>(space, compiled, quadrature, bindings, add); });
  const Index count = space.element_count();
  const Index grain = count > 100000 ? 1024 : count > 4000 ? 256 : 16;
  const std::vector<Index> order = coherent_order(space);
  const auto visit = [&](Index range, int worker) {
    sweeps[worker].visit_elements(range * grain, std::min((range + 1) * grain, count), order);
  };
  if (context.threads() == 1) {
    for (Index range = 0; range * grain < count; ++range) {
      visit(range, 0);
      context.progress(1.0 * range * grain / count);
    }
  } else {
    double done = 0;
    for (const std::vector<Index>& group : independent_ranges(space, order, grain, context)) {
      context.for_ranges(size_of(group), 1, [&](Index member, Index, int worker) { visit(group[member], worker); });
      done += size_of(group) * grain;
      context.progress(done / count);
    }
  }
  return sweeps.report(context);
}

/// `entries` has a list for each block.
std::vector<Range> add_samples(const Space& space, const Domain& domain, const CompiledTerms& compiled,
                               Quadrature quadrature, const Bindings& bindings, Assembled& whole,
                               std::vector<std::vector<Entries::Entry>>& entries, Context& context)
{
  LocalSystem local(compiled.terms);
  SampleWalk walk(space, domain, compiled.formulas, bindings);
  walk.visit(quadrature, context, [&](const SampleRun&, Span dofs, const JetRows& jets, const PointResults& factors) {
    local.integrate(jets, factors);
    local.add_loads(dofs, whole.loads);
    local.give_blocks([&](int test_field, int trial_field, const double* matrix) {
      for (Index row = 0; row < dofs.size(); ++row)
        for (Index column = 0; column < dofs.size(); ++column)
          if (const double value = matrix[row * padded(dofs.size()) + column]; value != 0)
            entries[test_field * whole.matrix.fields + trial_field].push_back({dofs[row], dofs[column], value});
    });
  });
  return walk.ranges();
}

} // namespace

struct Assembler::Part
{
  std::vector<Integral> integrals;
  /// Without the matrix and with it, once they are needed.
  std::array<std::optional<CompiledTerms>, 2> compiled = {};

  bool is_on_faces() const { return std::holds_alternative<Faces>(integrals[0].domain); }
};

Vector Assembled::load() const
{
  Vector stacked(size_of(loads) * matrix.field_size);
  for (Index field = 0; field < size_of(loads); ++field)
    stacked.segment(field * matrix.field_size, matrix.field_size) = loads[field];
  return stacked;
}

Assembler::Assembler(const Space& space, const Form& form, Quadrature quadrature, std::vector<Requirement> requirements,
                     int fields, std::shared_ptr<const RunPattern> pattern)
    : space_(space), quadrature_(quadrature), requirements_(std::move(requirements)), trial_fields_(fields),
      test_fields_(fields), pattern_(std::move(pattern))
{
  for (const Integral& integral : form.integrals) {
    for (const int index : integral.integrand.variables()) {
      const Symbol symbol = Symbol::of(index);
      symbol.require_side_in(std::holds_alternative<InteriorEdges>(integral.domain) ? 2 : 1);
      if (symbol.kind == Symbol::Kind::trial)
        trial_fields_ = std::max(trial_fields_, symbol.number + 1);
      if (symbol.kind == Symbol::Kind::trial || symbol.kind == Symbol::Kind::test)
        test_fields_ = std::max(test_fields_, symbol.number + 1);
    }
    if (!std::holds_alternative<Faces>(integral.domain))
      parts_.push_back({{integral}});
    else if (parts_.empty() || !parts_[0].is_on_faces())
      parts_.insert(parts_.begin(), {{integral}});
    else
      parts_[0].integrals.push_back(integral);
  }
}

Assembler::Assembler(Assembler&&) noexcept = default;
Assembler::~Assembler() = default;

Assembled Assembler::run(bool with_matrix, const Bindings& bindings, Context& context)
{
  const Index size = space_.dof_count();
  Assembled whole{{trial_fields_, size, std::vector<Operator>(with_matrix ? trial_fields_ * trial_fields_ : 0)},
                  std::vector<Vector>(test_fields_),
                  std::vector<Range>(requirements_.size())};
  for (Vector& load : whole.loads) {
    load.resize(size);
    context.for_ranges(size, 65536, [&](Index begin, Index end, int) { load.segment(begin, end - begin).setZero(); });
  }
  std::vector<std::vector<Entries::Entry>> entries(whole.matrix.blocks.size());
  for (Part& part : parts_) {
    std::optional<CompiledTerms>& compiled = part.compiled[with_matrix ? 1 : 0];
    const bool checks = part.is_on_faces() || !parts_[0].is_on_faces();
    if (!compiled)
      compiled.emplace(part.integrals, with_matrix, checks ? requirements_ : std::vector<Requirement>());
    whole.symmetric = whole.symmetric && compiled->terms.symmetric;
    for (const Terms::Block& block : compiled->terms.blocks) {
      if (block.test_field >= trial_fields_)
        throw InputError(text("The weak form has equations for ", block.test_field + 1, " fields, and ",
                              counted(trial_fields_, "unknown"), "."));
      if (!part.is_on_faces())
        continue;
      if (!pattern_)
        pattern_ = sparsity_of(space_, context);
      whole.matrix.block(block.test_field, block.trial_field).interior = zero_matrix(pattern_, context);
      if (block.mirrored)
        whole.matrix.block(block.trial_field, block.test_field).interior = zero_matrix(pattern_, context);
    }
    const std::vector<Range> ranges =
        part.is_on_faces()
            ? add_faces(space_, *compiled, quadrature_, bindings, whole, context)
            : add_samples(space_, part.integrals[0].domain, *compiled, quadrature_, bindings, whole, entries, context);
    for (std::size_t index = 0; checks && index < requirements_.size(); ++index)
      whole.ranges[index].widen(ranges[index]);
  }
  for (std::size_t block = 0; block < entries.size(); ++block)
    whole.matrix.blocks[block].boundary = Entries(std::move(entries[block]));
  return whole;
}

std::map<Index, Matrix> element_matrices(const Space& space, const Integral& integral,
                                         const std::vector<Index>& elements, const Integration& integration,
                                         Context& context)
{
  const CompiledTerms compiled({integral}, true, integration.requirements);
  std::map<Index, Matrix> matrices;
  const auto add = [&](Index element, LocalSystem& local) {
    const Index size = space.dofs(element).size();
    Matrix& sum = matrices.try_emplace(element, Matrix::Zero(size, size)).first->second;
    local.give_blocks(
        [&](int, int, const double* matrix) { sum += Matrix::Map(matrix, size, padded(size)).leftCols(size); });
  };
  if (std::holds_alternative<Faces>(integral.domain)) {
    AssemblingSweep sweep(space, compiled, integration.quadrature, integration.bindings, add);
    for (const Index element : elements)
      sweep.visit_elements(element, element + 1);
    return matrices;
  }
  LocalSystem local(compiled.terms);
  SampleWalk(space, integral.domain, compiled.formulas, integration.bindings)
      .visit(integration.quadrature, context,
             [&](const SampleRun& run, Span, const JetRows& jets, const PointResults& factors) {
               local.integrate(jets, factors);
               add(run.sides[0][0].point.element, local);
             });
  return matrices;
}

Assembled assemble(const Space& space, const Form& form, const Integration& integration, Context& context,
                   std::shared_ptr<const RunPattern> pattern)
{
  return Assembler(space, form, integration.quadrature, integration.requirements, 1, std::move(pattern))
      .system(integration.bindings, context);
}

} // namespace subdiv
