#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <utility>

#include "udg/graph/edges.hpp"

namespace udg {

/// A graph with its edge count. Copies share the points, and may go to other threads.
class record {
 public:
  /// Counts the edges now.
  explicit record(graph points) : record(count_edges(points), std::move(points), true) {}

  /// Takes a search's word for the count until certify() is called.
  record(graph points, std::size_t claimed_edges)
      : record(claimed_edges, std::move(points), false) {}

  const graph& points() const { return data_->points; }
  std::size_t vertices() const { return data_->points.size(); }
  std::size_t edges() const { return data_->edges; }

  /// Recounts, once. Throws check_error if the claim was wrong.
  void certify() const {
    if (data_->certified) return;
    verify(data_->points, data_->edges);
    data_->certified = true;
  }

 private:
  struct shared {
    graph points;
    std::size_t edges;
    std::atomic<bool> certified;
  };

  record(std::size_t edges, graph&& points, bool certified)
      : data_(new shared{std::move(points), edges, certified}) {}

  std::shared_ptr<shared> data_;
};

}  // namespace udg
