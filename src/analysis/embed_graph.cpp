#include "udg/analysis/embed_graph.hpp"

#include <algorithm>
#include <cstddef>
#include <queue>
#include <tuple>
#include <unordered_set>
#include <vector>

#include "analysis/components.hpp"
#include "analysis/stop_test.hpp"
#include "udg/graph/detail/point_index.hpp"
#include "udg/graph/edges.hpp"

namespace udg {
namespace {

/// Places one component at a time, by backtracking. Each vertex is put a unit vector away from a
/// neighbour that was placed before it.
class graph_embedder {
 public:
  graph_embedder(const abstract_graph& g, const any_lattice& lattice, std::uint64_t budget,
                 const std::function<bool()>& go_on)
      : neighbours(neighbour_lists(g)),
        points(g.vertices),
        steps_left(budget),
        stop_({}, go_on),
        units_(lattice.units()),
        unit_set_(units_.begin(), units_.end()),
        placed_neighbours_(g.vertices) {
    // The first edge needs only one unit vector from each orbit of the symmetries.
    for (const lattice_vector& unit : units_) {
      const auto smaller = [&](const lattice_matrix& map) { return unit * map < unit; };
      if (std::ranges::none_of(lattice.symmetries(), smaller)) first_steps_.push_back(unit);
    }
  }

  /// Sets the `points` of the component. Returns false if there is no way, or no steps are left.
  bool place(const std::vector<std::uint32_t>& component) {
    // The search would try every order of a vertex's neighbours, to learn that they are too many.
    for (const std::uint32_t v : component) {
      if (neighbours[v].size() > units_.size()) return false;
    }
    const std::vector<std::uint32_t> order = most_constrained_order(component);
    std::unordered_set<lattice_vector, detail::vector_hash> taken{lattice_vector{}};
    // The number of steps that have been tried at each depth.
    std::vector<std::size_t> tried(order.size() + 1);
    for (std::size_t depth = 1; depth < order.size();) {
      const std::uint32_t v = order[depth];
      const std::vector<lattice_vector>& steps = depth == 1 ? first_steps_ : units_;
      if (tried[depth] == steps.size()) {
        if (--depth == 0) return false;
        taken.erase(points[order[depth]]);
        continue;
      }
      if (!stop_.go_on_after(10)) steps_left = 0;
      if (steps_left == 0) return false;
      --steps_left;
      points[v] = points[placed_neighbours_[v][0]] + steps[tried[depth]++];
      const auto adjacent = [&](std::uint32_t w) {
        return unit_set_.contains(points[v] - points[w]);
      };
      if (std::all_of(placed_neighbours_[v].begin() + 1, placed_neighbours_[v].end(), adjacent) &&
          taken.insert(points[v]).second) {
        tried[++depth] = 0;
      }
    }
    return true;
  }

  std::vector<std::vector<std::uint32_t>> neighbours;
  std::vector<lattice_vector> points;
  std::uint64_t steps_left;

 private:
  /// The order in which to place the vertices. The next one is the vertex with the most placed
  /// neighbours. Ties go to the vertex that has waited longest, and then to the higher degree.
  std::vector<std::uint32_t> most_constrained_order(const std::vector<std::uint32_t>& component) {
    std::priority_queue<std::tuple<std::size_t, std::int64_t, std::size_t, std::uint32_t>> waiting;
    for (const std::uint32_t v : component) waiting.emplace(0, 0, neighbours[v].size(), v);
    std::vector<std::uint32_t> order;
    std::unordered_set<std::uint32_t> placed;
    while (!waiting.empty()) {
      const std::uint32_t v = std::get<3>(waiting.top());
      waiting.pop();
      if (!placed.insert(v).second) continue;
      order.push_back(v);
      for (const std::uint32_t w : neighbours[v]) {
        if (placed.contains(w)) continue;
        placed_neighbours_[w].push_back(v);
        waiting.emplace(placed_neighbours_[w].size(), -std::ssize(order), neighbours[w].size(), w);
      }
    }
    return order;
  }

  detail::stop_test stop_;
  std::vector<lattice_vector> units_;
  std::unordered_set<lattice_vector, detail::vector_hash> unit_set_;
  std::vector<lattice_vector> first_steps_;
  // For each vertex, its neighbours that come before it in the order.
  std::vector<std::vector<std::uint32_t>> placed_neighbours_;
};

}  // namespace

embedding embed(const abstract_graph& g, const any_lattice& lattice, std::uint64_t budget,
                const std::function<bool()>& go_on) {
  graph_embedder embedder(g, lattice, budget, go_on);
  const std::int64_t clearance = detail::largest_entry(lattice.units()) + 1;
  std::int64_t next_free = 0;
  for (const std::vector<std::uint32_t>& component : detail::components(embedder.neighbours)) {
    if (!embedder.place(component)) return detail::not_embedded(lattice, embedder.steps_left > 0);
    // The components go side by side along the first axis, too far apart for an edge.
    const auto [low, high] =
        std::ranges::minmax(component, {}, [&](std::uint32_t v) { return embedder.points[v][0]; });
    const std::int64_t shift = next_free - embedder.points[low][0];
    for (const std::uint32_t v : component) embedder.points[v][0] += shift;
    next_free = embedder.points[high][0] + clearance;
  }
  return {embedding_status::found, graph(lattice, embedder.points)};
}

}  // namespace udg
