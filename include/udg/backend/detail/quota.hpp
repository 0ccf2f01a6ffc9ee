#pragma once

// What a container may use of its machine, from Linux's control groups of either version.

#include <cstddef>
#include <cstdint>
#include <string>

#include "udg/detail/build.hpp"

namespace udg::detail {

struct quota {
  std::size_t cores = SIZE_MAX;
  std::size_t bytes = SIZE_MAX;
};

/// `groups` has a line "number:controllers:path" for each group that the process is in. The limits
/// of every group above those hold too.
quota quota_in(const std::string& root, const std::string& groups);

const quota& own_quota();

std::size_t host_memory_bytes();

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/backend/detail/quota.ipp"
#endif
