#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "udg/batch/detail/device_lattice.hpp"
#include "udg/graph/compact_graph.hpp"
#include "udg/search/detail/shell/stage.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// What a stage found. It points into memory on the host, which must outlive it.
class stage_outcome {
 public:
  stage_outcome(const device_lattice& lattice, const stage_result& result,
                const shell_piece* pieces, std::span<const std::int32_t> best,
                const std::uint64_t* snapshots)
      : lattice_(&lattice), result_(result), best_(best), words_(snapshots) {
    sort_by_line({pieces, result.pieces});
  }

  const stage_result& result() const { return result_; }

  /// The most edges at each size of the schedule, from the lowest size. A size not reached has −1.
  std::span<const std::int32_t> best() const { return best_; }

  /// The graph with best()[slot] edges. The slot after the last has the graph that the stage ended
  /// with.
  compact_graph snapshot(std::size_t slot) const {
    const std::uint64_t* bits = words_ + slot * result_.words;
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
  /// The pieces of one line are already together and in order, so only the lines are sorted.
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
  const std::uint64_t* words_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
