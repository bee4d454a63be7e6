#pragma once

#include <filesystem>

namespace subdiv {

/// The bytes that this process's control group, and each above it, can still take. Infinite if none has a limit.
/// It knows versions 1 and 2. `root` is the folder that holds proc and sys.
double cgroup_free_memory(const std::filesystem::path& root = "/");

} // namespace subdiv
