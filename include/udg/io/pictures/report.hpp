#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "udg/analysis/minkowski.hpp"
#include "udg/detail/order.hpp"
#include "udg/io/pictures/detail/report_assets.hpp"
#include "udg/io/pictures/plot.hpp"
#include "udg/io/pictures/sketch.hpp"
#include "udg/records/standing.hpp"

namespace udg {

struct report_options {
  std::vector<lattice_standing> tried{};
  /// Graphs are taken apart into Minkowski sums, the smallest first, until this has passed.
  std::chrono::duration<double> decomposition_time = std::chrono::hours(1);
};

namespace detail {

/// What the page's script needs to draw records: small integers in the reduced basis.
class report_data {
 public:
  std::string graph_json(const graph& g, const std::string& decomposition) {
    auto entry = std::ranges::find(lattices_, g.lattice(), &lattice_entry::lattice);
    if (entry == lattices_.end())
      entry = lattices_.insert(
          entry, {g.lattice(), {g.lattice().units().begin(), g.lattice().units().end()}});
    if (!g.lattice().units_complete()) {
      for (const auto& [a, b] : to_abstract(g).edges)
        entry->units.insert({g[a] - g[b], g[b] - g[a]});
    }
    std::string numbers;
    for (std::size_t v = 0; v < g.size(); ++v) {
      const lattice_vector point = (g[v] - g[0]) * g.lattice().internals().change.to_reduced;
      for (std::size_t i = 0; i < g.lattice().rank(); ++i)
        numbers.append(fmt::format_int(point[i]).c_str()) += ',';
    }
    numbers.pop_back();
    return fmt::format(R"({{"lattice":{},"sum":"{}","points":[{}]}})", entry - lattices_.begin(),
                       decomposition, numbers);
  }

  std::string lattices_json() const {
    json list = json::array();
    for (const auto& [lattice, units] : lattices_) {
      json entry{{"name", printable_text(lattice.name())}};
      for (const std::complex<double>& axis : lattice.internals().reduced_positions)
        entry["axes"].push_back({axis.real(), axis.imag()});
      for (const lattice_vector& unit : units) {
        const lattice_vector step = unit * lattice.internals().change.to_reduced;
        if (-unit < unit)
          entry["units"].push_back(std::vector(step.begin(), step.begin() + lattice.rank()));
      }
      list.push_back(entry);
    }
    // Inside a script element, "<" could end it.
    std::string text;
    for (const char c : dump(list)) text += c == '<' ? "\\u003c" : std::string(1, c);
    return text;
  }

 private:
  struct lattice_entry {
    any_lattice lattice;
    std::set<lattice_vector> units;
  };

