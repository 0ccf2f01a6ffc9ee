#pragma once

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <future>
#include <string>
#include <utility>

#include "../engine.hpp"
#include "../results.hpp"
#include "udg/io/checkpoint.hpp"

namespace udg::program {

/// Keeps a search's directory up to date while it runs.
class saver {
 public:
  /// `earlier` holds records that an earlier process saved, which stay until they are beaten.
  saver(std::filesystem::path directory, std::vector<record> earlier)
      : directory_(std::move(directory)), earlier_(std::move(earlier)) {}

  std::vector<record> with_earlier(record_table table) const {
    for (const record& each : earlier_) table.offer(each);
    return table.all();
  }

  /// About once a second, on another thread. A failure there is thrown by the next call.
  template <std::invocable Describe>
  void save_records_if_due(const record_table& table, Describe run_json) {
    if (pending_.valid() && pending_.wait_for(seconds(0)) != std::future_status::ready) return;
    wait();
    if (clock::now() < records_due_ || table.revision() == saved_revision_) return;
    saved_revision_ = table.revision();
    pending_ = std::async(std::launch::async, [directory = directory_, list = with_earlier(table),
                                               description = run_json()] {
      const clock::time_point start = clock::now();
      write_tables(directory, list);
      write_atomically(directory / "run.json", description);
      return moment(start +
                    std::clamp<seconds>(10 * (clock::now() - start), seconds(1), seconds(3)));
    });
  }

  void wait() {
    if (pending_.valid()) records_due_ = pending_.get();
  }

  /// Waits a hundred times as long as a checkpoint takes, which is first guessed from its size.
  void checkpoint_if_due(const engine& search, std::uint64_t fingerprint,
                         const record_table& table) {
    const double points = 0.5 * std::pow(static_cast<double>(table.max_vertices()), 2);
    if (clock::now() - checkpointed_ >=
        100 * std::max(checkpoint_cost_, seconds(0.01 + 1e-7 * points)))
      checkpoint(search, fingerprint);
  }

  void checkpoint(const engine& search, std::uint64_t fingerprint) {
    const clock::time_point start = clock::now();
    state_writer state;
    state.write(fingerprint);
    search.save(state);
    write_checkpoint(directory_ / "checkpoint.bin", state.bytes());
    checkpointed_ = clock::now();
    checkpoint_cost_ = checkpointed_ - start;
    checkpoint_seconds_ += checkpoint_cost_.count();
  }

  double checkpoint_seconds() const { return checkpoint_seconds_; }

 private:
  using clock = std::chrono::steady_clock;
  using seconds = std::chrono::duration<double>;
  using moment = std::chrono::time_point<clock, seconds>;

  std::filesystem::path directory_;
  std::vector<record> earlier_;
  std::future<moment> pending_;
  moment records_due_ = clock::now() + seconds(0.5);
  std::uint64_t saved_revision_ = 0;
  clock::time_point checkpointed_ = clock::now();
  seconds checkpoint_cost_{};
  double checkpoint_seconds_ = 0;
};

}  // namespace udg::program
