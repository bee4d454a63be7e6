#pragma once

#include <sstream>
#include <stdexcept>
#include <string>

namespace subdiv {

/// A failure whose message, meant for the user, names the cause and the cure.
struct Error : std::runtime_error
{
  using std::runtime_error::runtime_error;
};

/// The mesh, an expression or an option is wrong.
struct InputError : Error
{
  using Error::Error;
};

/// The request is past a stated limit, or would not fit in memory.
struct LimitError : Error
{
  using Error::Error;
};

/// The system is singular, or its solver did not converge.
struct SolverError : Error
{
  using Error::Error;
};

struct Cancelled : Error
{
  Cancelled() : Error("Cancelled. Apply again to start anew.") {}
};

/// Joins its arguments as a stream prints them.
template <class... Parts>
std::string text(const Parts&... parts)
{
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  (stream << ... << parts);
  return stream.str();
}

/// "1 face", "3 faces".
inline std::string counted(long long count, const std::string& one, const std::string& many = "")
{
  return text(count, " ", count == 1 ? one : many.empty() ? one + "s" : many);
}

} // namespace subdiv
