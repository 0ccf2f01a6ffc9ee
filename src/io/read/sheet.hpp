#pragma once

// Rows of cells, from a table, a list or an array, become a graph here. This step sets aside the
// columns that are no coordinates.

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/read/columns.hpp"
#include "io/read/names.hpp"
#include "io/read/row_shapes.hpp"

namespace udg::detail {

struct sheet {
  std::vector<text_row> rows;
  std::string_view noun = "line";    ///< what text_row::line counts
  header_names header{};             ///< empty if the columns have no names
  bool may_number_its_rows = false;  ///< in a first column without a name, as tables do

  std::size_t width() const {
    std::size_t most = 0;
    for (const text_row& row : rows) most = std::max(most, row.cells.size());
    return most;
  }

  std::string column_name(std::size_t column) const {
    return column < header.size() && !header[column].empty() ? quote_input(header[column])
                                                             : fmt::format("column {}", column + 1);
  }

  bool has_values_in(std::size_t column) const {
    return std::ranges::any_of(rows, [&](const text_row& row) { return !row[column].empty(); });
  }

  /// Whether the column numbers the rows, from 0 or from 1. The last row is left to
  /// require_no_summary().
  bool counts_up(std::size_t column) const {
    double next = parse_decimal(rows[0][column]) == 0 ? 0 : 1;
    return std::ranges::all_of(rows, [&](const text_row& row) {
      const std::optional<double> number = parse_decimal(row[column]);
      return number == next++ || (!number && &row == &rows.back() && rows.size() > 1);
    });
  }

