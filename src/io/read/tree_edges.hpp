#pragma once

// The forms that a list of edges takes in a tree.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/tree_points.hpp"

namespace udg::detail {

/// A vertex that is given by its coordinates has them for its name.
inline std::string name_by_place(const std::vector<std::string>& cells) {
  return fmt::format("({})", fmt::join(cells, ", "));
}

inline std::string vertex_text(const json& end) {
  if (const json* name = is_scalar(end) ? &end : label_of(end)) return scalar_text(*name);
  read_options plain;
  unused_parts unused;
  return name_by_place(row_maker(plain, unused).rows_of(json::array({end}))[0].cells);
}

inline named_edge ends_of(const json& item) {
  if (item.is_array() && (item.size() == 2 || item.size() == 3))
    return {vertex_text(item[0]), vertex_text(item[1])};
  const json* a = member_like(item, {"source", "src", "from", "start", "u", "a", "i", "v1", "p1"});
  const json* b = member_like(item, {"target", "dst", "to", "end", "v", "b", "j", "v2", "p2"});
  if (a != nullptr && b != nullptr) return {vertex_text(*a), vertex_text(*b)};
  if (const auto ends = words_of(item.is_string() ? scalar_text(item) : "", "-<>, []()");
      ends.size() == 2)
    return {ends[0], ends[1]};
  throw input_error("cannot tell the two vertices of {}", quote_input(dump(item)));
}

/// Each vertex's neighbours, as a list or as the keys of an object, or a square matrix.
inline std::vector<named_edge> pairs_of_neighbours(const json& lists) {
  const bool is_matrix = lists.is_array() && std::ranges::all_of(lists, [&](const json& row) {
                           return row.is_array() && row.size() == lists.size();
                         });
  std::vector<named_edge> pairs;
  for (const auto& list : lists.items()) {
    if (!list.value().is_structured())
      throw input_error("expected a list of neighbours, not {}", quote_input(dump(list.value())));
    for (const auto& other : list.value().items()) {
      const json& entry = other.value();
      if (!is_matrix && list.value().is_array()) {
        pairs.push_back({list.key(), vertex_text(entry)});
      } else if (!is_matrix || (entry.is_boolean() ? entry.get<bool>()
                                                   : parse_decimal(scalar_text(entry)) != 0)) {
        pairs.push_back({list.key(), other.key()});
      }
    }
  }
  return pairs;
}

/// A list of pairs, a flat list of ends, or a list of all first ends and one of all second ends.
inline std::vector<named_edge> pairs_of_list(const json& list) {
  const auto is_one_vertex = [](const json& each) {
    return is_scalar(each) && (parse_decimal(scalar_text(each)) ||
                               scalar_text(each).find_first_of("-, ") == std::string::npos);
  };
  std::vector<named_edge> pairs;
  if (list.size() == 2 && list[0].is_array() && list[0].size() > 3 && list[1].is_array() &&
      list[1].size() == list[0].size()) {
    for (std::size_t i = 0; i < list[0].size(); ++i)
      pairs.push_back({vertex_text(list[0][i]), vertex_text(list[1][i])});
  } else if (std::ranges::all_of(list, is_one_vertex)) {
    if (list.size() % 2 != 0)
      throw input_error("a flat list of edges needs an even length, not {}", list.size());
    for (std::size_t i = 0; i < list.size(); i += 2)
      pairs.push_back({scalar_text(list[i]), scalar_text(list[i + 1])});
  } else {
    for (const json& item : list) pairs.push_back(ends_of(item));
  }
  return pairs;
}

inline bool has_each_both_ways(const std::vector<named_edge>& pairs) {
  const std::set<named_edge> all(pairs.begin(), pairs.end());
  return std::ranges::all_of(
      pairs, [&](const named_edge& pair) { return all.contains({pair[1], pair[0]}); });
}

/// Nothing unless the value has the shape of pairs, or of lists of
/// neighbours, and joins no vertex to itself.
inline std::optional<std::vector<named_edge>> pairs_by_shape(const json& value) {
  const auto is_flat = [](const json& item) {
    return item.is_array() && std::ranges::all_of(item, is_scalar);
  };
  const auto is_pair = [&](const json& item) {
    if (!item.is_object()) return is_flat(item) && item.size() == 2;
    const json* a = member_like(item, {"source", "src", "from", "u", "i"});
    const json* b = member_like(item, {"target", "dst", "to", "v", "j"});
    return a != nullptr && b != nullptr && is_scalar(*a) && is_scalar(*b);
  };
  if (!value.is_structured() || value.empty()) return std::nullopt;
  const bool are_pairs = value.is_array() && std::ranges::all_of(value, is_pair);
  if (!are_pairs && !std::ranges::all_of(value, is_flat)) return std::nullopt;
  std::vector<named_edge> pairs = are_pairs ? pairs_of_list(value) : pairs_of_neighbours(value);
  if (pairs.empty() ||
      std::ranges::any_of(pairs, [](const named_edge& pair) { return pair[0] == pair[1]; }))
    return std::nullopt;
  if (are_pairs || value.is_object()) return pairs;
  // A list of lists may as well hold faces or classes, unless it has each edge from both ends.
  return has_each_both_ways(pairs) ? std::optional(pairs) : std::nullopt;
}

/// For a member whose key names edges. One that cannot be read is an error, since its claim would
/// go unchecked. Nothing for a count, or for an object that only describes the edges.
inline std::optional<std::vector<named_edge>> pairs_by_name(std::string_view key,
                                                            const json& value) {
  if (value.is_array() && names_neighbours(key)) return pairs_of_neighbours(value);
  if (value.is_array()) {
    // A matrix, or lists of neighbours, may stand under any such key.
    auto shaped = pairs_by_shape(value);
    return shaped ? shaped : pairs_of_list(value);
  }
  if (!value.is_object() || !std::ranges::all_of(value, &json::is_structured)) return std::nullopt;
  if (names_neighbours(key) || std::ranges::all_of(value, [](const json& list) {
        return list.is_array() && std::ranges::all_of(list, is_scalar);
      }))
    return pairs_of_neighbours(value);
  if (!std::ranges::all_of(value, &json::is_object)) return std::nullopt;
  std::vector<named_edge> pairs;
  for (const json& item : value) pairs.push_back(ends_of(item));
  return pairs;
}

}  // namespace udg::detail
