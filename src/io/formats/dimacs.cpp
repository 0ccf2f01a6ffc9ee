#include "udg/io/formats/dimacs.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "analysis/simple_edges.hpp"
#include "io/formats/cnf.hpp"
#include "io/text/numbers.hpp"
#include "io/text/rows.hpp"
#include "udg/graph/numerical_check.hpp"

namespace udg {

void write_dimacs(const byte_sink& out, const abstract_graph& g) {
  out(fmt::format("p edge {} {}\n", g.vertices, g.edges.size()));
  for (const auto& [a, b] : g.edges) out(fmt::format("e {} {}\n", a + 1, b + 1));
}

std::string to_dimacs(const abstract_graph& g) {
  return detail::collect_bytes([&](const byte_sink& out) { write_dimacs(out, g); });
}

void write_colouring_cnf(const byte_sink& out, const abstract_graph& g, std::size_t colours,
                         bool break_symmetry) {
  if (colours == 0) throw input_error("a colouring problem needs a number of colours: --colours K");
  require_at_most(colours, limits::unit_vectors + 1, "the number of colours");
  detail::colouring_formula formula(g, colours);
  detail::stop_test never;
  if (break_symmetry) formula.break_symmetry(never);
  detail::write_cnf(out, formula);
}

std::string to_colouring_cnf(const abstract_graph& g, std::size_t colours, bool break_symmetry) {
  return detail::collect_bytes(
      [&](const byte_sink& out) { write_colouring_cnf(out, g, colours, break_symmetry); });
}

abstract_graph parse_dimacs(std::string_view text) {
  abstract_graph g;
  std::optional<std::size_t> stated_edges;
  detail::for_each_line(text, [&](std::size_t, std::string_view line) {
    const std::vector<std::string> words = detail::words_of(detail::without_comment(line));
    // Comments and the weights of vertices are skipped.
    if (words.empty() || words[0] == "c" || (words[0] == "n" && words.size() == 3)) return;
    if (words[0] == "p" && words.size() == 4 && !stated_edges) {
      const double stated = std::clamp(detail::parse_decimal(words[2]).value_or(0), 0.0, 1e18);
      require_at_most(std::llround(stated), limits::points, "the number of vertices");
      g.vertices = detail::parse_coordinate(words[2]);
      stated_edges = detail::parse_coordinate(words[3]);
      require_at_most(g.vertices, limits::points, "the number of vertices");
    } else if (words[0] == "e" && (words.size() == 3 || words.size() == 4) && stated_edges) {
      const std::size_t a = detail::parse_coordinate(words[1]) - 1;
      const std::size_t b = detail::parse_coordinate(words[2]) - 1;
      if (std::max(a, b) >= g.vertices) {
        throw input_error(
            "vertices run from 1 to {}{}", g.vertices,
            std::max(a, b) == SIZE_MAX ? " in DIMACS, and this file counts from 0" : "");
      }
      detail::add_edge(g, std::min(a, b), std::max(a, b));
    } else {
      throw input_error("DIMACS has one \"p edge N M\" and then \"e A B\", not {}",
                        quote_input(line));
    }
  });
  const std::size_t listed = g.edges.size();
  detail::sort_simple_edges(g);
  // A file may list each edge twice, and its "p" line may count the edges either way.
  if (stated_edges != listed && stated_edges != g.edges.size()) {
    throw input_error("the \"p\" line states {} edges, but {} follow", stated_edges.value_or(0),
                      listed);
  }
  return g;
}

}  // namespace udg
