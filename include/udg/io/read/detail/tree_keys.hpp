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
#include "udg/io/read/detail/tree_rows.hpp"

namespace udg::detail {

inline bool names_points(std::string_view key) {
  const std::string name = squeezed(key.substr(0, key.find('#')));
  return name.ends_with("points") || name.ends_with("coords") || name.ends_with("coordinates") ||
         is_among(name, {"vertices", "nodes", "positions", "pos", "pts", "verts", "xy", "plane"});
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

  void rewrite(json& value) {
    if (!value.is_structured() || choose_members(value)) return;
    for (json& inner : value) rewrite(inner);
    const json* basis = find_member(value, {"basis"});
    if (basis == nullptr || !basis->is_array() || !std::ranges::all_of(*basis, is_expression))
      return;
    for (auto member = value.begin(); member != value.end(); ++member) {
      if (!names_points(member.key()) || !member->is_structured()) continue;
      sum_up(*member, *basis, value);
    }
  }

 private:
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
    const bool is_real_basis = std::ranges::all_of(basis, is_real);
    if (!is_real_basis && (options_.lattice || find_member(holder, {"lattice"}) != nullptr)) return;
    for (json& point : points) {
      if (!is_real_basis) lists.push_back(&point);
      if (!is_real_basis || !point.is_structured()) continue;
      for (json& coordinate : point) {
        if (coordinate.is_array()) lists.push_back(&coordinate);
      }
    }
    const auto holds_coefficients = [&](const json* list) {
      return list->is_array() && list->size() == basis.size() &&
             std::ranges::all_of(*list,
                                 [](const json& each) { return !coefficient(each).empty(); });
    };
    if (lists.empty() || !std::ranges::all_of(lists, holds_coefficients)) return;
    const json* unit = find_member(holder, {"unit_squared"});
    for (json* list : lists) {
      std::string sum = "0";
      for (std::size_t i = 0; i < basis.size(); ++i)
        sum += fmt::format("+({})*({})", coefficient((*list)[i]), scalar_text(basis[i]));
      *list = unit == nullptr ? sum : fmt::format("({})/sqrt({})", sum, scalar_text(*unit));
    }
    has_used_a_basis = true;
  }

  /// Empty for a decimal that is not whole.
  static std::string coefficient(const json& number) {
    if (!is_scalar(number)) return "";
    std::string text = scalar_text(number);
    if (text.find('.') == std::string::npos) return text;
    const std::optional<double> value = parse_decimal(text);
    return value && *value == std::floor(*value) ? fmt::format("{:.0f}", *value) : "";
  }

  const read_options& options_;
};

}  // namespace udg::detail
