#pragma once

// What the keys beside some points say of them: counts, which are checked, and a basis.

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/formats/detail/certificate.hpp"
#include "udg/io/read/detail/edge_rows.hpp"
#include "udg/io/read/detail/tree_rows.hpp"

namespace udg::detail {

inline bool names_points(std::string_view key) {
  const std::string name = squeezed(key.substr(0, key.find('#')));
  return name.ends_with("points") || name.ends_with("coords") || name.ends_with("coordinates") ||
         is_among(name, {"vertices", "nodes", "positions", "pos", "pts", "verts", "xy", "plane"});
}

inline bool names_edges(std::string_view key) {
  const std::string name = squeezed(key.substr(0, key.find('#')));
  for (const std::string_view denial : {"non", "missing", "removed", "near"}) {
    if (name.starts_with(denial)) return false;
  }
  return name.ends_with("edges") || name.ends_with("edgelist") || names_neighbours(key) ||
         is_among(name, {"e", "links", "bonds", "connections", "segments", "pairs", "unitpairs",
                         "unitdistances", "edgeindex", "edgepairs"});
}

/// Whether a key is one of these plurals, alone or with a word that makes a count of it.
inline bool counts(std::string_view key, std::initializer_list<std::string_view> nouns) {
  std::string name = squeezed(key);
  if (name.ends_with("count"))
    name.replace(name.size() - 5, 5, name.ends_with("scount") ? "" : "s");
  return std::ranges::any_of(nouns, [&](std::string_view noun) {
    return name.ends_with(noun) &&
           is_among(name.substr(0, name.size() - noun.size()),
                    {"", "n", "num", "numberof", "total", "exact", "claimed"});
  });
}

inline bool counts_points(std::string_view key) {
  return is_among(squeezed(key), {"n", "vertexcount"}) ||
         counts(key, {"points", "vertices", "nodes"});
}

inline bool counts_edges(std::string_view key) {
  return is_among(squeezed(key), {"m", "e"}) ||
         counts(key, {"edges", "unitedges", "unitdistances", "unitpairs"});
}

/// In code, a value that is no number is one that we do not compute.
enum class tree_kind : bool { data, code };

inline bool is_count(std::string_view key, const json& value, tree_kind kind) {
  if (value.is_structured() || value.is_null() || (!counts_points(key) && !counts_edges(key)))
    return false;
  if (kind == tree_kind::data && is_among(squeezed(key), {"n", "edges"})) return true;
  const std::optional<double> number =
      is_scalar(value) ? parse_decimal(scalar_text(value)) : std::nullopt;
  // One letter may as well name a length or a slope.
  return number && (key.size() > 1 || squeezed(key) == "n" || *number == std::floor(*number));
}

inline void add_counts(input_graph& found, const json& holder, tree_kind kind = tree_kind::data) {
  for (auto member = holder.begin(); member != holder.end(); ++member) {
    const std::string& key = member.key();
    if (squeezed(key) == "command" && member->is_string()) found.command = scalar_text(*member);
    if (!is_count(key, *member, kind)) continue;
    const std::size_t count = count_from(*member, key);
    if (counts_points(key) && count != vertices_of(found)) {
      throw check_error("wrong point count: \"{}\" is {}, but there are {} points", key, count,
                        vertices_of(found));
    }
    if (!counts_edges(key)) continue;
    if (found.claimed_edges.value_or(count) != count)
      throw check_error("wrong edge count: the file claims both {} and {} edges",
                        *found.claimed_edges, count);
    found.claimed_edges = count;
  }
}

/// Rewrites the points of a tree into the forms that cells_of() knows.
class point_rewriter {
 public:
  explicit point_rewriter(const read_options& options) : options_(options) {}

  bool has_used_a_basis = false;

  void rewrite_root(json& root) {
    if (is_points_and_edges(root))
      root = json{{"points", std::move(root[0])}, {"edges", std::move(root[1])}};
    rewrite(root);
  }

 private:
  void rewrite(json& value) {
    if (!value.is_structured() || choose_members(value) || transpose(value) ||
        sum_up_as_asked(value))
      return;
    for (auto inner = value.begin(); inner != value.end(); ++inner) {
      if (!value.is_object() || !names_edges(inner.key())) rewrite(*inner);
    }
    const json* basis = find_member(value, {"basis"});
    if (basis == nullptr || !basis->is_array() || !std::ranges::all_of(*basis, is_expression))
      return;
    for (auto member = value.begin(); member != value.end(); ++member) {
      if (!names_points(member.key()) || !member->is_structured()) continue;
      sum_up(*member, *basis, value);
    }
  }

