#pragma once

// Finds the lists of points in a tree, at any depth, and chooses among them.

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "io/read/tree_edges.hpp"

namespace udg::detail {

struct point_list {
  /// One step of the way from the root: an object or a list, and the place of the next in it.
  struct step {
    const json* holder;
    std::size_t place;
    bool is_list;  ///< an object whose keys are numbers counts as one
  };

  const json* value;
  std::string path{};
  std::string family{};   ///< the path without its indices, which the graphs of a list share
  bool is_named = false;  ///< a key says that these are points
  std::vector<step> steps{};
  std::vector<const json*> axes{};  ///< if x and y are separate lists; `value` is then the first
  bool is_compact = false;          ///< `value` is a member of a compact certificate
};

/// The neighbours in a cycle are pairs, as points are. Unlike coordinates, they list one another.
inline bool is_a_cycle(const json& object) {
  const std::optional<std::vector<named_edge>> pairs = pairs_by_shape(object);
  return pairs && has_each_both_ways(*pairs);
}

/// A list needs only one end that is a point. So a damaged point is an error, and does not hide its
/// list.
inline bool holds_points(const point_list& place, const read_options& options) {
  const json& value = *place.value;
  if (value.empty()) return false;
  if (std::ranges::all_of(value, is_scalar)) {
    const auto is_either = [](const json& each) { return is_real(each) || is_complex(each); };
    return std::ranges::any_of(value, is_complex) &&
           (value.is_array() || place.is_named || std::ranges::all_of(value, is_either));
  }
  const auto is_plain_point = [&](const json& each) { return is_point(each, options, false); };
  const bool is_in_a_list = !place.steps.empty() && place.steps.back().is_list;
  if (value.is_object() && (is_in_a_list || !place.is_named))
    return !place.is_named && (options.rows == row_meaning::points || !is_a_cycle(value)) &&
           value.size() > (is_in_a_list ? 2 : 1) && std::ranges::all_of(value, is_plain_point);
  const bool has_flat_rows =
      value.front().is_array() && value.is_array() && std::ranges::all_of(value.front(), is_scalar);
  const bool may_nest =
      place.is_named || !options.basis.empty() || value.front().is_array() ||
      std::ranges::all_of(value.front(), [](const json& each) { return each.size() <= 2; });
  return (place.is_named && has_flat_rows) || is_plain_point(value.front()) ||
         is_plain_point(value.back()) ||
         (is_point(value.front(), options, may_nest) && is_point(value.back(), options, may_nest));
}

/// The lists that are x and y, if the object has such.
inline std::vector<const json*> axes_in(const json& object, const read_options& options) {
  const std::optional<column_choice> choice = coordinate_members(object, options);
  std::vector<const json*> axes;
  if (!choice || choice->columns.size() < 2 || choice->meaning != row_meaning::points) return axes;
  for (const std::size_t place : choice->columns) {
    const json& axis = member_at(object, place);
    if (!axis.is_structured() || axis.empty()) return {};
    axes.push_back(&axis);
  }
  // X and Y may be two of several points that have letters for their names.
  const auto is_pair = [](const json& each) { return each.is_array() && each.size() == 2; };
  if (object.size() == axes.size() || !options.columns.empty() ||
      !std::ranges::all_of(object, is_pair))
    return axes;
  if (options.rows == row_meaning::points) return {};
  throw input_error(
      "x and y may be the names of two points, or the lists of two points' coordinates; --as "
      "points or --columns x,y chooses");
}

inline void find_point_lists(const point_list& place, const read_options& options,
                             std::vector<point_list>& found) {
  const json& value = *place.value;
  const auto below = [&](const json& inner, const std::string& key, std::size_t index) {
    const bool is_list = std::ranges::all_of(key, is_digit);
    const std::string dot = place.path.empty() ? "" : ".";
    point_list next{&inner, place.path + (value.is_array() ? '[' + key + ']' : dot + key),
                    place.family + (is_list ? "[]" : dot + key),
                    is_list ? place.is_named : names_points(key), place.steps};
    next.steps.push_back({&value, index, is_list});
    return next;
  };
  if (value.contains("step") &&
      (value.value("runs", json()).is_string() || value.value("format", json()) == "compact")) {
    found.push_back(below(value["step"], "runs", 0));
    found.back().is_named = found.back().is_compact = true;
    return;
  }
  const std::vector<const json*> axes =
      value.is_object() ? axes_in(value, options) : std::vector<const json*>();
  if (!axes.empty()) {
    found.push_back(below(*axes[0], "x", 0));
    found.back().is_named = true;
    found.back().axes = axes;
  } else if (holds_points(place, options)) {
    return found.push_back(place);
  }
  for (std::size_t index = 0; const auto& member : value.items()) {
    const json& inner = member.value();
    if (inner.is_structured() && !names_edges(member.key()) &&
        std::ranges::count(axes, &inner) == 0 &&
        !is_among(squeezed(member.key()),
                  {"lattice", "field", "basis", "unitsquared", "distancessquared", "unitvectors",
                   "faces", "triangles"}))
      find_point_lists(below(inner, member.key(), index), options, found);
    ++index;
  }
}

/// Beside points that are called so, a shorter list is something else, such as a bounding box. So
/// are rows of the wrong width, and pairs of indices, unless those are one of many graphs.
inline void drop_bystanders(std::vector<point_list>& lists, const read_options& options) {
  const auto is_like_edges = [](const point_list& list) {
    if (list.is_named) return false;
    const std::optional<std::vector<named_edge>> pairs = pairs_by_shape(*list.value);
    return pairs && std::ranges::all_of(*pairs, [](const named_edge& pair) {
             return looks_like_index(pair[0]) && looks_like_index(pair[1]);
           });
  };
  if (lists.size() < 2) return;
  std::size_t most_named = 0;
  for (const point_list& list : lists)
    most_named = std::max(most_named, list.is_named ? list.value->size() : 0);
  const std::size_t asked = width_asked_for(options);
  const auto is_bystander = [&](const point_list& list) {
    if (list.is_named) return false;
    const std::size_t width = list.value->front().is_array() ? list.value->front().size() : 2;
    return list.value->size() < most_named ||
           (is_like_edges(list) &&
            std::ranges::count(lists, list.family, &point_list::family) <= 2) ||
           (width > 2 && width != (asked > 0 ? asked : 4) && options.columns.empty());
  };
  std::vector<point_list> kept;
  std::ranges::remove_copy_if(lists, std::back_inserter(kept), is_bystander);
  if (!kept.empty()) lists = std::move(kept);
}

inline std::string families_of(const std::vector<point_list>& lists) {
  std::vector<std::string> families;
  std::string text;
  for (const point_list& list : lists) {
    if (std::ranges::count(families, list.family) > 0) continue;
    if (families.size() == unused_parts::most_named) return text + ", and more";
    families.push_back(list.family);
    text += fmt::format("{}{} ({} points)", text.empty() ? "" : ", ", quote_input(list.family),
                        list.value->size());
  }
  return text.empty() ? "none" : text;
}

/// Those that read_options::pick names: by their whole path, or else by its end.
inline std::vector<point_list> picked_lists(const std::vector<point_list>& all,
                                            const std::string& pick) {
  const auto ends_in_pick = [&](const std::string& path) {
    return ('.' + path).ends_with('.' + pick);
  };
  const bool is_whole_path = std::ranges::count(all, pick, &point_list::path) > 0;
  std::vector<point_list> picked = all;
  std::erase_if(picked, [&](const point_list& list) {
    return is_whole_path ? list.path != pick
                         : !ends_in_pick(list.path) && !ends_in_pick(list.family);
  });
  if (picked.empty())
    throw input_error("there are no points under {}; there are: {}", quote_input(pick),
                      families_of(all));
  return picked;
}

}  // namespace udg::detail
