#pragma once

// The forms that a list of edges takes in a tree. One that cannot be read is an error, since its
// claim would go unchecked.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "udg/io/read/detail/point_sets.hpp"

namespace udg::detail {

/// A vertex that is given by its coordinates has them for its name.
inline std::string name_by_place(const std::vector<std::string>& cells) {
  std::string name;
  for (const std::string& cell : cells) name += (name.empty() ? "(" : ", ") + cell;
  return name + ')';
}

inline std::string vertex_text(const json& end) {
  if (const json* name = is_scalar(end) ? &end : find_member(end, {"id", "name"}))
    return scalar_text(*name);
  return name_by_place(cells_of(end));
}

inline named_edge ends_of(const json& item) {
  if (item.is_array() && (item.size() == 2 || item.size() == 3))
    return {vertex_text(item[0]), vertex_text(item[1])};
  const json* a = member_like(item, {"source", "src", "from", "start", "u", "a", "i", "v1", "p1"});
  const json* b = member_like(item, {"target", "dst", "to", "end", "v", "b", "j", "v2", "p2"});
  if (a != nullptr && b != nullptr) return {vertex_text(*a), vertex_text(*b)};
  if (const std::string text = item.is_string() ? scalar_text(item) : "";
      text.find_first_of("-, ") != std::string::npos) {
    return {text.substr(0, text.find_first_of("-, ")), text.substr(text.find_last_of("->, ") + 1)};
  }
  throw input_error("cannot tell the two vertices of {}", quote_input(dump(item)));
}

/// Each vertex's neighbours, or a square matrix of zeros and ones.
inline void add_neighbours(const json& lists, std::vector<named_edge>& pairs) {
  const bool is_matrix = lists.is_array() && std::ranges::all_of(lists, [&](const json& row) {
                           return row.is_array() && row.size() == lists.size();
                         });
  for (const auto& list : lists.items()) {
    if (!list.value().is_array())
      throw input_error("expected a list of neighbours, not {}", quote_input(dump(list.value())));
    for (const auto& other : list.value().items()) {
      if (!is_matrix) {
        pairs.push_back({list.key(), vertex_text(other.value())});
      } else if (other.value().is_boolean() ? other.value().get<bool>()
                                            : parse_decimal(scalar_text(other.value())) != 0) {
        pairs.push_back({list.key(), other.key()});
      }
    }
  }
}

inline void add_pairs(const json& list, std::vector<named_edge>& pairs) {
  const auto is_one_vertex = [](const json& each) {
    return is_scalar(each) && (parse_decimal(scalar_text(each)) ||
                               scalar_text(each).find_first_of("-, ") == std::string::npos);
  };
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
}

/// Returns false for an object that only describes the edges, as by their mean length.
inline bool add_edges(const json& value, std::string_view key, std::vector<named_edge>& pairs) {
  const json* inner =
      member_like(value, {"list", "items", "data", "indices", "values", "pairs", "edges"});
  if (inner != nullptr && inner->is_structured()) return add_edges(*inner, key, pairs);
  if (value.is_array() ? names_neighbours(key) : std::ranges::all_of(value, &json::is_array)) {
    add_neighbours(value, pairs);
  } else if (value.is_array()) {
    add_pairs(value, pairs);
  } else if (std::ranges::all_of(value, &json::is_object)) {
    for (const json& item : value) pairs.push_back(ends_of(item));
  } else {
    return false;
  }
  return true;
}

/// Gathers the edges that `scope` lists at any depth, but for those inside the `others`.
inline void gather_edges(const json& scope, const std::vector<const json*>& others,
                         std::optional<std::vector<named_edge>>& pairs) {
  if (!scope.is_object() || std::ranges::count(others, &scope) > 0) return;
  for (auto member = scope.begin(); member != scope.end(); ++member) {
    if (std::ranges::count(others, &*member) > 0) continue;
    const bool is_one_point = member.key().size() == 1 && is_point(*member);
    std::vector<named_edge> own;
    if (!member->is_structured() || !names_edges(member.key()) || is_one_point ||
        !with_error_place([&] { return quote_input(member.key()); },
                          [&] { return add_edges(*member, member.key(), own); })) {
      gather_edges(*member, others, pairs);
      continue;
    }
    if (!pairs) pairs.emplace();
    pairs->insert(pairs->end(), own.begin(), own.end());
  }
}

}  // namespace udg::detail
