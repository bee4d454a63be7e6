#pragma once

#include <functional>
#include <string>

namespace subdiv {

/// The bytes that this process can still take, within its control group and its address-space limit.
double available_memory();

/// Throws LimitError, with a message that starts with `what` and ends with `cure`, unless `bytes` are available.
void require_memory(double bytes, const std::string& what, const std::string& cure);

/// The fraction of some work that falls to this process, and to all those that have the same memory.
struct Share
{
  double of_process = 1, of_machine = 1;
};

/// Throws LimitError unless `levels` subdivisions fit in memory and in 32-bit indices.
/// `items(levels)` counts the elements or faces made, each of which takes `bytes_each`.
/// `property` and `item` name them in the message: "Levels", "elements".
void require_levels_fit(const std::string& property, int levels, const std::string& item,
                        const std::function<double(int)>& items, double bytes_each, Share share = {});

} // namespace subdiv
