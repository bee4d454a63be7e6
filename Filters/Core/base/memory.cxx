#include "base/memory.h"

#include "base/cgroup.h"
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
double number_in(const std::filesystem::path& path, const std::string& key, double fallback)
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

double cgroup_free_memory(const std::filesystem::path& root)
{
  struct Version
  {
    const char *mount, *limit, *usage, *prefix;
  };
  constexpr Version first{"sys/fs/cgroup/memory", "memory.limit_in_bytes", "memory.usage_in_bytes", "total_"};
  constexpr Version second{"sys/fs/cgroup", "memory.max", "memory.current", ""};
  double free = HUGE_VAL;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string id, controllers, path;
       std::getline(groups, id, ':') && std::getline(groups, controllers, ':') && std::getline(groups, path);) {
    if (!controllers.empty() && text(",", controllers, ",").find(",memory,") == std::string::npos)
      continue;
    const Version& version = controllers.empty() ? second : first;
    // In a container the top folder may be the process's own group, and those that the path names are missing.
    for (auto group = std::filesystem::path(path).relative_path();; group = group.parent_path()) {
      const std::filesystem::path folder = root / version.mount / group;
      if (const double limit = number_in(folder / version.limit, "", HUGE_VAL); limit < HUGE_VAL) {
        // The kernel drops cached files before it kills anything.
        const double cached = number_in(folder / "memory.stat", text(version.prefix, "inactive_file"), 0) +
                              number_in(folder / "memory.stat", text(version.prefix, "active_file"), 0);
        free = std::min(free, limit - std::max(number_in(folder / version.usage, "", 0) - cached, 0.0));
      }
      if (group.empty())
        break;
    }
  }
  return free;
}

double available_memory()
{
  const auto page = static_cast<double>(sysconf(_SC_PAGESIZE));
  const double physical = page * static_cast<double>(sysconf(_SC_PHYS_PAGES));
  double available = 1024 * number_in("/proc/meminfo", "MemAvailable:", physical / 1024);
  available = std::min(available, cgroup_free_memory());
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
