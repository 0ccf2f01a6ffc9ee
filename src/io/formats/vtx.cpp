#include "udg/io/formats/vtx.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <tuple>
#include <utility>

#include "io/formats/notes.hpp"
#include "io/text/numbers.hpp"
#include "udg/lattice/detail/number_text.hpp"
#include "udg/lattice/exact_position.hpp"

namespace udg {
namespace {

/// Rewrites an expression in Mathematica's notation, such as Sqrt[3] for sqrt(3). This works on the
/// text alone, for expressions that the exact arithmetic cannot hold.
std::string in_mathematica_spelling(std::string_view expression) {
  std::string text;
  std::string closers;  // The character that will close each open bracket.
  for (const char c : expression) {
    text += c;
    if (c == '(') closers += ')';
    for (const std::string_view name : {"Sqrt(", "Exp(", "Cos(", "Sin(", "Re(", "Im(", "Pi"}) {
      const std::size_t start = text.size() - std::min(name.size(), text.size());
      if (detail::lowercase(text.substr(start)) != detail::lowercase(name)) continue;
      text.replace(start, name.size(), name);
      if (c == '(') std::tie(text.back(), closers.back()) = std::pair('[', ']');
    }
    if (c == ')' && !closers.empty()) {
      text.back() = closers.back();
      closers.pop_back();
    }
    if (text.ends_with("**")) text.replace(text.size() - 2, 2, "^");
  }
  return text;
}

std::string vtx_distances_comment(const std::vector<std::string>& distances) {
  return distances.empty() ? "" : "(*" + detail::notes_text({{"distances", distances}}) + "*)\n";
}

}  // namespace

std::string to_vtx(const graph& g) {
  std::string text = vtx_distances_comment(detail::plain_distances(g.lattice()));
  for (std::size_t v = 0; v < g.size(); ++v) {
    const auto [x, y] = detail::position_text(g.lattice(), g[v], detail::notation::mathematica);
    text += fmt::format("{{{}, {}}}\n", x, y);
  }
  return text;
}

std::string to_vtx(const plane_points& points) {
  const std::optional<detail::algebraic> generator = detail::parse_generator(points.field);
  const auto exact = [&](const std::string& expression) {
    try {
      return real_text(detail::parse_expression<detail::algebraic>(expression, generator),
                       detail::notation::mathematica);
    } catch (const input_error&) {
      return in_mathematica_spelling(expression);
    }
  };
  const auto rounded = [&](double x) { return detail::rounded_text(x, points.rounding); };
  const auto in_units = [&](const std::string& x) {
    return points.unit_squared == "1"
               ? exact(x)
               : fmt::format("({})/Sqrt[{}]", exact(x), exact(points.unit_squared));
  };
  std::string text = vtx_distances_comment(points.distances);
  for (std::size_t v = 0; v < points.positions.size(); ++v) {
    text += points.expressions.empty()
                ? fmt::format("{{{}, {}}}\n", rounded(points.positions[v].real()),
                              rounded(points.positions[v].imag()))
                : fmt::format("{{{}, {}}}\n", in_units(points.expressions[v][0]),
                              in_units(points.expressions[v][1]));
  }
  return text;
}

}  // namespace udg
