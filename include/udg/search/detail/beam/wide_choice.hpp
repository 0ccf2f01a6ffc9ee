#pragma once

// Selection in a few wide beams, by all teams. It keeps what choose_kernel would, but for the order
// of equal keys. A sample of the keys says how far each round should lower the bar.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "udg/backend/detail/launcher.hpp"
#include "udg/backend/detail/sort.hpp"
#include "udg/search/detail/beam/wide_cut.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// Lowers one group's bar through its sample.
class bar_guess {
 public:
  /// `hashes_per_graph` is what the first round allows for repeats.
  bar_guess(std::span<const std::uint64_t> sample, std::size_t places, double hashes_per_graph)
      : keys_(sample.begin(), sample.end()), places_(places), hashes_per_graph_(hashes_per_graph) {}

  /// Too low a bar wastes hashes, and too high a one a round.
  std::uint64_t lower(const group_round& so_far, const selection_rule& rule) {
    const std::uint64_t missing = rule.width - so_far.distinct;
    auto step = static_cast<std::size_t>(hashes_per_graph_ * missing * keys_.size() / places_);
    if (passed_ > 0 && !rule.keeps_ties())
      step = std::min(passed_ * missing / (so_far.distinct + 1) * 9 / 8, 3 * passed_);
    const std::size_t place = passed_ + std::max(step, passed_ / 32 + 1) - 1;
    if (place >= keys_.size()) return 0;
    std::nth_element(keys_.data() + passed_, keys_.data() + place, keys_.data() + keys_.size(),
                     std::greater{});
    const std::uint64_t bar =
        rule.keeps_ties() ? priority::least_of_level(keys_[place]) : keys_[place];
    const auto reaches = [=](std::uint64_t key) { return key >= bar; };
    passed_ = std::partition(keys_.begin() + place, keys_.end(), reaches) - keys_.begin();
    return bar;
  }

 private:
  std::vector<std::uint64_t> keys_;
  std::size_t places_;
  double hashes_per_graph_;
  std::size_t passed_ = 0;  // the keys that reach the bar, which come first
};

class wide_choice {
 public:
  /// Depends on neither the threads nor the memory, so that results do not.
  static bool suits(const beam_view& from, const selection_rule& rule) {
    constexpr std::size_t least_width = 64;
    constexpr std::size_t most_groups = 64;
    const std::size_t width =
        std::max<std::size_t>(rule.width, rule.keeps_ties() ? from.capacity : 0);
    return from.groups <= most_groups && width >= least_width * from.groups;
  }

  /// judge(rounds) launches a judge_kernel. Where `is_exact`, it gives up if a list is too short.
  std::optional<step_counters> choose(launcher& launches, const offers& from,
                                      const selection_rule& rule, bool is_exact,
                                      const choices& chosen,
                                      const std::function<void(const group_round*)>& judge) {
    rounds_.assign(from.lists.from.groups, {});
    table_.bits = 0;
    // Each round is a pass over the lists, so the first goes nearly as far as the last step had to.
    const bool is_usual = !rule.keeps_ties() && from.stored.capacity == 0;
    double& demand = hashes_per_graph_[from.lists.way == direction::up ? 0 : 1];
    std::vector<bar_guess> guesses =
        sample(launches, from, is_usual ? std::max(0.9 * demand, 1.0) : 1);
    while (lower_bars(guesses, rule)) {
      run_on_rounds(launches, survey_kernel{from, upload()});
      if (is_exact && total(&group_round::ran_dry) != 0) return std::nullopt;
      make_room(launches, from);
      judge(upload());
      run_on_rounds(launches, enter_kernel{from, table_, device_rounds_.data()});
    }
    const step_counters counters = cut(launches, from, rule, chosen);
    if (is_usual && counters.kept == rounds_.size() * rule.width)
      demand = static_cast<double>(counters.hashed) / counters.kept;
    return counters;
  }

  /// The least key that the latest choice needed, or 0 if it did not fill the group.
  std::uint64_t last_bar(std::size_t group) const { return rounds_[group].bar; }

