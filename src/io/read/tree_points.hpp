#pragma once

// The forms that points take in a tree of JSON or of literals, and the rows that they make.

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/read/sheet.hpp"
#include "io/text/json_values.hpp"

namespace udg::detail {

/// The first member that passes the test; null if there is none.
template <std::predicate<std::string_view, const json&> Test>
const json* member_if(const json& object, Test test) {
  for (auto member = object.begin(); object.is_object() && member != object.end(); ++member) {
    if (!member->is_null() && test(member.key(), *member)) return &*member;
  }
  return nullptr;
}

inline const json* member_like(const json& object, std::initializer_list<std::string_view> names) {
  return member_if(
      object, [&](std::string_view key, const json&) { return is_among(squeezed(key), names); });
}

/// What a point or a vertex calls itself; null if it has no name.
inline const json* label_of(const json& object) {
  return member_if(object, [](std::string_view key, const json& value) {
    return is_scalar(value) && names_label(key);
  });
}

inline const json* neighbours_of(const json& object) {
  return member_if(object, [](std::string_view key, const json& value) {
    return value.is_array() && names_neighbours(key);
  });
}

inline header_names keys_of(const json& object) {
  header_names keys;
  for (const auto& member : object.items()) keys.push_back(member.key());
  return keys;
}

/// By its place, which an ordered_json does not offer for objects.
inline const json& member_at(const json& object, std::size_t place) {
  return (object.get_ref<const json::object_t&>().begin() + place)->second;
}

inline bool is_real(const json& value) { return is_scalar(value) && is_number(scalar_text(value)); }

inline bool is_complex(const json& value) {
  return value.is_string() && is_complex_number(scalar_text(value));
}

inline bool is_list_of_reals(const json& value) {
  return value.is_array() && value.size() > 1 && std::ranges::all_of(value, is_real);
}

/// The members of an object that are the coordinates of a point.
inline std::optional<column_choice> coordinate_members(const json& object,
                                                       const read_options& options) {
  if (object.size() > limits::table_columns) return std::nullopt;
  const header_names keys = keys_of(object);
  if (auto asked = columns_asked_for(keys, 0, options); asked && !asked->columns.empty())
    return asked;
  if (auto named = columns_by_name(keys))
    return named->meaning == row_meaning::edges ? std::nullopt : named;
  if (const auto position = std::ranges::find_if(keys, names_position); position != keys.end())
    return column_choice{{static_cast<std::size_t>(position - keys.begin())}};
  const std::vector<std::size_t> letters = lettered_columns(keys);
  if (letters.size() > 2 && is_scalar(member_at(object, letters[0]))) return column_choice{letters};
  return std::nullopt;
}

/// Whether the value has the shape of one point. With `may_nest`, x and y may be lists, which makes
/// a point look like a graph of two points.
inline bool is_point(const json& value, const read_options& options, bool may_nest) {
  const auto is_coordinate = [&](const json& each) {
    return is_real(each) || (may_nest && is_list_of_reals(each)) ||
           (member_like(each, {"den", "denom", "denominator", "d", "q"}) != nullptr &&
            each.size() == 2);
  };
  if (value.is_object()) {
    const std::optional<column_choice> choice = coordinate_members(value, options);
    if (!choice) return false;
    const json& first = member_at(value, choice->columns[0]);
    return choice->columns.size() == 1 ? is_point(first, options, false) : is_coordinate(first);
  }
  if (!value.is_array()) return is_complex(value);
  if (value.size() <= 2)
    return value.size() == 2 ? std::ranges::all_of(value, is_coordinate)
                             : !value.empty() && is_complex(value[0]);
  // One cell may be a label.
  return std::ranges::all_of(value, is_scalar) &&
         static_cast<std::size_t>(std::ranges::count_if(value, is_real)) + 1 >= value.size();
}

/// Turns points into rows of cells.
class row_maker {
 public:
  /// Objects decide what their cells mean, and which of their keys are unused.
  row_maker(read_options& options, unused_parts& unused)
      : options_(options),
        unused_(unused),
        coefficients_(is_real_basis(options.basis) ? options.basis.size() : 0) {}

