#include "udg/io/pictures/plot.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string_view>

#include "udg/io/formats/records_file.hpp"
#include "udg/records/baselines.hpp"

namespace udg {
namespace {

/// Writes the SVG elements of a plot of edges per vertex against log n, in a frame of 570 by 300
/// pixels. Each call of line() or dots() adds one series, and one entry to the legend.
class density_plot {
 public:
  density_plot(std::size_t first, std::size_t last, double highest)
      : first_log_n_(std::floor(std::log10(first))),
        last_log_n_(std::max(std::log10(last), first_log_n_ + 1)),
        top_density_(std::ceil(highest)) {}

  std::string axes() const {
    std::string svg;
    for (int value = 0; value <= top_density_; value += top_density_ > 16 ? 5 : 1) {
      svg += fmt::format(
          R"(<path d="M50 {0:.1f}H620" stroke="#ddd"/><text x="42" y="{0:.1f}" dy="4" text-anchor="end">{1}</text>)"
          "\n",
          y(value), value);
    }
    for (auto power = static_cast<int>(first_log_n_); power <= last_log_n_ + 1e-9; ++power) {
      const double n = std::pow(10, power);
      svg += fmt::format(
          R"(<path d="M{0:.1f} 20V324" stroke="#ddd"/><text x="{0:.1f}" y="338" text-anchor="middle">{1:.0f}</text>)"
          "\n",
          x(n), n);
    }
    return svg + R"svg(<text x="335" y="358" text-anchor="middle">n</text>
<text transform="translate(16 170) rotate(-90)" text-anchor="middle">edges per vertex</text>
)svg";
  }

  /// A point is skipped if it is less than half a pixel to the right of the one before.
  std::string line(const std::vector<target>& counts, std::string_view name,
                   std::string_view style) {
    std::string points;
    double last_x = -1;
    for (const target& each : counts) {
      if (x(each) < last_x + 0.5 && &each != &counts.back()) continue;
      points += fmt::format("{:.1f},{:.1f} ", last_x = x(each), y(each));
    }
    const std::string text = add_legend_entry(name);
    return fmt::format(
        R"(<g fill="none" stroke-width="1.5" stroke-linecap="round" {}><polyline points="{}"/><path d="M70 {}h24"/></g>{})",
        style, points, legend_y_, text);
  }

  std::string dots(const std::vector<target>& counts, std::string_view name,
                   std::string_view colour) {
    std::string svg = add_legend_entry(name);
    const auto dot = [&](double across, double down) {
      svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="2.3" fill="{}"/>)"
                         "\n",
                         across, down, colour);
    };
    dot(82, legend_y_);
    for (const target& each : counts) dot(x(each), y(each));
    return svg;
  }

 private:
  double x(double n) const {
    return 50 + 560 * (std::log10(n) - first_log_n_) / (last_log_n_ - first_log_n_);
  }
  double y(double density) const { return 320 - 300 * density / top_density_; }
  double x(const target& count) const { return x(static_cast<double>(count.vertices)); }
  double y(const target& count) const {
    return y(static_cast<double>(count.edges) / static_cast<double>(count.vertices));
  }

  std::string add_legend_entry(std::string_view name) {
    legend_y_ += 18;
    return fmt::format(R"(<text x="102" y="{}">{}</text>)"
                       "\n",
                       legend_y_ + 4, name);
  }

  double first_log_n_;
  double last_log_n_;
  double top_density_;
  int legend_y_ = 18;
};

}  // namespace

std::string to_plot_svg(const std::vector<record>& list) {
  std::vector<target> found;
  for (const table_row& row : table_rows(list))
    found.push_back({row.best->vertices(), row.best->edges()});
  const std::size_t first = found.empty() ? 1 : std::max<std::size_t>(found[0].vertices, 1);
  const std::size_t last = found.empty() ? 1 : std::max<std::size_t>(found.back().vertices, 1);
  const auto from =
      static_cast<std::size_t>(std::lround(std::pow(10, std::floor(std::log10(first)))));

  const bool shows_baselines = list.empty() || list[0].answers().is_default();
  std::vector<target> published = shows_baselines ? published_targets() : std::vector<target>{};
  std::erase_if(published, [&](const target& t) { return t.vertices < from || t.vertices > last; });
  std::vector<target> discs;
  std::vector<target> grids;
  for (auto side = static_cast<std::size_t>(std::sqrt(last));
       shows_baselines && side * side >= from; side = side * 5 / 6) {
    discs.insert(discs.begin(), {side * side, count_edges(plain_disc(side * side))});
    grids.insert(grids.begin(), {side * side, erdos_grid_edges(side)});
  }
  double highest = 1;
  for (const std::vector<target>* series : {&found, &published, &discs}) {
    for (const auto& [n, edges] : *series)
      highest = std::max(highest, static_cast<double>(edges) / static_cast<double>(n));
  }

  density_plot plot(first, last, highest);
  std::string svg =
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="640" height="365" viewBox="0 0 640 365" font-family="sans-serif" font-size="12" fill="#333">
<title>Edges per vertex against n</title>
<rect width="640" height="365" fill="white"/>
)" + plot.axes();
  svg += found.size() < 10 ? plot.dots(found, "found", "#1f5fa8")
                           : plot.line(found, "found", R"(stroke="#1f5fa8")");
  if (!shows_baselines) return svg + "</svg>\n";
  svg += plot.line(discs, "plain disc", R"(stroke="#2a9d5c" stroke-dasharray="5 4")");
  svg += plot.line(grids, "Erdős's grid", R"(stroke="#777" stroke-dasharray="1 4")");
  return svg + plot.dots(published, "published", "#d95f02") + "</svg>\n";
}

}  // namespace udg
