#include "udg/io/pictures/latex_table.hpp"

#include <algorithm>
#include <optional>
#include <set>
#include <span>

#include "io/pictures/tex_labels.hpp"
#include "udg/io/formats/records_file.hpp"
#include "udg/io/storage/record_book.hpp"

namespace udg {
namespace {

std::string latex_comments(const std::vector<table_row>& rows) {
  const std::string question = rows[0].best->question();
  std::string text = question.empty() ? "% Lower bounds for u(n), each recounted exactly by udg.\n"
                                      : "% The question: " + printable_text(question) + ".\n";
  for (const auto& source : detail::published_sources) {
    std::string sizes;
    for (const table_row& row : rows) {
      if (row.published && row.published->source == source.name)
        sizes += fmt::format("{}{}", sizes.empty() ? "" : ", ", row.best->vertices());
    }
    if (!sizes.empty()) text += fmt::format("% Published at n = {}: {}\n", sizes, source.reference);
  }
  return text;
}

/// The columns that a table has, beside n, the edges and the lattice.
struct latex_columns {
  bool value;
  bool published;

  std::string tabular(std::span<const table_row> rows) const {
    std::string tex = fmt::format(
        "\\begin{{tabular}}[t]{{rr{}{}l}}\n\\hline\n$n$ & {}edges & {}lattice \\\\\n\\hline\n",
        value ? "r" : "", published ? "rr" : "", value ? "value & " : "",
        published ? "published & difference & " : "");
    for (const table_row& row : rows) {
      tex += fmt::format("{} & ", row.best->vertices());
      if (value) tex += fmt::format("${}$ & ", row.best->value());
      tex += fmt::format("{} & ", row.best->edges());
      if (row.published) {
        tex += fmt::format("{} & ${}$ & ", row.published_text(), row.difference_text());
      } else if (published) {
        tex += "-- & -- & ";
      }
      tex += detail::tex_of_text(row.best->lattice().name()) + " \\\\\n";
    }
    return tex + "\\hline\n\\end{tabular}\n";
  }
};

}  // namespace

std::string to_latex_table(const std::vector<record>& list) {
  constexpr std::size_t rows_on_a_page = 36;
  const std::vector<table_row> rows = table_rows(list);
  if (rows.empty()) throw input_error("a table needs at least one record");
  const latex_columns columns{
      !list[0].answers().objective.empty(),
      std::ranges::any_of(rows, [](const table_row& row) { return row.published.has_value(); })};
  std::string tables;
  for (std::size_t first = 0; first < rows.size(); first += rows_on_a_page) {
    if (first > 0) tables += "\\par\\medskip\n";
    tables += columns.tabular(
        std::span(rows).subspan(first, std::min(rows_on_a_page, rows.size() - first)));
  }
  if (tables.find("\\udgchar") != std::string::npos) tables.insert(0, detail::define_udgchar);
  return latex_comments(rows) + tables;
}

std::vector<record> records_at(const std::filesystem::path& path,
                               const std::vector<std::size_t>& sizes) {
  // A reader skips the other sizes so quickly that a pass for each size beats one over them all.
  constexpr std::size_t most_passes = 200;
  const std::set<std::size_t> wanted(sizes.begin(), sizes.end());
  std::vector<std::optional<std::size_t>> passes(wanted.begin(), wanted.end());
  if (passes.size() > most_passes || path == "-") passes = {std::nullopt};
  record_table table;
  const auto take = [&](const input_graph& input) {
    if (wanted.contains(vertices_of(input))) table.offer(to_record(input));
  };
  for (const std::filesystem::path& file : result_files(path)) {
    for (const std::optional<std::size_t>& n : passes) read_graphs(file, {.vertices = n}, take);
  }
  for (const std::size_t n : wanted) {
    if (!table.contains(n)) throw input_error("{} has no record for n = {}", path.string(), n);
  }
  return table.all();
}

}  // namespace udg
