#include "Distributed/rank_level.h"

#include "Distributed/hypre_system.h"

namespace subdiv::distributed {

std::vector<Index> RankLevel::number(const std::vector<Index>& unknowns) const
{
  const std::vector<std::int64_t> numbers = halo_.number(unknowns);
  return {numbers.begin(), numbers.end()};
}

std::vector<Entries::Entry> RankLevel::gather(const std::vector<Entries::Entry>& entries) const
{
  return halo_.communicator().gather(entries);
}

GridLevel::Engine RankLevel::engine(const RunMatrix& interior, const Entries& boundary, Context& context) const
{
  if (ranks() == 1)
    return {};
  const auto system = std::make_shared<HypreSystem>(interior, boundary, halo_, context);
  return [system](const Iteration& iteration, Vector change, double norm, Vector& solution, Context& host) {
    if (!(norm > 0 && std::isfinite(norm)))
      throw NotDistributable("the solution's energy is out of the range of floating-point numbers");
    constexpr int usual_iterations = 10;
    int cycles = 0;
    const LinearMap precondition = [&](const Vector& residual, Vector& result) {
      host.progress(1 - std::exp(-2.0 * cycles++ / usual_iterations));
      iteration.inverse(residual, result);
    };
    const Convergence state =
        system->solve(change /= norm, precondition, iteration.tolerance, iteration.most_iterations);
    solution += norm * change;
    return state;
  };
}

std::shared_ptr<const GridLevel> RankLevel::level_of(std::shared_ptr<const Space> coarse) const
{
  return std::make_shared<RankLevel>(coarse, solver_of_face_, halo_.communicator());
}

} // namespace subdiv::distributed
