#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <filesystem>
#include <future>
#include <string>
#include <utility>

#include "run/engine.hpp"
#include "run/settings.hpp"
#include "run/table_writer.hpp"
#include "udg/io/storage/checkpoint.hpp"

namespace udg::detail {

/// Keeps a search's directory up to date while it runs.
class saver {
 public:
  using clock = std::chrono::steady_clock;
  using seconds = std::chrono::duration<double>;

  /// `earlier` holds records that an earlier process saved, which stay until they are beaten.
  saver(const std::filesystem::path& directory, std::vector<record> earlier,
        const search_settings& settings, bool changes_form)
      : directory_(directory),
        earlier_(std::move(earlier)),
        writer_(directory, settings.compact, changes_form),
        is_compact_(settings.compact),
        fingerprint_(fingerprint_of(settings)),
        keeps_one_lattice_(settings.choice == lattice_choice::shortlist),
        points_(static_cast<double>(settings.sum_of_sizes())),
        compact_seconds_per_point_(8e-8 * slowness(settings)),
        records_due_(clock::now() + seconds(0.5) + 2 * closing_cost(settings)) {}
  saver(const saver&) = delete;
  saver& operator=(const saver&) = delete;
  ~saver() { abandon_ = true; }

  record_table with_earlier(record_table table) const {
    for (const record& each : earlier_) {
      const std::size_t n = each.vertices();
      const bool ties_elsewhere = table.contains(n) && table.merit_at(n) == each.merit() &&
                                  table.lattice_at(n) != each.lattice();
      if (!ties_elsewhere || !keeps_one_lattice_) table.offer(each);
    }
    return table;
  }

  /// Saves the records in the background, about once a second, or more seldom if saving would take
  /// over a tenth of the time. The next call throws any error of that save. The saving thread
  /// mostly waits for the disk, so it is not one of the library's threads.
  template <std::invocable Describe>
  void save_records_if_due(const record_table& table, Describe run_json) {
    if (pending_.valid() && pending_.wait_for(seconds(0)) != std::future_status::ready) return;
    if (pending_.valid()) records_due_ = pending_.get();
    if (clock::now() < records_due_ || table.revision() == saved_revision_) return;
    saved_revision_ = table.revision();
    pending_ = std::async(
        std::launch::async, [this, list = with_earlier(table).all(), description = run_json()] {
          const clock::time_point start = clock::now();
          writer_.write_unless(list, abandon_);
          write_atomically(directory_ / "run.json", description);
          return moment(start +
                        std::clamp<seconds>(10 * (clock::now() - start), seconds(1), seconds(30)));
        });
  }

  /// A scheduler may allow only one second after SIGTERM. So this prepares the compact lines of new
  /// records as they come, and leaves little for the end. Returns about how long the lines of the
  /// sizes that have no graph yet would take.
  seconds keep_up_with(const record_table& table) {
    constexpr double most_seconds = 0.3;
    if (!is_compact_ || points_ * compact_seconds_per_point_ < most_seconds) return {};
    if (pending_.valid()) pending_.wait();
    const std::vector<record> list = with_earlier(table).all();
    double reached = 0;
    double behind = 0;
    for (const record& each : list) {
      reached += static_cast<double>(each.vertices());
      if (!writer_.is_prepared(each)) behind += static_cast<double>(each.vertices());
    }
    if (behind * compact_seconds_per_point_ > most_seconds) writer_.prepare(list);
    return seconds(std::max(points_ - reached, 0.0) * compact_seconds_per_point_);
  }

  /// Cuts short a save in the background, as this one supersedes it.
  void save_records(const std::vector<record>& list) {
    abandon_ = true;
    if (pending_.valid()) pending_.get();
    abandon_ = false;
    writer_.write(list);
  }

  /// About how long it takes to recount and write everything, after the search has stopped.
  static seconds closing_cost(const search_settings& settings) {
    return seconds(static_cast<double>(settings.sum_of_sizes()) *
                   (settings.compact ? prepared_seconds_per_point * slowness(settings)
                                     : plain_seconds_per_point));
  }

  /// A checkpoint is due after a hundred times as long as one takes. Before the first checkpoint,
  /// that time is guessed from the sizes of the search.
  void checkpoint_if_due(const any_search& search) {
    if (clock::now() - checkpointed_ >=
        100 * std::max(checkpoint_cost_, seconds(0.01 + 1e-8 * points_)))
      checkpoint(search);
  }

  void checkpoint(const any_search& search) {
    const clock::time_point start = clock::now();
    state_writer state;
    state.write(fingerprint_);
    search.save(state);
    write_checkpoint(directory_ / "checkpoint.bin", state.bytes());
    checkpointed_ = clock::now();
    checkpoint_cost_ = checkpointed_ - start;
    checkpoint_seconds_ += checkpoint_cost_.count();
  }

  double checkpoint_seconds() const { return checkpoint_seconds_; }

 private:
  using moment = std::chrono::time_point<clock, seconds>;

  /// The graphs of other questions are ragged, so their compact form has many runs.
  static double slowness(const search_settings& settings) {
    return settings.asked.constraint.empty() && settings.asked.distances.empty() ? 1 : 5;
  }

  // As measured on two cores of 2 GHz.
  static constexpr double plain_seconds_per_point = 1.3e-7;
  static constexpr double prepared_seconds_per_point = 2e-8;

  std::filesystem::path directory_;
  std::vector<record> earlier_;
  table_writer writer_;
  bool is_compact_;
  std::uint64_t fingerprint_;
  bool keeps_one_lattice_;  // at each size, as the search does
  double points_;
  double compact_seconds_per_point_;
  std::atomic<bool> abandon_ = false;
  std::future<moment> pending_;
  moment records_due_;
  std::uint64_t saved_revision_ = 0;
  clock::time_point checkpointed_ = clock::now();
  seconds checkpoint_cost_{};
  double checkpoint_seconds_ = 0;
};

}  // namespace udg::detail
