#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>

#include "udg/graph/edges.hpp"
#include "udg/records/merit.hpp"

namespace udg {

/// A graph with its edge count. Copies share the points, and may go to other threads.
class record {
 public:
  /// Counts the edges now.
  explicit record(graph points) : record(count_edges(points), std::move(points), true) {}
  explicit record(compact_graph points) : record(count_edges(points), std::move(points), true) {}

  /// Takes a search's word for the count until certify() is called.
  record(graph points, std::size_t claimed_edges)
      : record(claimed_edges, std::move(points), false) {}
  record(compact_graph points, std::size_t claimed_edges)
      : record(claimed_edges, std::move(points), false) {}

  /// A compact record unpacks its points here, and keeps them. To go through a long table without
  /// filling the memory, use expanded().
  const graph& points() const {
    if (is_compact())
      std::call_once(data_->unpacked, [&] { data_->points = data_->runs->expand(); });
    return *data_->points;
  }

  /// Copies of the points, in either form.
  graph expanded() const { return is_compact() ? data_->runs->expand() : points(); }
  compact_graph compact() const { return is_compact() ? *data_->runs : compact_graph(points()); }

  record in_compact_form() const {
    record same = *this;
    same.data_ = record(compact(), edges()).data_;
    return same;
  }

  bool is_compact() const { return data_->runs.has_value(); }
  const any_lattice& lattice() const {
    return is_compact() ? data_->runs->lattice() : points().lattice();
  }
  std::size_t vertices() const { return data_->vertices; }
  std::size_t edges() const { return data_->edges; }
  graph_merit merit() const { return {data_->edges, valuation_ ? valuation_->value : 0}; }

  /// Recounts, once. Throws check_error if the claim was wrong.
  void certify() const {
    if (data_->certified) return;
    if (is_compact()) {
      verify(*data_->runs, data_->edges);
    } else {
      verify(points(), data_->edges);
    }
    data_->certified = true;
  }

  /// Whether no strategy found it: it stands in at a size that a search had not reached.
  bool is_filled_in() const { return filled_in_; }
  record as_filled_in() const {
    record marked = *this;
    marked.filled_in_ = true;
    return marked;
  }

  /// The name of the constraint that it was found under; empty if none.
  const std::string& constraint() const { return constraint_; }
  record under(std::string constraint) const {
    record marked = *this;
    marked.constraint_ = std::move(constraint);
    return marked;
  }

  /// Null unless it was found under an objective.
  const objective_value* valuation() const { return valuation_.get(); }
  record valued(const std::optional<objective_value>& given) const {
    record marked = *this;
    marked.valuation_ = given ? std::make_shared<objective_value>(*given) : nullptr;
    return marked;
  }

  /// The objective's value, or else the edges.
  double value() const { return valuation_ ? valuation_->value : static_cast<double>(edges()); }

  /// Its distances, constraint and objective, in words. Empty for the question that u(n) answers.
  std::string question() const {
    std::string words;
    for (const std::string& each : lattice().distances())
      words += (words.empty() ? "distances " : ", ") + each;
    words += (words.empty() || constraint_.empty() ? "" : "; ") + constraint_;
    if (valuation_)
      words += (words.empty() ? "objective " : "; objective ") + valuation_->objective;
    return words;
  }

  /// Whether one is a copy of the other.
  bool shares_points_with(const record& other) const { return data_ == other.data_; }

 private:
  struct shared {
    std::size_t vertices;
    std::size_t edges;
    std::atomic<bool> certified;
    std::optional<graph> points;
    std::optional<compact_graph> runs;
    std::once_flag unpacked{};
  };

  record(std::size_t edges, graph&& points, bool certified)
      : data_(new shared{points.size(), edges, certified, std::move(points), {}}) {}
  record(std::size_t edges, compact_graph&& runs, bool certified)
      : data_(new shared{runs.size(), edges, certified, {}, std::move(runs)}) {}

  std::shared_ptr<shared> data_;
  std::string constraint_;
  std::shared_ptr<const objective_value> valuation_;
  bool filled_in_ = false;
};

namespace detail {

/// Kernels know a graph by its edges alone. It is better than the leader, which may be null, if it
/// has more than these.
inline std::int64_t edges_to_beat(const record* leader) {
  return leader != nullptr ? static_cast<std::int64_t>(leader->merit().edges) : -1;
}

}  // namespace detail
}  // namespace udg
