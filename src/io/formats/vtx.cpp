#include "udg/io/formats/vtx.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include "io/formats/notes.hpp"
#include "io/text/numbers.hpp"
#include "udg/lattice/detail/number_text.hpp"

namespace udg {
namespace detail {

/// For the expressions that the exact arithmetic cannot hold.
inline std::string in_mathematica_spelling(std::string_view expression) {
  std::string text;
  std::string closers;
  for (const char c : expression) {
    text += c;
    if (c == '(') closers += ')';
    for (const std::string_view name : {"Sqrt(", "Exp(", "Cos(", "Sin(", "Re(", "Im(", "Pi"}) {
      const std::size_t start = text.size() - std::min(name.size(), text.size());
      if (lowercase(text.substr(start)) != lowercase(name)) continue;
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

inline std::string vtx_head(const std::vector<std::string>& distances) {
  return distances.empty() ? "" : "(*" + notes_text({{"distances", distances}}) + "*)\n";
}

}  // namespace detail

std::string to_vtx(const graph& g) {
  std::string text = detail::vtx_head(detail::plain_distances(g.lattice()));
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
      return detail::in_mathematica_spelling(expression);
    }
  };
  const auto rounded = [&](double x) { return detail::rounded_text(x, points.rounding); };
  const auto in_units = [&](const std::string& x) {
    return points.unit_squared == "1"
               ? exact(x)
               : fmt::format("({})/Sqrt[{}]", exact(x), exact(points.unit_squared));
  };
  std::string text = detail::vtx_head(points.distances);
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
