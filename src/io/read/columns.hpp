#pragma once

// Which columns are the coordinates, by their names. The keys of an object count as columns.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/numbers.hpp"
#include "udg/io/read/input.hpp"

namespace udg::detail {

using header_names = std::vector<std::string>;

struct column_choice {
  std::vector<std::size_t> columns;  ///< counted from 0
  row_meaning meaning = row_meaning::points;
};

/// The names of a header, ready to be looked up.
class column_index {
 public:
  explicit column_index(const header_names& header) {
    for (const std::string_view cell : header) {
      const auto up_to = [&](std::string_view ends) {
        return squeezed(trimmed(cell.substr(0, cell.find_first_of(ends)), "'"));
      };
      names_.push_back(up_to("("));
      first_words_.push_back(up_to(" _(["));
    }
  }

  /// The column with one of these names, which "|" separates. A unit may follow the name, as in
  /// "x (m)", unless that makes two columns fit.
  std::optional<std::size_t> find(std::string_view names) const {
    const auto fits = [&](const std::string& name) { return is_listed(name, names, '|'); };
    for (const header_names* own : {&names_, &first_words_}) {
      if (std::ranges::count_if(*own, fits) == 1)
        return std::ranges::find_if(*own, fits) - own->begin();
    }
    return std::nullopt;
  }

  /// The same for each of several names, which spaces separate. Nothing unless all are there.
  std::optional<std::vector<std::size_t>> find_all(std::string_view names) const {
    std::vector<std::size_t> columns;
    for (std::size_t end = 0; end != std::string_view::npos; names.remove_prefix(end + 1)) {
      end = names.find(' ');
      const std::optional<std::size_t> column = find(names.substr(0, end));
      if (!column) return std::nullopt;
      columns.push_back(*column);
    }
    return columns;
  }

 private:
  header_names names_;
  header_names first_words_;
};

/// The columns a, b, c and so on, which hold the coordinates on a lattice.
inline std::vector<std::size_t> lettered_columns(const header_names& header) {
  const column_index index(header);
  std::vector<std::size_t> columns;
  while (const auto next = index.find(std::string(1, char('a' + columns.size()))))
    columns.push_back(*next);
  return columns;
}

/// What the names alone say of the columns.
inline std::optional<column_choice> columns_by_name(const header_names& header) {
  constexpr std::pair<std::string_view, row_meaning> known[] = {
      {"x1 y1 x2 y2", row_meaning::segments},
      {"xn|xnum|xnumer|xnumerator|numx xd|xden|xdenom|xdenominator|denx|den|denom|denominator "
       "yn|ynum|ynumer|ynumerator|numy yd|yden|ydenom|ydenominator|deny|den|denom|denominator",
       row_meaning::fractions},
      {"x y z w", row_meaning::points},
      {"x|xs y|ys z|zs", row_meaning::points},
      {"x|xs y|ys", row_meaning::points},
      {"re|real im|imag", row_meaning::points},
      {"source|src|from|vertex1|node1 target|dst|to|vertex2|node2", row_meaning::edges}};
  if (header.empty()) return std::nullopt;
  const column_index index(header);
  for (const auto& [names, meaning] : known) {
    if (auto columns = index.find_all(names)) return column_choice{*columns, meaning};
  }
  return std::nullopt;
}

/// The columns that read_options::columns names, or nothing if one of them is missing. A `width`
/// of 0 allows names only, and no numbers.
inline std::optional<column_choice> columns_asked_for(const header_names& header, std::size_t width,
                                                      const read_options& options) {
  column_choice choice;
  if (options.rows != row_meaning::unknown) choice.meaning = options.rows;
  for (const std::string& name : options.columns) {
    const auto named = std::ranges::find(header, lowercase(name), lowercase);
    const std::size_t number = parse_index(name).value_or(0);
    if (number >= 1 && number <= width) {
      choice.columns.push_back(number - 1);
    } else if (named != header.end()) {
      choice.columns.push_back(named - header.begin());
    } else if (const std::optional<std::size_t> with_unit =
                   column_index(header).find(squeezed(name))) {
      choice.columns.push_back(*with_unit);
    } else {
      return std::nullopt;
    }
  }
  return choice;
}

/// The name of a column that holds an angle; empty if there is none.
inline std::string angle_in(const header_names& header) {
  const auto column = column_index(header).find("theta|θ|phi|φ|angle|arg|degrees|radians");
  return column ? header[*column] : "";
}

}  // namespace udg::detail
