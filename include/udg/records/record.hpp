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
#include "udg/records/question.hpp"

namespace udg {

/// A graph with its edge count, and the question that it answers. Copies share the points, and may
/// go to other threads.
class record {
 public:
  /// Counts the edges now.
  explicit record(graph points) : record(count_edges(points), std::move(points), true) {}
  explicit record(compact_graph points) : record(count_edges(points), std::move(points), true) {}

  /// Trusts a search's count of the edges, until certify() checks it.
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

  /// Both return a copy of the points, whichever form the record keeps them in.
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
  graph_merit merit() const { return {data_->edges, annotation_.value}; }

  /// Recounts the edges, unless that has been done. Throws check_error if the count was wrong.
  void certify() const {
    if (data_->certified) return;
    if (is_compact()) {
      verify(*data_->runs, data_->edges);
    } else {
      verify(points(), data_->edges);
    }
    data_->certified = true;
  }

  /// Whether this is a plain graph that stands in at a size which the search did not reach.
  bool is_filled_in() const { return filled_in_; }
  record as_filled_in() const {
    record marked = *this;
    marked.filled_in_ = true;
    return marked;
  }

  const record_annotation& annotation() const { return annotation_; }

  /// The distances of a record's question are always those of its lattice.
  record with_annotation(record_annotation given) const {
    record marked = *this;
    given.question.distances = lattice().distances();
    marked.annotation_ = std::move(given);
    return marked;
  }

  /// The question that this record answers, and the same in words.
  const udg::question& answers() const { return annotation_.question; }
  std::string question() const { return answers().text(); }

  /// The same graph as an answer to this question. `value` is what the objective gave it.
  record answering(const udg::question& asked, double value = 0) const {
    record_annotation changed = annotation_;
    changed.question = asked;
    changed.value = value;
    return with_annotation(std::move(changed));
  }

  /// The objective's value, or else the number of edges.
  double value() const {
    return answers().objective.empty() ? static_cast<double>(edges()) : annotation_.value;
  }

  /// Whether one of the two records is a copy of the other.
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
      : data_(new shared{points.size(), edges, certified, std::move(points), {}}),
        annotation_{{lattice().distances()}} {}
  record(std::size_t edges, compact_graph&& runs, bool certified)
      : data_(new shared{runs.size(), edges, certified, {}, std::move(runs)}),
        annotation_{{lattice().distances()}} {}

  std::shared_ptr<shared> data_;
  record_annotation annotation_;
  bool filled_in_ = false;
};

namespace detail {

/// Kernels compare graphs by their edges alone. A graph beats the leader, which may be null, if it
/// has more edges than this.
inline std::int64_t edges_to_beat(const record* leader) {
  return leader != nullptr ? static_cast<std::int64_t>(leader->merit().edges) : -1;
}

}  // namespace detail
}  // namespace udg
