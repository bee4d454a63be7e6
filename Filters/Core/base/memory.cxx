#include "base/memory.h"

#include "base/errors.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>

#include <sys/resource.h>
#include <unistd.h>

namespace subdiv {
namespace {

/// The first number in a file, or the one after the word `key`. `fallback` if there is none.
double number_in(const char* path, const std::string& key, double fallback)
{
  std::ifstream file(path);
  for (std::string word; !key.empty() && file >> word && word != key;) {
  }
  double number = 0;
  return file >> number ? number : fallback;
}

std::string with_unit(double amount, std::initializer_list<const char*> units)
{
  for (const char* unit : units) {
    if (amount < 999.5)
      return text(std::setprecision(amount < 99.5 ? 2 : 3), amount, unit);
    amount /= 1000;
  }
  return text(std::setprecision(2), amount * 1000, *(units.end() - 1));
}

std::string in_bytes(double bytes)
{
  return with_unit(bytes / 1e6, {" MB", " GB", " TB", " PB"});
}

/// Below this, asking the system would take longer than the work.
constexpr double surely_available = 64e6;

} // namespace

double available_memory()
{
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  const double physical = page * static_cast<double>(sysconf(_SC_PHYS_PAGES));
  double available = 1024 * number_in("/proc/meminfo", "MemAvailable:", physical / 1024);
  const double resident = 1024 * number_in("/proc/self/status", "VmRSS:", 0);
  for (const char* limit : {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"})
    available = std::min(available, number_in(limit, "", HUGE_VAL) - resident);
  rlimit space{};
  if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
    available = std::min(available, static_cast<double>(space.rlim_cur) - page * number_in("/proc/self/statm", "", 0));
  return std::max(available, 0.0);
}

void require_memory(double bytes, const std::string& what, const std::string& cure)
{
  if (bytes > surely_available && bytes > available_memory())
    throw LimitError(
        text(what, " would need about ", in_bytes(bytes), ", and ", in_bytes(available_memory()), " is free. ", cure));
}

void require_levels_fit(const std::string& property, int levels, const std::string& item,
                        const std::function<double(int)>& items, double bytes_each, Share share)
{
  if (levels < 0)
    throw InputError(text(property, " = ", levels, " is negative. Use 0 or more."));
  if (items(levels) * bytes_each < surely_available)
    return;
  // An element has 16 nodes, and their lists are indexed in 32 bits.
  constexpr double most_items = 1e8;
  const double room = std::min(available_memory() / bytes_each / share.of_machine, most_items / share.of_process);
  if (items(levels) <= room)
    return;
  int fitting = -1;
  while (items(fitting + 1) <= room)
    ++fitting;
  throw LimitError(text(property, " = ", levels, " would make ",
                        with_unit(items(levels), {"", " thousand", " million", " billion", " trillion"}), " ", item,
                        " and need about ", in_bytes(items(levels) * bytes_each), ". ",
                        fitting < 0 ? "Use a coarser mesh."
                                    : text("At most ", counted(fitting, "level fits", "levels fit"), " in memory.")));
}

} // namespace subdiv