  std::vector<std::string> labels;      ///< of the points that have one
  std::vector<std::string> neighbours;  ///< of each point, if any point lists its own

  /// `points` is a list of points, or an object that has them by name.
  std::vector<text_row> rows_of(const json& points) {
    std::vector<text_row> rows;
    for (auto point = points.begin(); point != points.end(); ++point) {
      text_row& row = rows.emplace_back(text_row{rows.size() + 1, {}});
      with_error_place([&] { return fmt::format("point {}", row.line); },
                       [&] { add_point(*point, row.cells); });
      if (const json* own = neighbours_of(*point)) {
        neighbours.resize(points.size());
        neighbours[row.line - 1] = dump(*own);
      }
      const json* label = label_of(*point);
      if (points.is_object()) {
        labels.push_back(point.key());
      } else if (label != nullptr) {
        labels.push_back(scalar_text(*label));
      }
    }
    if (choice_) {
      options_.columns.clear();
      options_.rows = choice_->meaning;
    }
    return rows;
  }

  /// The same for a list of all the x and a list of all the y.
  std::vector<text_row> rows_of(const std::vector<const json*>& axes) {
    std::vector<text_row> rows(axes[0]->size());
    for (const json* axis : axes) {
      if (axis->size() != rows.size())
        throw input_error("there are {} values of x, and {} of another coordinate", rows.size(),
                          axis->size());
      for (std::size_t i = 0; const json& value : *axis) {
        add_coordinate(value, rows[i].cells);
        rows[i].line = i + 1;
        ++i;
      }
    }
    options_.columns.clear();
    return rows;
  }

 private:
  void add_point(const json& point, std::vector<std::string>& cells) {
    if (point.is_array()) {
      for (const json& coordinate : point) add_coordinate(coordinate, cells);
    } else if (!point.is_object()) {
      add_coordinate(point, cells);
    } else if (const std::vector<std::size_t> places = members_of(point); places.size() == 1) {
      add_point(member_at(point, places[0]), cells);
    } else {
      for (const std::size_t place : places) add_coordinate(member_at(point, place), cells);
    }
  }

  /// The points of one list nearly always have the same keys.
  std::vector<std::size_t> members_of(const json& point) {
    if (header_names keys = keys_of(point); !choice_ || keys != keys_) {
      keys_ = std::move(keys);
      choice_ = coordinate_members(point, options_);
      if (!choice_) throw input_error("expected a list of coordinates, or \"x\" and \"y\"");
      for (std::size_t place = 0; place < keys_.size(); ++place) {
        if (std::ranges::count(choice_->columns, place) == 0 && !names_label(keys_[place]) &&
            &member_at(point, place) != neighbours_of(point))
          unused_.add(quote_input(keys_[place]));
      }
    }
    return choice_->columns;
  }

  /// A number, a numerator and a denominator, or the coefficients of a real basis.
  void add_coordinate(const json& value, std::vector<std::string>& cells) const {
    if (value.is_array() && value.size() == coefficients_) {
      for (const json& each : value) cells.push_back(scalar_text(each));
    } else if (value.is_array()) {
      if (value.size() != 2 || !parse_whole(scalar_text(value[0])) ||
          parse_whole(scalar_text(value[1])).value_or(0) == 0)
        throw input_error(
            "a coordinate is a list of {} coefficients, and no fraction; --basis says of what they "
            "are, as in --basis '1,sqrt(3)'",
            value.size());
      cells.push_back(fraction_text(scalar_text(value[0]), scalar_text(value[1])));
    } else if (const json* above = member_like(value, {"num", "numerator", "n", "p"}),
               *below = member_like(value, {"den", "denom", "denominator", "d", "q"});
               above != nullptr && below != nullptr) {
      cells.push_back(fraction_text(scalar_text(*above), scalar_text(*below)));
    } else {
      cells.push_back(is_scalar(value) ? scalar_text(value) : dump(value));
      if (cells.back().starts_with("..."))
        throw input_error("the printout leaves points out at \"...\"; save the whole array");
    }
  }

  read_options& options_;
  unused_parts& unused_;
  std::size_t coefficients_;
  header_names keys_;
  std::optional<column_choice> choice_;
};

}  // namespace udg::detail
