#pragma once

#include <cstddef>

#include "udg/backend/threads.hpp"

namespace udg::detail {

/// Sets the number of threads while this object lives. The number 0 changes nothing.
class thread_scope {
 public:
  explicit thread_scope(std::size_t threads) : before_(threads == 0 ? 0 : thread_count()) {
    if (threads != 0) set_thread_count(threads);
  }
  thread_scope(const thread_scope&) = delete;
  thread_scope& operator=(const thread_scope&) = delete;
  ~thread_scope() {
    if (before_ != 0) set_thread_count(before_);
  }

 private:
  std::size_t before_;
};

}  // namespace udg::detail
