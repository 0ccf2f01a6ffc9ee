#pragma once

// Runs a launch. Many blocks are resident, and the one that has done least takes the next turn, so
// that warps which share a queue get the work that they would get side by side.

#include <vector_types.h>

#include <algorithm>
#include <memory>
#include <numeric>
#include <queue>
#include <vector>

#include "interpreter/machine/warp_runner.hpp"

namespace udg::interpreter {

class grid_runner {
 public:
  grid_runner(kernel& k, dim3 grid, dim3 shape, u32 dynamic_bytes)
      : kernel_(k),
        grid_(grid),
        shape_(shape),
        threads_(shape.x * shape.y * shape.z),
        dynamic_start_((k.shared_bytes + 63) / 64 * 64),
        shared_bytes_(dynamic_bytes > 0 ? dynamic_start_ + dynamic_bytes : k.shared_bytes) {}

  counts run() {
    constexpr u64 threads_per_multiprocessor = 512;
    const u64 most_resident =
        std::max<u64>(gpu.settings.multiprocessors * threads_per_multiprocessor / threads_, 3);
    gpu.running = &kernel_;
    gpu.launch_time = ++gpu.clock;
    if (gpu.clock > 0xf0000000 && gpu.settings.races) die("the race detector's clock has run out");
    u64 now = 0;
    for (const u32 number : block_order()) {
      while (resident_.size() == most_resident) now = take_turn();
      resident_.emplace(now, number, start_block(number));
    }
    while (!resident_.empty()) take_turn();
    done_.on_longest_warps = done_.longest_launch;
    return done_;
  }

 private:
  std::vector<u32> block_order() const {
    const u64 blocks = u64{grid_.x} * grid_.y * grid_.z;
    if (blocks >= 1 << (29 - thread_bits)) die("UNSUPPORTED grid of {} blocks", blocks);
    std::vector<u32> order(blocks);
    std::iota(order.begin(), order.end(), 0);
    for (u32 n = blocks; n > 1 && !kernel_.is_from_cub; --n)
      std::swap(order[n - 1], order[gpu.random() % n]);
    return order;
  }

  block* start_block(u32 number) const {
    auto* b = new block{number, gpu.launch_time};
    b->memory.resize(shared_bytes_);
    gpu.poison(b->memory.data(), shared_bytes_);
    if (gpu.settings.races) b->history.resize(shared_bytes_);
    for (u32 first = 0; first < threads_; first += warp_size) {
      if (idle().empty()) idle().push_back(new warp{});
      start_warp(*b->warps.emplace_back(idle().back()), *b, first);
      idle().pop_back();
    }
    return b;
  }

  void start_warp(warp& w, block& home, u32 first) const {
    if (w.registers.size() < kernel_.registers) {
      w.registers.resize(kernel_.registers);
      gpu.poison(w.registers.data(), kernel_.registers * sizeof(warp_register));
    }
    w.constants = kernel_.constants.data();
    w.predicates.resize(kernel_.predicates);
    w.predicates[always] = all_lanes;
    w.predicates[never] = 0;
    w.stacks.resize(warp_size * kernel_.local_bytes);
    gpu.poison(w.stacks.data(), w.stacks.size());
    w.home = &home;
    w.first_thread = home.number << thread_bits | first;
    w.sync_time = gpu.launch_time;
    w.executed = 0;
    w.alive = low_bits(threads_ - first);
    w.groups = {{0, w.alive}};
    const uint3 place = unflatten(home.number, grid_);
    for (u32 lane = 0; lane < warp_size; ++lane) {
      const uint3 thread = unflatten(first + lane, shape_);
      const u32 below = low_bits(lane);
      const u32 up_to = low_bits(lane + 1);
      const u64 values[sink] = {thread.x,
                                thread.y,
                                thread.z,
                                shape_.x,
                                shape_.y,
                                shape_.z,
                                place.x,
                                place.y,
                                place.z,
                                grid_.x,
                                grid_.y,
                                grid_.z,
                                lane,
                                1U << lane,
                                below,
                                up_to,
                                ~up_to,
                                ~below,
                                first_shared + dynamic_start_};
      for (operand k = 0; k < sink; ++k) w.registers[k][lane] = values[k];
    }
  }

  static uint3 unflatten(u32 number, dim3 shape) {
    return {number % shape.x, number / shape.x % shape.y, number / shape.x / shape.y};
  }

  /// Each warp of a block runs for a random while. Returns the block's time.
  u64 take_turn() {
    constexpr u64 endless = 20'000'000'000;
    const auto [time, number, b] = resident_.top();
    resident_.pop();
    // Short turns mix the warps, and long ones are fast.
    const s64 turn = 1 + gpu.random() % (gpu.random() % 4 != 0 ? 200 : 2000 + time / 64);
    const std::size_t first = gpu.random() % b->warps.size();
    bool is_alive = false;
    for (std::size_t k = 0; k < b->warps.size(); ++k) {
      warp& w = *b->warps[(first + k) % b->warps.size()];
      warp_runner(w, turn).run();
      if (w.executed > endless) die("FAULT {} seems to run for ever", kernel_.label);
      is_alive = is_alive || w.alive != 0;
    }
    if (is_alive) {
      resident_.emplace(time + turn, number, b);
    } else {
      retire(std::unique_ptr<block>(b));
    }
    return time;
  }

  void retire(std::unique_ptr<block> b) {
    for (warp* w : b->warps) {
      done_.instructions += w->executed;
      done_.longest_launch = std::max(done_.longest_launch, w->executed);
      idle().push_back(w);
    }
  }

  /// Their registers are slow to allocate.
  static std::vector<warp*>& idle() {
    static auto& warps = *new std::vector<warp*>;
    return warps;
  }

  using timed_block = std::tuple<u64, u32, block*>;

  kernel& kernel_;
  dim3 grid_;
  dim3 shape_;
  u32 threads_;
  u32 dynamic_start_;
  u32 shared_bytes_;
  std::priority_queue<timed_block, std::vector<timed_block>, std::greater<>> resident_;
  counts done_{.launches = 1};
};

}  // namespace udg::interpreter
