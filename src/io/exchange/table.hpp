#pragma once

// Tables: CSV and its kin, with any delimiter.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/exchange/export_request.hpp"
#include "io/exchange/source.hpp"
#include "io/exchange/with_notes.hpp"
#include "io/read/table.hpp"
#include "udg/io/formats/csv.hpp"

namespace udg::detail {

/// NumPy writes the header as a comment. So that no remark passes for one, it counts only where
/// --columns may name its words, or where they are polar.
inline header_names header_in_comment(std::string_view text, const sheet& table,
                                      const read_options& options) {
  if (!text.starts_with('#')) return {};
  const header_names names = words_of(first_line(text), "#,; \t");
  const bool is_polar = column_index(names).find("r|radius|rho") && !angle_in(names).empty();
  return names.size() == table.width() && (is_polar || !options.columns.empty()) ? names
                                                                                 : header_names();
}

inline void read_table(source& in, const read_options& given, const graph_visitor& visit) {
  const std::string text = in.take_text(limits::text_file_bytes);
  std::vector<text_row> rows = split_rows(text);
  if (const std::optional<input_graph> lists = try_neighbour_lists(rows)) return visit(*lists);
  const bool had_brackets = respell_numbers(rows);
  unused_parts unused;
  if (given.transpose) {
    const auto first = std::ranges::find_if(rows, [&](const text_row& row) {
      return row.cells.size() == rows.back().cells.size() || is_number(row.cells.back());
    });
    for (auto title = rows.begin(); title != first; ++title)
      unused.add(fmt::format("line {}", title->line));
    rows = transposed({first, rows.end()}, "line");
  }
  sheet table = take_header(std::move(rows), unused);
  if (table.rows.empty()) throw input_error("there are no points");
  if (given.transpose) table.noun = "column";
  if (table.header.empty()) table.header = header_in_comment(text, table, given);
  if (has_a_graph_on_each_row(table, given)) {
    for (const text_row& row : table.rows)
      visit({.content = *graph_on_row(row),
             .place = fmt::format("line {}", row.line),
             .reading = "a graph on each line" + unused.text()});
    return;
  }
  read_with_notes(notes_in_header(table.header), given, visit,
                  [&](const read_options& options, const graph_visitor& pass_on) {
                    input_graph found = graph_of_table(std::move(table), options, unused);
                    if (had_brackets) found.reading += ", with brackets for negative numbers";
                    if (given.transpose) found.reading += ", transposed";
                    found.reading += unused.text();
                    pass_on(found);
                  });
}

inline void write_table(const byte_sink& out, const export_request& request) {
  const std::size_t edges = request.count();
  if (const graph* rows = request.rows()) {
    if (!built_in_name_of(rows->lattice()))
      request.remark(
          "CSV cannot hold this lattice; read the points with --lattice FILE, which udg lattice "
          "--out saves.");
    return out(to_csv(*rows));
  }
  const float_export floats =
      request.as_floats(edges, [](double x, double) { return fmt::to_string(x); });
  out(header_with_notes({"x", "y"}, floats.notes));
  for (const std::complex<double>& p : floats.points.positions)
    out(fmt::format("{},{}\n", p.real(), p.imag()));
}

}  // namespace udg::detail
