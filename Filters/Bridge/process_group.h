#pragma once

#include <functional>
#include <memory>

namespace subdiv::distributed {
class Communicator;
}

namespace subdiv::bridge {

struct Request;

/// The processes that do the work of one execution: this one alone, or MPI ranks that each have the whole input and
/// make a piece of the output. All of them make the same calls.
class ProcessGroup
{
public:
  /// Calls `work` on all ranks, with request.group and the whole of request.inputs, and returns true. Returns false
  /// if the root has to do the work alone. If `required`, one rank is a group too, and lack of MPI is an InputError.
  static bool share(Request& request, bool required, const std::function<void()>& work);

  /// Null for this process alone, as it always is unless SUBDIVIGA_DISTRIBUTED is defined.
  const std::shared_ptr<distributed::Communicator>& communicator() const { return communicator_; }
  /// Whether this process writes what is not cut into pieces.
  bool leads() const;
  /// Whether all can use again what they have kept. `maker` made this process's; null if it has nothing.
  bool can_reuse(const ProcessGroup* maker) const;
  /// Runs `work` on something that this group has made. If it throws on one rank, it throws on all.
  void together(const std::function<void()>& work) const;

private:
  std::shared_ptr<distributed::Communicator> communicator_;
};

} // namespace subdiv::bridge