  std::vector<lattice_entry> lattices_;
};

inline std::string report_summary(const std::vector<table_row>& rows) {
  if (const std::string question = rows.empty() ? "" : rows[0].best->question();
      !question.empty()) {
    return fmt::format(
        "The question: {}. The most edges found at {} sizes, each recounted exactly. Choose a row "
        "to see its graphs.",
        escape_markup(question), rows.size());
  }
  const auto count = [&](auto test) {
    return std::ranges::count_if(
        rows, [&](const table_row& row) { return row.published && test(row.difference()); });
  };
  return fmt::format(
      "Lower bounds for u(n) at {} sizes, each recounted exactly. Against the published values we "
      "know of: "
      "{} above, {} equal, {} below. Choose a row to see its graphs.",
      rows.size(), count([](auto d) { return d > 0; }), count([](auto d) { return d == 0; }),
      count([](auto d) { return d < 0; }));
}

inline std::string report_standings(std::vector<lattice_standing> tried) {
  if (tried.size() < 2) return "";
  sort_by(tried, [](const lattice_standing& row) { return std::pair(~row.wins, -row.share); });
  const auto range = [](std::size_t from, std::size_t to) {
    return from == 0 ? "" : from == to ? std::to_string(from) : fmt::format("{} to {}", from, to);
  };
  std::string html = fmt::format(
      "<details><summary>{} lattices were tried, and {} won</summary>\n<table class=\"tried\">\n"
      "<tr><th>lattice<th>runs<th>tried at<th>sizes won<th>won at<th>best share\n",
      tried.size(), std::ranges::count_if(tried, &lattice_standing::wins));
  for (const lattice_standing& row : tried) {
    html += fmt::format("<tr><td>{}<td>{}<td>{}<td>{}<td>{}<td>{:.2f}%\n",
                        escape_markup(row.lattice), row.runs, range(row.tried_from, row.tried_to),
                        row.wins, range(row.won_from, row.won_to), 100 * row.share);
  }
  return html + "</table>\n</details>\n";
}

}  // namespace detail

/// One self-contained page for records as record_table::all() gives them. Once a million points are
/// in it, only some round n and the last get a picture. The largest graphs get a sketch.
inline std::string to_report_html(const std::vector<record>& list, std::string_view title,
                                  const report_options& options = {}) {
  constexpr std::size_t most_points = 1'000'000;
  constexpr std::size_t largest_drawn = 20'000;
  constexpr std::size_t largest_decomposed = 2000;
  constexpr std::uint64_t decomposition_budget = 2'000'000;
  const std::vector<table_row> rows = table_rows(list);
  const auto deadline = std::chrono::steady_clock::now() + options.decomposition_time;
  detail::report_data data;
  std::string table;
  std::string graphs;
  std::size_t points = 0;
  for (const table_row& row : rows) {
    const std::size_t n = row.best->vertices();
    const std::size_t round = n <= 2000 ? 100 : n <= largest_drawn ? 1000 : 100'000;
    const bool pictured = points < most_points || n % round == 0 || &row == &rows.back();
    std::vector<std::string> sums;
    std::vector<std::string> classes;
    for (const record& each : std::span(row.best, row.classes)) {
      each.certify();
      sums.emplace_back();
      if (!pictured || n > largest_drawn) continue;
      const graph g = each.expanded();
      if (n <= largest_decomposed && std::chrono::steady_clock::now() < deadline)
        sums.back() = to_string(decompose(g, decomposition_budget));
      classes.push_back(data.graph_json(g, sums.back()));
    }
    points += pictured ? n * row.classes : 0;
    if (pictured && n > largest_drawn) {
      graphs += fmt::format("<template id=\"n{}\">{}</template>\n", n,
                            to_sketch_svg(positions_of(row.best->expanded())));
    } else if (pictured) {
      graphs += fmt::format("<script type=\"application/json\" id=\"n{}\">[{}]</script>\n", n,
                            fmt::join(classes, ","));
    }
    table += fmt::format(
        "<tr data-n=\"{}\" tabindex=\"0\"><td>{}<td>{}<td title=\"{}\">{}<td "
        "class=\"{}\">{}<td>{}<td>{}<td>{}\n",
        n, n, row.best->edges(), row.published ? row.published->source : "", row.published_text(),
        row.difference() > 0   ? "above"
        : row.difference() < 0 ? "below"
                               : "",
        row.difference_text(), row.classes, detail::escape_markup(row.best->lattice().name()),
        sums[0]);
  }
  std::string sources;
  for (const auto& [name, reference] : published_sources)
    sources += fmt::format("<li><b>{}</b>: {}\n", name, reference);
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>{1}</style>
<h1>{0}</h1>
<p>{2}</p>
<main>
<section>
{3}<table id="records">
<thead><tr><th>n<th>edges<th>published<th>difference<th>classes<th>lattice<th>Minkowski sum</thead>
<tbody>
{4}</tbody>
</table>
<h2>Published values</h2>
<ul>
{5}</ul>
</section>
<aside>
<h2 id="heading"></h2>
<select id="class" aria-label="isomorphism class"></select>
<label><input type="checkbox" id="colour" checked> colour edges by direction</label>
<svg id="picture" role="img" aria-labelledby="heading"></svg>
<p id="details"><noscript>The pictures need JavaScript.</noscript></p>
</aside>
</main>
<script type="application/json" id="lattices">{6}</script>
{7}<script>{8}</script>
</html>
)",
                     detail::escape_markup(title), detail::report_style,
                     detail::report_summary(rows),
                     to_plot_svg(list) + detail::report_standings(options.tried), table, sources,
                     data.lattices_json(), graphs, detail::report_script);
}

}  // namespace udg
