#pragma once

// Finds the point sets in a tree, at any depth, and chooses among them.

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "udg/io/read/detail/edge_rows.hpp"
#include "udg/io/read/detail/tree_keys.hpp"

namespace udg::detail {

struct found_points {
  const json* points;
  const json* ys;  // if `points` has only the xs
  std::string path;
  std::string family;  // the path without its indices, which the graphs of a list share
  bool is_named;       // under a key that says so
  /// From the root, or the graph's own element of a list, down to the object that holds the points.
  std::vector<const json*> holders;
  const json* list_holder = nullptr;  // the object that holds that list, and may have edges for all
  std::size_t index = 0;              // in that list
  std::size_t list_size = 0;

  std::vector<text_row> rows() const {
    if (ys == nullptr) return rows_of(*points);
    if (ys->size() != points->size())
      throw input_error("there are {} values of x, and {} of y", points->size(), ys->size());
    json pairs = json::array();
    for (std::size_t i = 0; i < points->size(); ++i)
      pairs.push_back(json::array({(*points)[i], (*ys)[i]}));
    return rows_of(pairs);
  }
};

class point_set_finder {
 public:
  explicit point_set_finder(const json& root) { visit({&root, nullptr, "", "", false, {}}, false); }

  const std::vector<found_points>& all() const { return found_; }

  /// The graphs of one family; none if the tree has no points.
  std::vector<found_points> chosen(const read_options& options) const {
    std::vector<found_points> sets = found_;
    if (!options.pick.empty()) {
      const auto ends_in_pick = [&](const std::string& path) {
        return ('.' + path).ends_with('.' + options.pick);
      };
      const bool is_whole_path = std::ranges::count(sets, options.pick, &found_points::path) > 0;
      std::erase_if(sets, [&](const found_points& set) {
        return is_whole_path ? set.path != options.pick
                             : !ends_in_pick(set.path) && !ends_in_pick(set.family);
      });
      if (sets.empty())
        throw input_error("there are no points under {}; there are: {}", quote_input(options.pick),
                          listing(found_));
    } else {
      drop_bystanders(sets, options);
    }
    if (std::ranges::any_of(sets,
                            [&](const found_points& set) { return set.family != sets[0].family; }))
      throw input_error("there are several sets of points, and --pick chooses one: {}",
                        listing(sets));
    return sets;
  }

 private:
  void visit(found_points place, bool is_row_of_a_list) {
    const json& value = *place.points;
    if (holds_points(value, place.is_named)) {
      // Two rows in a list are more likely a segment, or one point in a basis of roots.
      if (!is_row_of_a_list || value.size() > 2) found_.push_back(std::move(place));
    } else if (value.is_object()) {
      place.holders.push_back(&value);
      visit_members(place);
    } else if (value.is_array()) {
      for (std::size_t i = 0; i < value.size(); ++i) {
        if (!value[i].is_structured()) continue;
        visit({&value[i], nullptr, fmt::format("{}[{}]", place.path, i), place.family + "[]",
               place.is_named && value[i].is_array(),
               value.size() == 1 ? place.holders : std::vector<const json*>{},
               place.holders.empty() ? place.list_holder : place.holders.back(), i, value.size()},
              value[i].is_array());
      }
    }
  }

