#pragma once

#include <atomic>
#include <functional>

namespace udg::detail {

/// The two ways in which a user stops a search: basic_search::request_stop() and stop_when().
struct stop_request {
  std::atomic<bool> was_made = false;
  std::function<bool()> condition;

  bool is_pending() const { return was_made || condition_holds(); }
  bool condition_holds() const { return condition && condition(); }
};

}  // namespace udg::detail