  bool has_only_words(std::size_t column) const {
    return std::ranges::none_of(rows, [&](const text_row& row) { return is_number(row[column]); });
  }
};

/// Without a name that says which, all columns are coordinates, but for an index in the first.
inline column_choice unnamed_columns(const sheet& table, const read_options& options) {
  const auto filled = [](const text_row& row) {
    return row.cells.size() - std::ranges::count(row.cells, "");
  };
  column_choice choice{{}, options.rows};
  for (std::size_t column = 0; column < table.rows[0].cells.size(); ++column) {
    if (!table.rows[0][column].empty()) choice.columns.push_back(column);
  }
  const std::size_t width = choice.columns.size();
  for_each_row(table.rows, table.noun, [&](const text_row& row) {
    if (filled(row) == width) return;
    throw input_error(
        "{} values, where {} {} has {}; every row needs the same columns, as in 0.5,0.866, or a "
        "header that names x and y",
        filled(row), table.noun, table.rows[0].line, width);
  });
  if (width < 3) return choice;
  const std::size_t first = choice.columns[0];
  const std::size_t asked = width_asked_for(options);
  const bool is_named = first < table.header.size() && names_label(table.header[first]);
  const bool has_words = table.has_only_words(first) && !table.has_only_words(choice.columns[1]);
  const bool is_count = table.may_number_its_rows && options.rows != row_meaning::edges &&
                        !options.expects_edges && width != asked &&
                        (width == 3 || width == (asked > 0 ? asked : 4) + 1) &&
                        table.counts_up(first) && !graph_of_matrix(table.rows);
  const auto has_zero_z = [&](const text_row& row) { return parse_whole(row.cells.back()) == 0; };
  if (is_count && !is_named && width == 3 && std::ranges::all_of(table.rows, has_zero_z))
    throw input_error(
        "the rows may be an index, x and y, or x, y and a z of 0; --columns 2,3 or --columns 1,2 "
        "chooses");
  if (is_named || has_words || is_count) choice.columns.erase(choice.columns.begin());
  return choice;
}

inline std::optional<column_choice> named_columns(const sheet& table, const read_options& options) {
  if (!options.columns.empty()) {
    if (auto choice = columns_asked_for(table.header, table.width(), options)) return choice;
    throw input_error(
        "--columns names a column that is not there; they are numbered from 1 to {}{}",
        table.width(), table.header.empty() ? ", and have no names" : "");
  }
  const std::vector<std::size_t> letters = lettered_columns(table.header);
  std::optional<column_choice> choice = columns_by_name(table.header);
  if (letters.size() > 1 &&
      (letters.size() == width_asked_for(options) || (!choice && letters.size() > 2)))
    choice = {letters};
  if (choice && options.rows != row_meaning::unknown &&
      (choice->meaning == row_meaning::points || choice->meaning == row_meaning::edges))
    choice->meaning = options.rows;
  if (!choice && !angle_in(table.header).empty())
    throw input_error(
        "the column {} is an angle; write x and y, or name their columns with --columns",
        quote_input(angle_in(table.header)));
  return choice;
}

/// A spreadsheet's last row may hold sums, which would pass for one more point. Its label tells: by
/// its word, or by being of another kind than all the labels above it.
inline void require_no_summary(const sheet& table, std::size_t column, bool has_labels) {
  const auto kind = [&](const text_row& row) {
    return row[column].empty() ? 0 : parse_decimal(row[column]) ? 1 : 2;
  };
  const auto is_like_the_first = [&](const text_row& row) {
    return kind(row) == kind(table.rows[0]);
  };
  const text_row& last = table.rows.back();
  const bool stands_out = has_labels && table.rows.size() > 2 && !is_like_the_first(last) &&
                          std::all_of(table.rows.begin(), table.rows.end() - 1, is_like_the_first);
  if (!stands_out && (!names_summary(last[column]) || names_summary(table.rows[0][column]))) return;
  throw input_error(
      "{} {}: with its label {}, this row seems to sum up the others; remove it, or label it as "
      "they are labelled",
      table.noun, last.line, quote_input(last[column]));
}

/// What the other columns say of each point.
struct point_notes {
  std::vector<std::string> labels;
  std::vector<std::string> neighbours;
};

inline point_notes set_aside_others(const sheet& table, const column_choice& choice,
                                    unused_parts& unused) {
  point_notes notes;
  for (std::size_t column = 0, width = table.width(); column < width; ++column) {
    if (std::ranges::count(choice.columns, column) > 0 || !table.has_values_in(column)) continue;
    const bool is_named = column < table.header.size();
    const bool has_labels = notes.labels.empty() && (is_named ? names_label(table.header[column])
                                                              : column < choice.columns[0]);
    // A column that has just one number in each row may hold the degrees.
    const bool has_neighbours = notes.neighbours.empty() && is_named &&
                                names_neighbours(table.header[column]) &&
                                std::ranges::any_of(table.rows, [&](const text_row& row) {
                                  return !row[column].empty() && !is_index(row[column]);
                                });
    if (!has_neighbours) unused.add(table.column_name(column));
    require_no_summary(table, column, has_labels);
    if (!has_labels && !has_neighbours) continue;
    for (const text_row& row : table.rows)
      (has_labels ? notes.labels : notes.neighbours).emplace_back(row[column]);
  }
  return notes;
}

/// Labels that repeat, such as "v" and "e", tell rows of several kinds apart.
inline void require_one_kind_of_row(const sheet& table, std::vector<std::string> labels) {
  std::ranges::sort(labels);
  if (labels.empty() || labels.front() == labels.back() ||
      std::ranges::adjacent_find(labels) == labels.end())
    return;
  throw input_error(
      "the label {} repeats, so the rows may be of several kinds; --columns {},{} takes them all "
      "for points",
      quote_input(*std::ranges::adjacent_find(labels)), table.width() - 1, table.width());
}

inline void keep_only(sheet& table, const std::vector<std::size_t>& columns) {
  for_each_row(table.rows, table.noun, [&](const text_row& row) {
    for (const std::size_t column : columns) {
      if (row[column].empty()) throw input_error("{} has no value", table.column_name(column));
    }
  });
  std::vector<std::string> kept;
  for (text_row& row : table.rows) {
    kept.clear();
    for (const std::size_t column : columns) kept.push_back(row.cells[column]);
    row.cells.swap(kept);
  }
}

inline input_graph graph_of_sheet(sheet table, read_options options, unused_parts& unused) {
  if (table.rows.empty()) throw input_error("there are no points");
  const std::optional<column_choice> named = named_columns(table, options);
  const column_choice choice = named ? *named : unnamed_columns(table, options);
  if (choice.columns.empty()) throw input_error("{} {} is empty", table.noun, table.rows[0].line);
  // The width of the rows is bounded, so that no step over all their columns takes long.
  require_at_most(table.width(),
                  std::max<std::size_t>(limits::table_columns, table.rows.size() + 1),
                  "the number of columns (--transpose takes each for a point)");
  auto [labels, neighbours] = set_aside_others(table, choice, unused);
  if (table.header.empty() && !named) require_one_kind_of_row(table, labels);
  keep_only(table, choice.columns);
  options.rows = choice.meaning;
  input_graph found = graph_of_rows(std::move(table.rows), options, table.noun);
  if (const auto* plane = std::get_if<plane_points>(&found.content);
      plane != nullptr && !named && !table.header.empty() && choice.columns.size() == 2)
    found.reading +=
        fmt::format(", taking {} and {} for x and y", table.column_name(choice.columns[0]),
                    table.column_name(choice.columns[1]));
  if (std::holds_alternative<abstract_graph>(found.content) && !labels.empty() &&
      labels[0].ends_with(':'))
    throw input_error(
        "these rows may be points or lists of neighbours; give --as points, or put the header "
        "vertex,neighbours above them");
  if (found.labels.empty() && !found.listed && labels.size() == vertices_of(found))
    found.labels = std::move(labels);
  list_neighbours(found, neighbours);
  return found;
}

}  // namespace udg::detail