  void visit_members(const found_points& place) {
    const json& object = *place.points;
    const auto below = [](const std::string& path, const std::string& key) {
      return path.empty() ? key : path + '.' + key;
    };
    const json* xs = member_like(object, {"x", "xs"});
    const json* ys = member_like(object, {"y", "ys"});
    if (xs != nullptr && ys != nullptr && xs->is_array() && ys->is_array() && !xs->empty() &&
        member_like(object, {"z", "zs"}) == nullptr)
      found_.push_back(
          {xs, ys, below(place.path, "x"), below(place.family, "x"), true, place.holders});
    for (auto member = object.begin(); member != object.end(); ++member) {
      const std::string& key = member.key();
      if (!member->is_structured() || names_edges(key) ||
          is_among(squeezed(key), {"lattice", "field", "basis", "unitsquared", "distancessquared",
                                   "unitvectors", "faces", "triangles"}))
        continue;
      const bool is_index = !key.empty() && std::ranges::all_of(key, is_digit);
      visit({&*member, nullptr, below(place.path, key),
             is_index ? place.family + "[]" : below(place.family, key), names_points(key),
             is_index && object.size() > 1 ? std::vector<const json*>{} : place.holders,
             place.list_holder, place.index, place.list_size},
            false);
    }
  }

  /// One good end is enough, so that a damaged point is an error, and does not hide its list.
  static bool holds_points(const json& value, bool is_named) {
    if (!value.is_structured() || value.empty()) return false;
    if (value.is_object()) {
      const auto is_list = [](const json& each) { return each.is_structured(); };
      const bool has_axes = member_like(value, {"x", "xs"}) != nullptr &&
                            member_like(value, {"y", "ys"}) != nullptr && value.size() == 2;
      if (has_axes || std::ranges::any_of(value.items(), [](const auto& member) {
            return member.key().size() > 1 &&
                   (names_points(member.key()) || names_edges(member.key()));
          }))
        return false;
      if (is_named && std::ranges::all_of(value, is_scalar))
        return std::ranges::any_of(value, is_point);
      return is_named ? std::ranges::all_of(value, is_list) &&
                            (is_point(value.front()) || is_point(value.back()))
                      : value.size() > 1 && std::ranges::all_of(value, is_point);
    }
    if (std::ranges::all_of(value, is_scalar)) return std::ranges::any_of(value, is_point);
    const bool has_flat_rows =
        value[0].is_array() && std::ranges::none_of(value[0], &json::is_structured);
    const bool has_parts = member_like(value[0], {"re", "real"}) != nullptr &&
                           member_like(value[0], {"im", "imag"}) != nullptr;
    const json* x = member_like(value[0], {"x"});
    if (is_named && x != nullptr && x->is_array() && !std::ranges::all_of(value, is_point))
      throw input_error(
          "x and y of each point are lists of {} coefficients; --basis says of what, as in --basis "
          "'1,sqrt(3)'",
          x->size());
    return (is_named && (has_flat_rows || has_parts)) || is_point(value.front()) ||
           is_point(value.back());
  }

  /// Beside points that are called so, a shorter list is something else, such as a bounding box.
  static void drop_bystanders(std::vector<found_points>& sets, const read_options& options) {
    std::size_t most_named = 0;
    for (const found_points& set : sets)
      most_named = std::max(most_named, set.is_named ? set.points->size() : 0);
    const auto is_bystander = [&](const found_points& set) {
      if (set.is_named) return false;
      if (set.points->size() < most_named) return true;
      try {
        const std::vector<text_row> rows = set.rows();
        const std::size_t columns = rows[0].cells.size();
        return (columns > 2 && columns != options.rank()) ||
               likeness_to_edges(rows) == likeness::certain;
      } catch (const input_error&) {
        return false;
      }
    };
    if (sets.size() > 1 && !std::ranges::all_of(sets, is_bystander))
      std::erase_if(sets, is_bystander);
  }

  static std::string listing(const std::vector<found_points>& sets) {
    constexpr std::size_t most_listed = 12;
    std::vector<std::string> families;
    std::string text;
    for (const found_points& set : sets) {
      if (std::ranges::count(families, set.family) > 0) continue;
      if (families.size() == most_listed) return text + ", and more";
      families.push_back(set.family);
      text += fmt::format("{}{} ({} points)", text.empty() ? "" : ", ", quote_input(set.family),
                          set.points->size());
    }
    return text.empty() ? "none" : text;
  }

  std::vector<found_points> found_;
};

}  // namespace udg::detail
