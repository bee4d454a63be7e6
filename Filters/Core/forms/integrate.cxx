#include "forms/integrate.h"

#include "forms/sample_walk.h"
#include "forms/sweep.h"

namespace subdiv {
namespace {

class SummingSweep final : public Sweep
{
public:
  SummingSweep(const Space& space, const Formulas& formulas, const Integration& integration, Matrix& values)
      : Sweep(space, formulas, integration.quadrature, integration.bindings), values_(values),
        sums_(Vector::Zero(values.cols())), by_lane_(lanes, values.cols())
  {
  }

private:
  using ByLane = Eigen::Matrix<double, lanes, Eigen::Dynamic>;

  void consume(const std::vector<Step>& steps, const Batch& batch) override
  {
    for (int term = 0; term < sums_.size(); ++term)
      by_lane_.col(term) = ByLane::Map(batch.results(0, lanes).of(term), lanes, plain_table_.points()).rowwise().sum();
    for (const Step& step : steps) {
      if (step.kind == Step::Kind::piece) {
        sums_ += by_lane_.row(step.number).transpose();
      } else if (step.kind == Step::Kind::finish) {
        values_.row(step.number) = sums_;
        sums_.setZero();
      }
    }
  }

  Matrix& values_;
  Vector sums_;
  ByLane by_lane_;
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

ElementIntegrals integrate(const Space& space, const std::vector<Expression>& integrands,
                           const Integration& integration, Context& context, const Domain& domain)
{
  std::vector<Expression> terms = integrands;
  for (Expression& term : terms)
    term = term * Symbol{Symbol::Kind::geometric, weight_slot}.variable();
  const Formulas formulas(terms, integration.requirements);

  if (!std::holds_alternative<Faces>(domain)) {
    Matrix values = Matrix::Zero(items_of(domain), size_of(terms));
    SampleWalk walk(space, domain, formulas, integration.bindings);
    walk.visit(integration.quadrature, context,
               [&](const SampleRun& run, Span, const JetRows& jets, const PointResults& results) {
                 for (int term = 0; term < values.cols(); ++term)
                   values(run.item, term) += Vector::Map(results.of(term), jets.points).sum();
               });
    return {std::move(values), walk.ranges()};
  }
  Matrix values(space.element_count(), terms.size());
  Sweeps<SummingSweep> sweeps(context.threads(),
                              [&] { return std::make_unique<SummingSweep>(space, formulas, integration, values); });
  context.for_ranges(space.element_count(), 128,
                     [&](Index begin, Index end, int worker) { sweeps[worker].visit_elements(begin, end); });
  return {std::move(values), sweeps.ranges()};
}

} // namespace subdiv
