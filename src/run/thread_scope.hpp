#pragma once

#include <cstddef>

#include "udg/backend/threads.hpp"

namespace udg::detail {

/// So many threads while it lives; 0 leaves them as they are.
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
