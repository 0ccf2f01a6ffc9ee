#pragma once

// Works through a stream of items on all the threads, and hands over the results in the stream's
// order. Ctrl-C ends the stream, and keeps the results that have been handed over.

#include <atomic>
#include <concepts>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "udg/backend/threads.hpp"
#include "udg/run/stop_request.hpp"

namespace udg::program {

template <std::movable Item, std::movable Result>
class in_order {
 public:
  using worker = std::function<Result(const Item&, const std::function<bool()>& go_on)>;

  in_order(worker work, std::function<void(const Result&)> take)
      : work_(std::move(work)), take_(std::move(take)) {}

  /// `produce` calls add() for each item. If it throws, the items before that still get their
  /// results. Returns false if a signal ended the stream.
  bool run(const std::function<void()>& produce) {
    try {
      try {
        produce();
      } catch (const std::exception&) {
        finish_waiting_items();
        throw;
      }
      finish_waiting_items();
    } catch (const interrupted&) {
      return false;
    } catch (const failed& work) {
      std::rethrow_exception(work.cause);
    }
    return true;
  }

  /// The weight stands for the item's memory. Items wait until theirs add up to a limit.
  void add(Item item, std::size_t weight) {
    waiting_.push_back(std::move(item));
    if ((weight_ += weight) >= 200'000) finish_waiting_items();
  }

 private:
  // These pass through produce() untouched. It would add its present place to a std::exception.
  struct interrupted {};
  struct failed {
    std::exception_ptr cause;
  };

  void finish_waiting_items() {
    const std::vector<Item> items = std::exchange(waiting_, {});
    weight_ = 0;
    std::vector<std::optional<Result>> results(items.size());
    std::atomic<std::size_t> begun = 0;
    std::size_t taken = 0;
    std::mutex turn;
    std::exception_ptr failure;
    const bool has_signal = with_stop_signals([&](const std::function<bool()>& go_on) {
      for_each_on_host(thread_count(), [&](std::size_t) {
        try {
          for (std::size_t k = begun++; k < items.size(); k = begun++) {
            Result result = work_(items[k], go_on);
            if (!go_on()) return;
            const std::lock_guard alone(turn);
            results[k] = std::move(result);
            for (; taken < items.size() && results[taken]; ++taken)
              take_(*std::exchange(results[taken], std::nullopt));
          }
        } catch (...) {
          begun = items.size();
          const std::lock_guard alone(turn);
          failure = std::current_exception();
        }
      });
    });
    if (failure) throw failed{failure};
    if (has_signal) throw interrupted{};
  }

  worker work_;
  std::function<void(const Result&)> take_;
  std::vector<Item> waiting_;
  std::size_t weight_ = 0;
};

}  // namespace udg::program
