// Fitting the resources to the limits of the process.
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "mastering/workers/workers.hpp"

namespace twoseek::mastering {

Resources within_address_space(Resources resources) {
  // Each arena of malloc may keep tens of megabytes that were freed, and malloc_trim() does not reach them
  // all.
  ::mallopt(M_ARENA_MAX, static_cast<int>(std::clamp<std::uint64_t>(resources.memory >> 26, 1, 1024)));
  rlimit space{};
  if (::getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur == RLIM_INFINITY) return resources;
  std::uint64_t pages_in_use = 0;
  std::ifstream("/proc/self/statm") >> pages_in_use;
  const std::uint64_t left =
      space.rlim_cur - std::min<std::uint64_t>(space.rlim_cur, pages_in_use * ::sysconf(_SC_PAGESIZE));

  // Each further arena of malloc would reserve 64 MiB. Half of what is left is for the threads' stacks and
  // for what the budget does not count.
  ::mallopt(M_ARENA_MAX, 1);
  resources.memory = std::min(resources.memory, std::max<std::uint64_t>(left / 2, 1 << 20));
  resources.threads = std::min<std::uint64_t>(resources.threads, left / (32 << 20) + 1);
  return resources;
}

}  // namespace twoseek::mastering
