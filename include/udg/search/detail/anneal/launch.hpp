#pragma once

// Every kind of annealing is launched here. A launch gathers episodes with their inputs, and plays
// them together.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "udg/backend/detail/launcher.hpp"
#include "udg/batch/detail/device_lattice.hpp"
#include "udg/search/detail/anneal/kernel.hpp"
#include "udg/search/detail/bound_constraint.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// The noise tapes on the device. All annealers of a thread share them.
inline std::shared_ptr<buffer<std::uint8_t>> shared_noise() {
  thread_local std::weak_ptr<buffer<std::uint8_t>> known;
  std::shared_ptr<buffer<std::uint8_t>> tapes = known.lock();
  if (tapes == nullptr) known = tapes = std::make_shared<buffer<std::uint8_t>>(noise_tapes::make());
  return tapes;
}

template <anneal_episode Episode>
void run_episodes(launcher& launches, const anneal_kernel<Episode>& kernel,
                  std::span<const typename Episode::plan_type> plans,
                  const std::function<bool()>& go_on) {
  arena needs;
  for (const auto& plan : plans) needs.cover(kernel.needs(kernel.memory.lattice, plan));
  launches.run_in_slices(plans.size(), kernel, needs, go_on);
}

template <anneal_episode Episode>
class anneal_launch {
 public:
  using plan_type = typename Episode::plan_type;
  using kernel = anneal_kernel<Episode>;

  /// The store, the inputs and the scratch together stay within `all_bytes`.
  anneal_launch(const device_lattice& lattice, std::size_t all_bytes, std::size_t store_bytes)
      : lattice_(lattice), all_bytes_(all_bytes), most_stored_(store_bytes) {}

  /// add_input() and reserve() return a place in anneal_memory's inputs and in its store.
  template <class T>
  std::size_t add_input(const std::vector<T>& values) {
    const std::size_t place = inputs_.size();
    inputs_.resize(place + round_up(values.size() * sizeof(T), 8));
    if (!values.empty()) std::memcpy(&inputs_[place], values.data(), values.size() * sizeof(T));
    return place;
  }
  std::size_t reserve(std::size_t bytes) {
    return std::exchange(stored_, stored_ + round_up(bytes, 2 * cache_line));
  }

  bool is_full() const { return stored_ > most_stored_ || plans.size() == limits::batch; }

  /// Whether one more plan, with so many more bytes in the store and the inputs, could run beside
  /// the others. `scratch_bytes` is the most scratch that any of the plans needs.
  bool can_run_one_more(std::size_t more_bytes, std::size_t scratch_bytes) const {
    const std::size_t needed = stored_ + inputs_.size() + more_bytes;
    const std::size_t held =
        std::max(needed + needed / 4, memory_pool::of_this_thread()->ready_bytes());
    return launcher::has_room(plans.size() + 1, scratch_bytes, scratch_beside(held, needed));
  }

  void clear() {
    plans.clear();
    inputs_.clear();
    stored_ = 0;
  }

  /// Plays the plans until go_on() says no, and calls collect() before the store is released.
  void play(std::size_t tallies, const std::function<bool()>& go_on,
            const std::function<void(const kernel&)>& collect) {
    const std::size_t needed = stored_ + inputs_.size();
    const lease store(needed, most_stored_, pool_);
    copy_bytes(store.data() + stored_, inputs_.data(), inputs_.size());
    launches.set_scratch_budget(scratch_beside(store.allocated_bytes(), needed));
    const kernel episodes{{lattice_.view(), store.data() + stored_, store.data(),
                           tallies_.zeroed(tallies), faults.view()},
                          {noise_->data()},
                          device_plans_.assign(plans)};
    if constexpr (std::same_as<plan_type, episode_plan>) {
      if (guard)
        guard->anneal(launches, episodes.memory, episodes.noise, plans, episodes.plans, go_on);
    }
    if (!guard) run_episodes<Episode>(launches, episodes, plans, go_on);
    collect(episodes);
  }

  std::vector<plan_type> plans;                   // The longest episodes should come first.
  std::shared_ptr<const bound_constraint> guard;  // Only window episodes obey this constraint.
  launcher launches;
  fault_flag faults;

 private:
  /// The scratch that may be used beside the store. The store is pooled, and may be larger than its
  /// share because a strategy with another budget left it so. That excess is not counted.
  std::size_t scratch_beside(std::size_t held, std::size_t needed) const {
    return all_bytes_ - std::min({held, std::max(needed, most_stored_), all_bytes_});
  }

  device_lattice lattice_;
  std::size_t all_bytes_;
  std::size_t most_stored_;
  std::size_t stored_ = 0;
  std::vector<unsigned char> inputs_;
  std::shared_ptr<buffer<std::uint8_t>> noise_ = shared_noise();
  std::shared_ptr<memory_pool> pool_;
  buffer<plan_type> device_plans_;
  buffer<std::uint64_t> tallies_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
