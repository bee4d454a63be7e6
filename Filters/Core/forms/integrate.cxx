#include "forms/integrate.h"

#include "forms/sample_walk.h"
#include "forms/sweep.h"

namespace subdiv {
namespace {

class SummingSweep final : public Sweep
{
public:
  SummingSweep(const Space& space, const Formulas& formulas, Quadrature quadrature, const Bindings& bindings,
               Matrix& values)
      : Sweep(space, formulas, quadrature, bindings, 0), values_(values), sums_(Vector::Zero(values.cols()))
  {
  }

private:
  void divide(Index /*size*/) override {}
  void lift(const SparseRows& /*weights*/) override {}

  void piece(const JetRows& jets, const PointResults& results, bool /*adds*/) override
  {
    for (int term = 0; term < sums_.size(); ++term) {
      std::array<double, 2> sums{};
      int point = 0;
      for (; point + 1 < jets.points; point += 2) {
        sums[0] += results(term, point);
        sums[1] += results(term, point + 1);
      }
      sums_[term] += sums[0] + sums[1] + (point < jets.points ? results(term, point) : 0);
    }
  }

  void finish(Index element) override
  {
    for (int term = 0; term < sums_.size(); ++term)
      values_(element, term) += std::exchange(sums_[term], 0);
  }

  Matrix& values_;
  Vector sums_;
};

Index items_of(const Domain& domain)
{
  if (const auto* edges = std::get_if<Edges>(&domain))
    return size_of(edges->corners);
  if (const auto* edges = std::get_if<InteriorEdges>(&domain))
    return size_of(edges->corners);
  return size_of(std::get<PointSet>(domain).places);
}

} // namespace

Integrator::Integrator(const std::vector<Expression>& integrands, std::vector<Requirement> requirements)
{
  std::vector<Expression> terms = integrands;
  for (Expression& term : terms)
    term = term * Symbol{Symbol::Kind::geometric, weight_slot}.variable();
  formulas_ = std::make_shared<const Formulas>(std::move(terms), std::move(requirements), true);
}

ElementIntegrals Integrator::operator()(const Space& space, Quadrature quadrature, const Bindings& bindings,
                                        Context& context, const Domain& domain) const
{
  const Formulas& formulas = *formulas_;
  if (!std::holds_alternative<Faces>(domain)) {
    Matrix values = Matrix::Zero(items_of(domain), formulas.result_count);
    SampleWalk walk(space, domain, formulas, bindings);
    walk.visit(quadrature, context, [&](const SampleRun& run, Span, const JetRows& jets, const PointResults& results) {
      for (int term = 0; term < values.cols(); ++term)
        values(run.item, term) += Vector::Map(results.of(term), jets.points).sum();
    });
    return {std::move(values), walk.ranges()};
  }
  Matrix values = Matrix::Zero(space.element_count(), formulas.result_count);
  Sweeps<SummingSweep> sweeps(
      context.threads(), [&] { return std::make_unique<SummingSweep>(space, formulas, quadrature, bindings, values); });
  context.for_ranges(space.element_count(), 128,
                     [&](Index begin, Index end, int worker) { sweeps[worker].visit_elements(begin, end); });
  return {std::move(values), sweeps.report(context)};
}

ElementIntegrals integrate(const Space& space, const std::vector<Expression>& integrands,
                           const Integration& integration, Context& context, const Domain& domain)
{
  return Integrator(integrands, integration.requirements)(space, integration.quadrature, integration.bindings, context,
                                                          domain);
}

} // namespace subdiv
