#pragma once

// Takes graphs to the stage kernel as runs, and brings its snapshots back as graphs.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "udg/backend/detail/launcher.hpp"
#include "udg/batch/detail/device_lattice.hpp"
#include "udg/search/detail/shell/stage.hpp"
#include "udg/search/detail/shell/starts.hpp"
#include "udg/search/options.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// What a stage found, on the host. It does not own the arrays that it is given.
class stage_outcome {
 public:
  stage_outcome(const device_lattice& lattice, const stage_result& result,
                std::span<const shell_piece> pieces, std::span<const std::int32_t> best,
                std::span<const std::uint64_t> words)
      : lattice_(&lattice), result_(result), best_(best), words_(words) {
    sort_by_line(pieces);
  }

  const stage_result& result() const { return result_; }

  /// The best count at each size of the schedule, from the lowest; −1 where it was not reached.
  std::span<const std::int32_t> best() const { return best_; }

  /// The slot after the last holds the state in which the stage ended.
  compact_graph snapshot(std::size_t slot) const {
    const std::span<const std::uint64_t> bits = words_.subspan(slot * result_.words, result_.words);
    const packing layout = lattice_->view().packing_;
    run_builder runs(lattice_->lattice());
    packed_point start = 0;
    packed_point end = 0;
    const auto close_run = [&] {
      lattice_vector point{};
      for (std::uint32_t i = 0; i < layout.rank; ++i) point[i] = layout.coordinate(start, i);
      if (end != start) runs.add(point, static_cast<std::int64_t>(end - start));
    };
    for (const shell_piece& piece : pieces_) {
      if (piece.node != shell_piece::core && (bits[piece.node / 64] >> piece.node % 64 & 1) == 0)
        continue;
      if (piece.start != end) {
        close_run();
        start = piece.start;
      }
      end = piece.start + piece.length;
    }
    close_run();
    return runs.finish();
  }

 private:
  void sort_by_line(std::span<const shell_piece> pieces) {
    const packing layout = lattice_->view().packing_;
    const auto line_of = [&](std::size_t i) {
      return (pieces[i].start + 2 * layout.bias) >> layout.bits;
    };
    std::vector<std::pair<std::uint64_t, std::size_t>> lines;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
      if (i == 0 || line_of(i) != lines.back().first) lines.emplace_back(line_of(i), i);
    }
    std::ranges::sort(lines);
    pieces_.reserve(pieces.size());
    for (auto [line, i] : lines) {
      for (; i < pieces.size() && line_of(i) == line; ++i) pieces_.push_back(pieces[i]);
    }
  }

  const device_lattice* lattice_;
  stage_result result_;
  std::vector<shell_piece> pieces_;
  std::span<const std::int32_t> best_;
  std::span<const std::uint64_t> words_;
};

/// Gathers stages, and runs them in one launch.
class stage_launch {
 public:
  stage_launch(const device_lattice& lattice, noise_tapes noise, std::size_t memory_bytes)
      : lattice_(lattice), noise_(noise), memory_bytes_(memory_bytes), launcher_(memory_bytes) {}

  /// Whether the stages so far fill their share of the memory.
  bool is_full() const {
    return pieces_ * sizeof(shell_piece) + words_ * sizeof(std::uint64_t) > memory_bytes_ / 4;
  }

  /// Returns false if the graph and its neighbours pass the range of a packed point, or the memory.
  /// `request` lacks its extent and its order.
  bool add(const compact_graph& g, const map_list& symmetries, shell_request request,
           const stage_schedule& schedule, std::uint64_t seed) {
    const reduced_box box(g);
    lattice_vector origin{};
    for (std::size_t i = 0; i < rank(); ++i) {
      origin[i] = symmetries.empty() ? (box.low[i] + box.high[i]) / 2 : 0;
      const std::int64_t far = std::max(box.high[i] - origin[i], origin[i] - box.low[i]);
      if (far + 2 * reach_[i] + 2 >= lattice_.view().packing_.range()) return false;
    }
    request.extent = extent_of(box, origin, g.runs());
    request.order = static_cast<std::uint32_t>(symmetries.size()) + 1;
    const arena needs = stage_kernel::needs(lattice_.view(), request);
    if (needs.used() > memory_bytes_) return false;
    needs_.cover(needs);
    const stage_plan plan{
        seed,         request, schedule, runs_.size(), static_cast<std::uint32_t>(g.runs()),
        maps_.size(), pieces_, bests_,   words_};
    for (const affine_map& map : symmetries) {
      packed_map& packed = maps_.emplace_back();
      packed.shift = pack(map.shift);
      for (std::size_t i = 0; i < rank(); ++i) packed.axes[i] = pack(map.matrix[i]);
    }
    g.for_each_reduced_run_([&](const lattice_vector& start, std::int64_t length) {
      runs_.push_back({pack(start - origin), static_cast<std::uint32_t>(length)});
    });
    pieces_ += plan.most_pieces();
    bests_ += round_up(schedule.sizes(), cache_line);
    words_ += round_up(plan.words(), cache_line);
    plans_.push_back(plan);
    return true;
  }