 private:
  std::vector<bar_guess> sample(launcher& launches, const offers& from, double hashes_per_graph) {
    constexpr std::size_t size = sample_kernel::size;
    const sample_kernel kernel{from, words_.reserve(rounds_.size() * size)};
    launches.run(rounds_.size() * group_blocks{size}.each(), kernel);
    const host_view keys(kernel.keys, rounds_.size() * size);
    std::vector<bar_guess> guesses;
    for (std::size_t group = 0; group < rounds_.size(); ++group)
      guesses.emplace_back(keys.part(group * size, size), kernel.places(), hashes_per_graph);
    return guesses;
  }

  /// Returns whether any group needs another round.
  bool lower_bars(std::vector<bar_guess>& guesses, const selection_rule& rule) {
    bool lowered = false;
    for (std::size_t group = 0; group < rounds_.size(); ++group) {
      group_round& round = rounds_[group];
      round.top = round.bar - 1;
      round.listed = round.ran_dry = 0;
      if (round.distinct >= rule.width || round.bar == 0) continue;
      round.bar = guesses[group].lower(round, rule);
      lowered = true;
    }
    return lowered;
  }

  /// A table that could fill up starts again, larger.
  void make_room(launcher& launches, const offers& from) {
    const std::size_t most = greatest_among(&group_round::listed) + from.stored.capacity;
    if (table_.bits != 0 && most + most / 8 < table_.size()) return;
    table_.bits = bits_for(3 * most + 2);
    const std::size_t words = rounds_.size() * table_.size();
    table_.slots = words_.reserve(words);
    launches.run(item_block::count_for(words, clear_kernel::words_per_item),
                 clear_kernel{table_.slots, words});
    for (group_round& round : rounds_) {
      round.top = UINT64_MAX;
      round.distinct = 0;
    }
  }

  step_counters cut(launcher& launches, const offers& from, const selection_rule& rule,
                    choices chosen) {
    std::size_t count = 0;
    for (group_round& round : rounds_) {
      round.first = count;
      count += round.distinct;
    }
    finalist* finalists = finalists_.reserve(count);
    const collect_kernel collect{from, table_, upload(), finalists};
    launches.run(rounds_.size() * collect.blocks().each(), collect);
    sort_on_device(finalists, count);

    const std::size_t most = std::max<std::size_t>(greatest_among(&group_round::distinct), 1);
    const cut_kernel kernel{from,
                            rule,
                            device_rounds_.data(),
                            finalists,
                            chosen,
                            counters_.zeroed(1),
                            {std::min<std::size_t>(most, chosen.capacity), 64}};
    launches.run(rounds_.size() * kernel.blocks.each(), kernel);
    // The count of hashes is that which was needed, so that it does not depend on the sample.
    run_on_rounds(launches, survey_kernel{from, device_rounds_.data()});
    step_counters counters = counters_.read(0);
    counters.hashed = total(&group_round::listed);
    return counters;
  }

  group_round* upload() { return device_rounds_.assign(rounds_); }

  template <team_kernel Kernel>
  void run_on_rounds(launcher& launches, const Kernel& kernel) {
    launches.run(rounds_.size() * kernel.blocks().each(), kernel);
    copy_bytes(rounds_.data(), device_rounds_.data(), rounds_.size() * sizeof(group_round));
  }

  std::uint64_t total(std::uint64_t group_round::* count) const {
    std::uint64_t sum = 0;
    for (const group_round& round : rounds_) sum += round.*count;
    return sum;
  }

  std::uint64_t greatest_among(std::uint64_t group_round::* count) const {
    std::uint64_t most = 0;
    for (const group_round& round : rounds_) most = std::max(most, round.*count);
    return most;
  }

  std::vector<group_round> rounds_;
  double hashes_per_graph_[2] = {1, 1};  // in the last step up, and down
  champion_table table_{};
  buffer<group_round> device_rounds_;
  buffer<std::uint64_t> words_;  // the sample, and then the table
  buffer<finalist> finalists_;
  buffer<step_counters> counters_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
