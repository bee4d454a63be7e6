#pragma once

#include "Distributed/communicator.h"

namespace subdiv::distributed {

/// The bridge's name for a Communicator.
class Team : public Communicator
{
public:
  using Communicator::Communicator;
};

} // namespace subdiv::distributed
