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
    const auto generator = adjoin_generator(drawings[0][0].field(), drawings[k][0].field());
    if (!generator) return false;
    lift(k, *generator);
    for (field_number& z : drawings[k]) z = z.with_generator(generator->value);
  }
  const std::optional<adjoined_number> turn = unit_near(drawings[0][0].field(), 1, 1);
  if (turn) lift(drawings.size(), *turn);
  return turn.has_value();
}

/// Returns nothing unless each block gets exact coordinates, and those can be put together.
std::optional<plane_embedding> with_exact_coordinates(const abstract_graph& g,
                                                      const std::vector<graph_block>& blocks,
                                                      std::vector<block_findings> findings,
                                                      stop_test& stop) try {
  std::vector<exact_vector> drawings;
  for (std::size_t k = 0; k < blocks.size(); ++k) {
    block_search(blocks[k].graph, findings[k], stop).make_exact();
    if (findings[k].exact.empty()) return std::nullopt;
    drawings.push_back(std::move(findings[k].exact));
  }
  if (!share_one_field(drawings, stop)) return std::nullopt;
  const exact_vector points = glued(g.vertices, blocks, drawings, [&](double angle) {
    stop.check();
    return unit_near(drawings[0][0].field(), angle, 1.0 / static_cast<double>(g.vertices))->value;
  });
  const float_points floats = approximations(points);
  if (!is_exact_drawing(points, g) || !is_clear_drawing(floats, g)) return std::nullopt;
  exact_vector units;
  for (const graph_block& block : blocks) {
    for (const auto& [a, b] : block.graph.edges) {
      const field_number unit = points[block.vertices[b]] - points[block.vertices[a]];
      if (std::ranges::count(units, unit) + std::ranges::count(units, -unit) == 0)
        units.push_back(unit);
    }
  }
  auto texts = coordinates_as_text(points, units, stop);
  if (texts.empty()) return std::nullopt;
  return plane_embedding{embedding_verdict::yes, "it has exact coordinates", floats,
                         std::move(texts)};
} catch (const stop_test::stopped&) {
  return std::nullopt;
}

}  // namespace

std::optional<obstacle> refute_quickly(const abstract_graph& g, stop_test& stop) try {
  for (const graph_block& block : block_finder(g).blocks) {
    // An edge or a cycle can always be drawn.
    if (block.graph.edges.size() <= block.graph.vertices) continue;
    case_tree tree(drawing_case(block.graph), stop);
    if (!tree.next_open_case() && tree.refutation())
      return in_whole_graph(*tree.refutation(), block);
  }
  return std::nullopt;
} catch (const stop_test::stopped&) {
  return std::nullopt;
}

plane_embedding search_plane(const abstract_graph& g, const std::vector<std::string>& labels,
                             stop_test& stop) {
  const std::vector<graph_block> blocks = block_finder(g).blocks;
  std::vector<block_findings> findings;
  std::vector<float_points> floats;
  bool is_proven = true;
  for (const graph_block& block : blocks) {
    block_findings& found = findings.emplace_back();
    try {
      block_search(block.graph, found, stop).run();
    } catch (const stop_test::stopped&) {
      if (found.floats.empty()) return {.reason = "the time ran out"};
    }
    if (found.refutation)
      return {embedding_verdict::no, in_whole_graph(*found.refutation, block).text(labels)};
    if (!found.floats.empty()) floats.push_back(found.floats);
    is_proven = is_proven && found.is_proven;
  }
  if (floats.size() < blocks.size())
    return {.reason = "no rule refutes the graph, and no drawing was found"};
  const float_points plane =
      glued(g.vertices, blocks, floats, [](double angle) { return std::polar(1.0, angle); });
  if (!is_proven) {
    if (!is_clear_drawing(plane, g))
      return {.reason = "the drawing that was found is too crowded for floats"};
    return {embedding_verdict::numerical,
            "no exact coordinates and no interval enclosure were found for this drawing", plane};
  }
  const bool has_enclosure = std::ranges::any_of(
      findings, [](const block_findings& each) { return each.enclosed.has_value(); });
  // Exact coordinates no longer change the verdict, so they get only a part of the time.
  stop_test for_exact = stop.part(0.1);
  return with_exact_coordinates(g, blocks, std::move(findings), for_exact)
      .value_or(plane_embedding{
          embedding_verdict::yes,
          has_enclosure ? "interval arithmetic shows that a true drawing lies near this one"
                        : "each block of the graph has exact coordinates",
          plane});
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
