#include "analysis/plane/plane_search.hpp"

#if defined(UDG_WITH_CALCIUM) && defined(UDG_WITH_EIGEN)

#include <algorithm>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "analysis/algebraic/radicals.hpp"
#include "analysis/plane/block_search.hpp"
#include "analysis/plane/blocks.hpp"

namespace udg::detail {
namespace {

obstacle in_whole_graph(obstacle found, const graph_block& block) {
  for (std::uint32_t& v : found.vertices) v = block.vertices[v];
  return found;
}

/// Brings exact drawings into one field that is not real, unless that field would be too large.
bool share_one_field(std::vector<exact_vector>& drawings, stop_test& stop) {
  const auto lift = [&](std::size_t count, const adjoined_number& number) {
    for (std::size_t k = 0; k < count; ++k) {
      for (field_number& z : drawings[k]) z = number.lifted(z);
    }
  };
  for (std::size_t k = 1; k < drawings.size(); ++k) {
    stop.check();
    const auto generator = adjoin(drawings[0][0].field(), drawings[k][0].field()->generator);
    if (!generator) return false;
    lift(k, *generator);
    for (field_number& z : drawings[k]) z = z.with_generator(generator->value);
  }
  const std::optional<adjoined_number> turn = unit_near(drawings[0][0].field(), 1, 1);
  if (turn) lift(drawings.size(), *turn);
  return turn.has_value();
}

/// Gives the answer exact coordinates, if those of the blocks can be put together.
void add_exact(plane_embedding& answer, const abstract_graph& g,
               const std::vector<graph_block>& blocks, std::vector<exact_vector> drawings,
               stop_test& stop) {
  if (!share_one_field(drawings, stop)) return;
  const exact_vector points = glued(g.vertices, blocks, drawings, [&](double angle) {
    stop.check();
    return unit_near(drawings[0][0].field(), angle, 1.0 / static_cast<double>(g.vertices))->value;
  });
  const float_points floats = approximations(points);
  if (!is_exact_drawing(points, g) || !is_clear_drawing(floats, g)) return;
  exact_vector units;
  for (const graph_block& block : blocks) {
    for (const auto& [a, b] : block.graph.edges) {
      const field_number unit = points[block.vertices[b]] - points[block.vertices[a]];
      if (std::ranges::count(units, unit) + std::ranges::count(units, -unit) == 0)
        units.push_back(unit);
    }
  }
  answer.exact = coordinates_as_text(points, units, stop);
  answer.plane = floats;
  if (!answer.exact.empty()) answer.reason = "it has exact coordinates";
}

}  // namespace

std::optional<obstacle> refute_quickly(const abstract_graph& g, stop_test& stop) try {
  for (const graph_block& block : block_finder(g).blocks) {
    // An edge or a cycle can always be drawn.
    if (block.graph.edges.size() <= block.graph.vertices) continue;
    case_tree tree(drawing_case(block.graph), stop);
    if (!tree.next_open_case()) return in_whole_graph(tree.summary(), block);
  }
  return std::nullopt;
} catch (const stop_test::stopped&) {
  return std::nullopt;
}

plane_embedding search_plane(const abstract_graph& g, const std::vector<std::string>& labels,
                             stop_test& stop) {
  const std::vector<graph_block> blocks = block_finder(g).blocks;
  std::vector<float_points> floats;
  std::vector<exact_vector> exact;
  bool is_proven = true;
  for (const graph_block& block : blocks) {
    block_findings found;
    try {
      block_search(block.graph, found, stop).run();
    } catch (const stop_test::stopped&) {
      if (found.floats.empty()) return {.reason = "the time ran out"};
    }
    if (found.refutation)
      return {embedding_verdict::no, in_whole_graph(*found.refutation, block).text(labels)};
    if (!found.floats.empty()) floats.push_back(std::move(found.floats));
    if (!found.exact.empty()) exact.push_back(std::move(found.exact));
    is_proven = is_proven && found.is_proven;
  }
  if (floats.size() < blocks.size())
    return {.reason = "no rule refutes the graph, and no drawing was found"};
  plane_embedding answer{
      is_proven ? embedding_verdict::yes : embedding_verdict::numerical,
      is_proven ? "interval arithmetic shows that a true drawing lies near this one"
                : "no exact coordinates and no interval enclosure were found for this drawing",
      glued(g.vertices, blocks, floats, [](double angle) { return std::polar(1.0, angle); })};
  if (!is_proven && !is_clear_drawing(answer.plane, g))
    return {.reason = "the drawing that was found is too crowded for floats"};
  if (exact.size() < blocks.size()) return answer;
  answer.reason = "each block of the graph has exact coordinates";
  try {
    add_exact(answer, g, blocks, std::move(exact), stop);
  } catch (const stop_test::stopped&) {
    answer.reason += ", but the time ran out before they were written";
  }
  return answer;
}

}  // namespace udg::detail

#else

namespace udg::detail {

std::optional<obstacle> refute_quickly(const abstract_graph&, stop_test&) { return std::nullopt; }

plane_embedding search_plane(const abstract_graph&, const std::vector<std::string>&, stop_test&) {
  throw input_error(
      "embedding this graph needs Calcium, Arb and Eigen: install libcalcium-dev, "
      "libflint-arb-dev, libantic-dev and libeigen3-dev, and build again");
}

}  // namespace udg::detail

#endif
