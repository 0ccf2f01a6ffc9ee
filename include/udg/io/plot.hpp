#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "udg/io/records_file.hpp"

namespace udg {

/// An SVG plot of edges per vertex against n, with the published values as dots.
inline std::string to_plot_svg(const std::vector<record>& list) {
  const std::vector<table_row> rows = table_rows(list);
  const auto density = [](std::size_t edges, std::size_t n) {
    return static_cast<double>(edges) / static_cast<double>(n);
  };
  const double last = rows.empty() ? 1 : static_cast<double>(rows.back().best->vertices());
  double top = 1;
  for (const table_row& row : rows) {
    const std::size_t edges = std::max(row.best->edges(), row.published ? row.published->edges : 0);
    top = std::max(top, std::ceil(density(edges, row.best->vertices())));
  }
  const auto x = [&](std::size_t n) { return 50 + 570 * static_cast<double>(n) / last; };
  const auto y = [&](double value) { return 320 - 300 * value / top; };

  std::string svg =
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"640\" height=\"365\" viewBox=\"0 0 640 "
      "365\" "
      "font-family=\"sans-serif\" font-size=\"12\" fill=\"#333\">\n<title>Edges per vertex against "
      "n</title>\n"
      "<rect width=\"640\" height=\"365\" fill=\"white\"/>\n";
  for (int value = 0; value <= top; value += top > 16 ? 5 : 1) {
    svg += fmt::format(
        "<path d=\"M50 {0:.1f}H620\" stroke=\"#ddd\"/><text x=\"42\" y=\"{0:.1f}\" dy=\"4\" "
        "text-anchor=\"end\">{1}</text>\n",
        y(value), value);
  }
  auto step =
      static_cast<std::size_t>(std::pow(10, std::floor(std::log10(std::max(last / 2, 1.0)))));
  if (last / static_cast<double>(step) > 10) step *= 2;
  for (std::size_t n = 0; static_cast<double>(n) <= last; n += step) {
    svg += fmt::format("<text x=\"{:.1f}\" y=\"338\" text-anchor=\"middle\">{}</text>\n", x(n), n);
  }
  std::string line;
  for (const table_row& row : rows) {
    const std::size_t n = row.best->vertices();
    line += fmt::format("{:.1f},{:.1f} ", x(n), y(density(row.best->edges(), n)));
    if (row.published)
      svg += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"2.3\" fill=\"#d95f02\"/>\n", x(n),
                         y(density(row.published->edges, n)));
  }
  return svg + "<polyline fill=\"none\" stroke=\"#1f5fa8\" stroke-width=\"1.5\" points=\"" + line +
         "\"/>\n" +
         "<text x=\"335\" y=\"358\" text-anchor=\"middle\">n</text>\n"
         "<text transform=\"translate(16 170) rotate(-90)\" text-anchor=\"middle\">edges per "
         "vertex</text>\n"
         "<path d=\"M500 283h24\" stroke=\"#1f5fa8\" stroke-width=\"1.5\"/><text x=\"532\" "
         "y=\"287\">found</text>\n"
         "<circle cx=\"512\" cy=\"303\" r=\"2.3\" fill=\"#d95f02\"/><text x=\"532\" "
         "y=\"307\">published</text>\n</svg>\n";
}

}  // namespace udg
