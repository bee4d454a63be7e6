#pragma once

#include "equations/problem.h"
#include "equations/solution.h"
#include "surface/limit_surface.h"

namespace subdiv::distributed {
class Team;
}

namespace subdiv::bridge {

struct Request;

/// Those who do the work of one execution: this process alone, or MPI ranks that each have the whole input and make
/// a piece of the output. All of them make the same calls. Only this class knows whether the build can distribute.
class Crew
{
public:
  /// Calls `work` on all ranks, with request.crew and the whole of request.inputs, and returns true. Returns false
  /// if the root has to do the work alone. If `required`, one rank is a crew too, and lack of MPI is an InputError.
  static bool share(Request& request, bool required, const std::function<void()>& work);

  /// Whether this process writes what is not cut into pieces.
  bool leads() const;
  /// Whether all can use again what they have kept. `maker` made this process's; null if it has nothing.
  bool can_reuse(const Crew* maker) const;
  /// Runs `work` on something that this crew has made. If it throws on one rank, it throws on all.
  void together(const std::function<void()>& work) const;

  /// This process's part. It may be nothing, if there are more ranks than faces.
  std::optional<Solution> solve(const ControlMesh& mesh, const Problem& problem, const Discretisation& discretisation,
                                Context& context) const;
  Tessellation limit_surface(const ControlMesh& mesh, const LimitOptions& options, Context& context) const;

private:
  /// Null for this process alone.
  std::shared_ptr<distributed::Team> team_;
};

} // namespace subdiv::bridge
