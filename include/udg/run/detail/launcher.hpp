#pragma once

// What an MPI launcher has put into the environment.

#include <cstdlib>
#include <optional>

namespace udg::detail {

inline std::optional<long> launcher_says(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? std::nullopt : std::optional(std::strtol(value, nullptr, 10));
}

inline bool is_launched() {
  return launcher_says("OMPI_COMM_WORLD_SIZE") || launcher_says("PMIX_RANK") ||
         launcher_says("PMI_RANK");
}

/// srun sets a rank even for a single task.
inline bool is_one_of_several() {
  return is_launched() &&
         (launcher_says("OMPI_COMM_WORLD_SIZE") > 1 || launcher_says("PMI_SIZE") > 1 ||
          launcher_says("PMIX_RANK") > 0 || launcher_says("PMI_RANK") > 0 ||
          launcher_says("SLURM_STEP_NUM_TASKS") > 1);
}

}  // namespace udg::detail
