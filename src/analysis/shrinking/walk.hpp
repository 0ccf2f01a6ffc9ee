#pragma once

// A local search for a colouring. It is far weaker than the solver, but a step costs a thousandth
// of a conflict, and the vertices that it fails on are the ones that a refutation needs.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "analysis/shrinking/neighbour_graph.hpp"

namespace udg::detail {

/// The colouring is always proper, and the vertices that it leaves out are its *holes*. A step
/// colours a random hole, and uncolours the neighbours that then clash. It takes the colour whose
/// clashing neighbours weigh least. A vertex gains weight each time that it uncolours others, which
/// drives the holes on to other vertices.
class colouring_walk {
 public:
  /// Walks on the subgraph `present`. The colours of all other vertices are erased.
  colouring_walk(const neighbour_graph& g, const vertex_mask& present,
                 std::vector<std::uint8_t>& colouring, step_context& context)
      : graph_(g),
        colouring_(colouring),
        context_(context),
        none_(context.goal.colours),
        weights_(g.size(), first_weight) {
    for (std::uint32_t v = 0; v < g.size(); ++v) {
      if (present[v] == 0) colouring[v] = none_;
      if (present[v] != 0 && colouring[v] == none_) holes_.push_back(v);
      size_ += present[v];
    }
  }

  /// Returns true if it has coloured every vertex. A vertex that is the only hole is needed by
  /// every refutation of the subgraph. It is then marked in `needed`, and the count of steps starts
  /// anew.
  bool run(double steps_per_vertex, vertex_mask& needed) {
    const auto patience = static_cast<std::size_t>(steps_per_vertex * size_);
    for (std::size_t idle = 0; idle < patience && !holes_.empty(); ++idle) {
      if (++steps_ % 65536 == 0) context_.poll();
      if (holes_.size() == 1 && needed[holes_[0]] == 0) {
        needed[holes_[0]] = 1;
        idle = 0;
      }
      step();
    }
    return holes_.empty();
  }

  /// How often the vertex had no free colour. The mean over all vertices is a little under 1.
  double difficulty(std::uint32_t v) const {
    return (weights_[v] - first_weight) * size_ / static_cast<double>(steps_ + 1);
  }

 private:
  static constexpr std::uint32_t first_weight = 4;

  void step() {
    std::uint32_t& hole = holes_[context_.random.below(static_cast<std::uint32_t>(holes_.size()))];
    const std::uint32_t v = hole;
    hole = holes_.back();
    holes_.pop_back();
    std::array<std::uint32_t, limits::chromatic_number> costs{};
    for (const std::uint32_t w : graph_[v]) costs[colouring_[w]] += weights_[w];
    // One word holds a colour's cost, then four random bits that break ties, and then the colour.
    std::uint64_t least = UINT64_MAX;
    std::uint64_t noise = context_.random.next();
    for (std::uint64_t c = 0; c < none_; ++c, noise >>= 4)
      least = std::min(least, std::uint64_t{costs[c]} << 12 | (noise & 15) << 8 | c);
    const auto colour = static_cast<std::uint8_t>(least);
    colouring_[v] = colour;
    if (costs[colour] == 0) return;
    ++weights_[v];
    for (const std::uint32_t w : graph_[v]) {
      if (colouring_[w] != colour) continue;
      colouring_[w] = none_;
      holes_.push_back(w);
    }
  }

  const neighbour_graph& graph_;
  std::vector<std::uint8_t>& colouring_;
  step_context& context_;
  std::uint8_t none_;
  std::vector<std::uint32_t> weights_;
  std::vector<std::uint32_t> holes_;
  double size_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace udg::detail
