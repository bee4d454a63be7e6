#include "forms/integrate.h"

#include "forms/sweep.h"

namespace subdiv {
namespace {

class SummingSweep final : public Sweep
{
public:
  SummingSweep(const Space& space, const std::vector<Expression>& terms, const Integration& integration, Matrix& values)
      : Sweep(space, terms, integration, Sampling::Kind::gauss), values_(values), sums_(Vector::Zero(values.cols())),
        by_lane_(lanes, values.cols())
  {
  }

private:
  using ByLane = Eigen::Matrix<double, lanes, Eigen::Dynamic>;

  void consume(const std::vector<Step>& steps, const Batch& batch) override
  {
    for (int term = 0; term < sums_.size(); ++term)
      by_lane_.col(term) = ByLane::Map(batch.result(term, 0), lanes, batch.points()).rowwise().sum();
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

} // namespace

ElementIntegrals integrate(const Space& space, const std::vector<Expression>& integrands,
                           const Integration& integration, Context& context)
{
  std::vector<Expression> terms = integrands;
  for (Expression& term : terms)
    term = term * Variables(space.surface()).weight();
  Matrix values(space.element_count(), terms.size());
  Sweeps<SummingSweep> sweeps(context.threads(),
                              [&] { return std::make_unique<SummingSweep>(space, terms, integration, values); });
  context.for_ranges(space.element_count(), 128,
                     [&](Index begin, Index end, int worker) { sweeps[worker].visit_elements(begin, end); });
  return {std::move(values), sweeps.ranges()};
}

} // namespace subdiv