  static std::vector<std::string> texts_of(const json& list) {
    std::vector<std::string> texts;
    for (const json& each : list) texts.push_back(scalar_text(each));
    return texts;
  }

  static bool is_flat_list(const json& value, std::size_t size) {
    return value.is_array() && value.size() == size && std::ranges::all_of(value, is_scalar);
  }

  /// As a function returns them. Whole points could as well be a second graph's.
  static bool is_points_and_edges(const json& root) {
    if (!root.is_array() || root.size() != 2 || !root[0].is_array() || !root[1].is_array() ||
        root[0].size() < 3 || !std::ranges::any_of(root[0], is_point) ||
        !std::ranges::all_of(root[1], [](const json& each) { return is_flat_list(each, 2); }))
      return false;
    return likeness_to_edges(rows_of(root[1])) != likeness::none &&
           !are_whole_numbers(rows_of(root[0]));
  }

  bool transpose(json& value) const {
    if (!options_.transpose || !value.is_array() || value.empty() ||
        !std::ranges::all_of(value,
                             [&](const json& row) { return is_flat_list(row, value[0].size()); }))
      return false;
    json turned = json::array();
    for (json& row : value) {
      for (std::size_t i = 0; i < row.size(); ++i) turned[i].push_back(std::move(row[i]));
    }
    value = std::move(turned);
    return true;
  }

  /// With a real read_options::basis, x and y of a point may be lists.
  bool sum_up_as_asked(json& value) const {
    const std::vector<std::string>& basis = options_.basis;
    if (basis.empty() || (value.is_array() && value.size() != 2) || !is_real_basis(basis))
      return false;
    const json* x = value.is_array() ? &value[0] : member_like(value, {"x"});
    const json* y = value.is_array() ? &value[1] : member_like(value, {"y"});
    if (x == nullptr || y == nullptr || !is_flat_list(*x, basis.size()) ||
        !is_flat_list(*y, basis.size()))
      return false;
    for (json& member : value) {
      if (&member == x || &member == y) member = combination(texts_of(member), basis);
    }
    return true;
  }

  static bool is_expression(const json& element) {
    return is_scalar(element) &&
           (is_real(element) || is_complex_number("0+" + scalar_text(element)));
  }
  static bool is_real(const json& element) { return is_number(scalar_text(element)); }

  /// An object that has all the chosen columns is a point.
  bool choose_members(json& value) const {
    json place = json::array();
    for (const std::string& name : options_.columns) {
      const json* member = find_member(value, {lowercase(name)});
      if (member == nullptr || !is_scalar(*member)) return false;
      place.push_back(*member);
    }
    if (place.empty()) return false;
    const json* name = find_member(value, {"id", "name", "label", "index"});
    value = name != nullptr ? json{{"id", *name}, {"pos", place}} : json{{"pos", place}};
    return true;
  }

  /// In a real basis each coordinate is a list of coefficients, and in any other the point is.
  /// Where one point has decimals, they all lie in the plane already.
  void sum_up(json& points, const json& basis, const json& holder) {
    std::vector<json*> lists;
    const bool has_no_i = std::ranges::all_of(basis, is_real);
    if (!has_no_i && (options_.lattice || find_member(holder, {"lattice"}) != nullptr)) return;
    for (json& point : points) {
      if (!has_no_i) lists.push_back(&point);
      if (!has_no_i || !point.is_structured()) continue;
      for (json& coordinate : point) {
        if (coordinate.is_array()) lists.push_back(&coordinate);
      }
    }
    const auto holds_coefficients = [&](const json* list) {
      return list->is_array() && list->size() == basis.size() &&
             std::ranges::all_of(*list, [](const json& each) {
               return is_scalar(each) && !coefficient(scalar_text(each)).empty();
             });
    };
    if (lists.empty() || !std::ranges::all_of(lists, holds_coefficients)) return;
    const json* unit = find_member(holder, {"unit_squared"});
    for (json* list : lists) {
      const std::string sum = combination(texts_of(*list), texts_of(basis));
      *list = unit == nullptr ? sum : fmt::format("({})/sqrt({})", sum, scalar_text(*unit));
    }
    has_used_a_basis = true;
  }

  const read_options& options_;
};

}  // namespace udg::detail
