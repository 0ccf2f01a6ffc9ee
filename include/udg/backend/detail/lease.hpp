#pragma once

// Memory that is needed only during a launch. All strategies of a thread take turns with it, so a
// race of many lattices needs no more than the hungriest of them.

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "udg/backend/detail/buffer.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// It lives as long as a launcher that has used it.
struct memory_pool {
  std::vector<buffer<unsigned char>> levels;  // one for each lease alive at once
  std::size_t leases = 0;

  static std::shared_ptr<memory_pool> of_this_thread() {
    thread_local std::weak_ptr<memory_pool> known;
    std::shared_ptr<memory_pool> pool = known.lock();
    if (pool == nullptr) known = pool = std::make_shared<memory_pool>();
    return pool;
  }

  /// What the next lease gets without growing.
  std::size_t ready_bytes() const {
    return leases < levels.size() ? levels[leases].allocated_bytes() : 0;
  }
};

/// For local variables only, as leases must end in the reverse order of their start.
class lease {
 public:
  /// `keeper` then keeps the memory for the next lease. Room to spare stays within `budget`.
  [[gnu::noinline]] lease(std::size_t bytes, std::size_t budget,
                          std::shared_ptr<memory_pool>& keeper) {
    keeper = memory_pool::of_this_thread();
    pool_ = keeper.get();
    auto& levels = pool_->levels;
    const std::size_t own = pool_->leases;
    // The levels above were sized to fit beside this one as it was, so they go when it grows.
    if (own == levels.size() || !levels[own].has_room_for(bytes)) levels.resize(own + 1);
    memory_ = levels[own].reserve(bytes, budget);
    allocated_bytes_ = levels[own].allocated_bytes();
    ++pool_->leases;
  }
  lease(const lease&) = delete;
  lease& operator=(const lease&) = delete;
  ~lease() { --pool_->leases; }

  template <class T = unsigned char>
  T* data() const {
    return reinterpret_cast<T*>(memory_);
  }

  std::size_t allocated_bytes() const { return allocated_bytes_; }

 private:
  memory_pool* pool_;
  unsigned char* memory_;
  std::size_t allocated_bytes_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
