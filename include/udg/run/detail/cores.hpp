#pragma once

#include <sched.h>

#ifdef _OPENMP
#include <omp.h>
#endif

#include <bitset>
#include <cstddef>
#include <thread>
#include <vector>

namespace udg::detail {

using core_set = std::bitset<4096>;

/// The cores that this process may run on.
inline core_set usable_cores() {
  core_set cores;
  const auto add = [&](std::size_t core) { cores.set(core % cores.size()); };
#ifdef _OPENMP
  // Under OMP_PROC_BIND this thread is tied to one place, and only OpenMP still knows the others.
  for (int place = 0; place < omp_get_num_places(); ++place) {
    std::vector<int> members(omp_get_place_num_procs(place));
    omp_get_place_proc_ids(place, members.data());
    for (const int core : members) add(core);
  }
#endif
#ifdef __linux__
  if (cpu_set_t own; cores.none() && sched_getaffinity(0, sizeof own, &own) == 0) {
    for (std::size_t core = 0; core < CPU_SETSIZE; ++core) {
      if (CPU_ISSET(core, &own)) add(core);
    }
  }
#endif
  if (cores.none()) {
    for (std::size_t core = 0; core < std::thread::hardware_concurrency(); ++core) add(core);
  }
  return cores;
}

}  // namespace udg::detail
