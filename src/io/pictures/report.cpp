#include "udg/io/pictures/report.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <utility>

#include "io/pictures/atlas_data.hpp"
#include "io/pictures/report_assets.hpp"
#include "io/text/escape.hpp"
#include "udg/analysis/minkowski.hpp"
#include "udg/io/pictures/plot.hpp"

namespace udg {
namespace {

/// The sentences at the top of the page.
std::string report_summary(const std::vector<table_row>& rows) {
  if (const std::string question = rows.empty() ? "" : rows[0].best->question();
      !question.empty()) {
    return fmt::format("The question: {}. The {} found at {} sizes, each recounted exactly.",
                       detail::escape_markup(question),
                       !rows[0].best->answers().objective.empty() ? "best graphs" : "most edges",
                       rows.size());
  }
  const auto count = [&](auto test) {
    return std::ranges::count_if(
        rows, [&](const table_row& row) { return row.published && test(row.difference()); });
  };
  return fmt::format(
      "Lower bounds for u(n) at {} sizes, each recounted exactly. Against the published values we "
      "know of: "
      "{} above, {} equal, {} below.",
      rows.size(), count([](auto d) { return d > 0; }), count([](auto d) { return d == 0; }),
      count([](auto d) { return d < 0; }));
}

/// The table of the lattices that were tried, with those that won the most sizes first.
std::string report_standings(const std::vector<lattice_standing>& tried) {
  if (tried.size() < 2) return "";
  std::multimap<std::pair<std::size_t, double>, lattice_standing, std::greater<>> ranking;
  for (const lattice_standing& row : tried) ranking.emplace(std::pair(row.wins, row.share), row);
  const auto range = [](std::size_t from, std::size_t to) {
    return from == 0 ? "" : from == to ? std::to_string(from) : fmt::format("{} to {}", from, to);
  };
  std::string html = fmt::format(
      "<details><summary>{} lattices were tried, and {} won</summary>\n<div "
      "class=\"wide\"><table>\n"
      "<tr><th>lattice<th>runs<th>tried at<th>sizes won<th>won at<th>best share\n",
      tried.size(), std::ranges::count_if(tried, &lattice_standing::wins));
  for (const auto& [merit, row] : ranking) {
    html += fmt::format("<tr><td>{}<td>{}<td>{}<td>{}<td>{}<td>{:.2f}%\n",
                        detail::escape_markup(row.lattice), row.runs,
                        range(row.tried_from, row.tried_to), row.wins,
                        range(row.won_from, row.won_to), 100 * row.share);
  }
  return html + "</table></div>\n</details>\n";
}

std::string report_row(const table_row& row, const std::string& decomposition) {
  return fmt::format(
      "<tr><td><a href=\"#{0}\">{0}</a><td>{1}<td>{2}<td{3}>{4}<td>{5}<td>{6}<td>{7}\n",
      row.best->vertices(),
      !row.best->answers().objective.empty()
          ? fmt::format("{}<td>{}", row.best->value(), row.best->edges())
          : std::to_string(row.best->edges()),
      row.published_text(),
      row.difference() > 0   ? " class=\"above\""
      : row.difference() < 0 ? " class=\"below\""
                             : "",
      row.difference_text(), row.classes, detail::escape_markup(row.best->lattice().name()),
      decomposition);
}

}  // namespace

std::string to_report_html(const std::vector<record>& list, std::string_view title,
                           const report_options& options) {
  constexpr std::size_t most_decomposed_points = 1'000'000;
  constexpr std::size_t largest_decomposed = 2000;
  constexpr std::size_t longest_open_table = 300;
  const std::vector<table_row> rows = table_rows(list);
  const auto deadline = std::chrono::steady_clock::now() + options.decomposition_time;
  detail::atlas_data data;
  std::string table;
  std::size_t points = 0;
  bool is_stopped = false;
  for (const table_row& row : rows) {
    const std::size_t n = row.best->vertices();
    data.add_entry(row);
    for (const record& each : std::span(row.best, row.classes)) {
      each.certify();
      const bool is_affordable = n <= largest_decomposed && points < most_decomposed_points &&
                                 std::chrono::steady_clock::now() < deadline;
      if (is_affordable && !is_stopped) is_stopped = !options.go_on();
      const bool decomposes = is_affordable && !is_stopped;
      const std::string sum = decomposes ? to_string(decompose(each.expanded())) : "";
      data.add_graph(each, sum, points < options.most_points || &row == &rows.back());
      if (&each == row.best) table += report_row(row, sum);
    }
    points += n * row.classes;
  }
  return fmt::format(
      fmt::runtime(detail::report_page), fmt::arg("title", detail::escape_markup(title)),
      fmt::arg("style", detail::report_style), fmt::arg("script", detail::report_script),
      fmt::arg("summary", report_summary(rows)), fmt::arg("plot", to_plot_svg(list)),
      fmt::arg("standings", report_standings(options.tried)), fmt::arg("table", table),
      fmt::arg("value", !list.empty() && !list[0].answers().objective.empty() ? "<th>value" : ""),
      fmt::arg("open", rows.size() <= longest_open_table ? " open" : ""),
      fmt::arg("data", std::move(data).to_json(list.empty() ? nullptr : list.data())));
}

}  // namespace udg
