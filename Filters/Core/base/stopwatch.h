#pragma once

#include <chrono>

namespace subdiv {

class Stopwatch
{
public:
  /// The seconds since the last lap, or since the start.
  double lap()
  {
    const auto start = last_;
    last_ = std::chrono::steady_clock::now();
    return std::chrono::duration<double>(last_ - start).count();
  }

private:
  std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
};

} // namespace subdiv
