#pragma once

#include "udg/backend/detail/quota.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace udg::detail {

/// The start of a file; nothing if it cannot be read.
inline std::string head_of(const std::string& path) {
  std::FILE* file = std::fopen(path.c_str(), "r");
  if (file == nullptr) return {};
  std::string text(4096, '\0');
  text.resize(std::fread(text.data(), 1, text.size(), file));
  std::fclose(file);
  return text;
}

/// "max", "-1" and an absent file all set no limit.
inline void tighten(quota& limit, const std::string& group) {
  const std::string share = head_of(group + "/cpu.max") + head_of(group + "/cpu.cfs_quota_us") +
                            head_of(group + "/cpu.cfs_period_us");
  char* rest = nullptr;
  const long long time = std::strtoll(share.c_str(), &rest, 10);
  if (const long long period = std::strtoll(rest, nullptr, 10); time > 0 && period > 0)
    limit.cores = std::min<std::size_t>(limit.cores, (time + period - 1) / period);
  for (const char* file : {"/memory.max", "/memory.high", "/memory.limit_in_bytes"}) {
    if (const long long bytes = std::strtoll(head_of(group + file).c_str(), nullptr, 10); bytes > 0)
      limit.bytes = std::min<std::size_t>(limit.bytes, bytes);
  }
}

UDG_DETAIL_ONCE quota quota_in(const std::string& root, const std::string& groups) {
  quota limit;
  for (std::size_t line = 0, end = 0; line < groups.size(); line = end + 1) {
    end = std::min(groups.find('\n', line), groups.size());
    const std::size_t first = groups.find(':', line);
    const std::size_t second = groups.find(':', first + 1);
    if (second >= end) continue;
    // Controllers that share a hierarchy are listed in any order, and each has a link to it.
    const std::string names = groups.substr(first + 1, second - first - 1);
    const bool has_cpu = (',' + names + ',').find(",cpu,") != std::string::npos;
    for (std::string path = groups.substr(second + 1, end - second - 1);;) {
      tighten(limit, root + '/' + names + path);
      if (has_cpu) tighten(limit, root + "/cpu" + path);
      if (path.find('/') == std::string::npos) break;
      path.resize(path.rfind('/'));
    }
  }
  return limit;
}

UDG_DETAIL_ONCE const quota& own_quota() {
  static const quota limit = quota_in("/sys/fs/cgroup", head_of("/proc/self/cgroup"));
  return limit;
}

UDG_DETAIL_ONCE std::size_t host_memory_bytes() {
  return std::min<std::size_t>(own_quota().bytes, sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
}

}  // namespace udg::detail