  /// An outcome for each stage, in the order of add(); none for one that go_on() cut short.
  using outcomes = std::vector<std::optional<stage_outcome>>;

  /// Runs the stages, and calls visit(outcomes).
  template <std::predicate GoOn, std::invocable<const outcomes&> Visit>
  void run(GoOn go_on, Visit visit) {
    const std::vector<stage_plan> plans = std::exchange(plans_, {});
    const lease memory(words_ * sizeof(std::uint64_t) + pieces_ * sizeof(shell_piece));
    auto* const first_word = memory.data<std::uint64_t>();
    const stage_kernel kernel{lattice_.view(),
                              noise_,
                              device_plans_.assign(plans),
                              device_runs_.assign(std::exchange(runs_, {})),
                              device_maps_.assign(std::exchange(maps_, {})),
                              reinterpret_cast<shell_piece*>(first_word + words_),
                              device_best_.reserve(bests_),
                              first_word,
                              results_.zeroed(plans.size())};
    launcher_.run_in_slices(plans.size(), kernel, std::exchange(needs_, {}), go_on);

    const host_view results(kernel.results, plans.size());
    const host_view pieces(kernel.pieces, std::exchange(pieces_, 0));
    const host_view best(kernel.best, std::exchange(bests_, 0));
    const host_view words(kernel.words, std::exchange(words_, 0));
    outcomes found(plans.size());
    for_each_on_host(plans.size(), [&](std::size_t i) {
      const stage_plan& plan = plans[i];
      if (results[i].words == 0) return;
      found[i].emplace(lattice_, results[i], pieces.part(plan.first_piece, results[i].pieces),
                       best.part(plan.first_best, plan.schedule.sizes()),
                       words.part(plan.first_word, plan.words()));
    });
    visit(found);
  }

 private:
  std::size_t rank() const { return lattice_.lattice().rank(); }

  packed_point pack(const lattice_vector& v) const {
    packed_point p = 0;
    for (std::size_t i = 0; i < rank(); ++i)
      p += static_cast<packed_point>(v[i]) << (lattice_.view().packing_.bits * i);
    return p;
  }

  static lattice_vector reach_of(const any_lattice& lattice) {
    lattice_vector reach{};
    for (const lattice_vector& unit : reduced_units(lattice)) {
      for (std::size_t i = 0; i < lattice.rank(); ++i) reach[i] = std::max(reach[i], unit[i]);
    }
    return reach;
  }

  /// There are no more lines than the box has, nor than the runs have neighbours.
  line_extent extent_of(const reduced_box& box, const lattice_vector& origin,
                        std::size_t runs) const {
    const auto side = [&](std::size_t i) {
      return static_cast<std::size_t>(box.high[i] - box.low[i] + 2 * reach_[i] + 1);
    };
    const std::size_t most = runs * (lattice_.view().unit_count() + 1);
    std::size_t lines = 1;
    for (std::size_t i = 1; i < rank(); ++i) lines = std::min(lines * side(i), most);
    return {static_cast<std::uint32_t>(lines), static_cast<std::uint32_t>(side(0) + 1),
            static_cast<std::int32_t>(box.low[0] - origin[0] - reach_[0])};
  }

  const device_lattice& lattice_;
  lattice_vector reach_ = reach_of(lattice_.lattice());
  noise_tapes noise_;
  std::size_t memory_bytes_;
  launcher launcher_;

  std::vector<stage_plan> plans_;
  std::vector<packed_run> runs_;
  std::vector<packed_map> maps_;
  std::size_t pieces_ = 0;
  std::size_t bests_ = 0;
  std::size_t words_ = 0;
  arena needs_;

  buffer<stage_plan> device_plans_;
  buffer<packed_run> device_runs_;
  buffer<packed_map> device_maps_;
  buffer<std::int32_t> device_best_;
  buffer<stage_result> results_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
