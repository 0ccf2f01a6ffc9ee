#pragma once

// What the members beside a list of points claim of it: counts, and edges.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <utility>
#include <vector>

#include "io/formats/certificate.hpp"
#include "io/read/tree_edges.hpp"

namespace udg::detail {

/// Returns false if the member is no count, and otherwise checks it or notes it as a claim.
inline bool take_count(const std::string& key, const json& value, input_graph& found) {
  if (!is_scalar(value) || (!counts_points(key) && !counts_edges(key))) return false;
  // Code may compute a count, and one letter may as well name a length or a slope.
  const std::string text = scalar_text(value);
  if (!parse_decimal(text) || (key.size() == 1 && !parse_whole(text))) return false;
  const std::size_t count = count_from(value, key);
  if (counts_points(key)) {
    if (count == vertices_of(found)) return true;
    throw check_error("wrong point count: {} is {}, but there are {} points", quote_input(key),
                      count, vertices_of(found));
  }
  if (found.claimed_edges.value_or(count) != count)
    throw check_error("wrong edge count: the file claims both {} and {} edges",
                      *found.claimed_edges, count);
  found.claimed_edges = count;
  return true;
}

/// Gathers the edges that some members list, at any depth of objects, and whatever their keys.
class edge_gatherer {
 public:
  /// With `points`, lists that have the shape of edges among those count too.
  explicit edge_gatherer(const input_graph* points) : points_(points) {}

  std::optional<std::vector<named_edge>> pairs;
  std::string key_of_shape;  ///< of a list that only its shape made one of edges

  /// Returns whether the member lists any edges.
  bool take(const std::string& key, const json& value) {
    if (!value.is_structured() || denies_edges(key)) return false;
    // In code, E may be the fifth point.
    const bool is_named =
        names_edges(key) && !(key.size() == 1 && value.size() == 2 && is_point(value, {}, false));
    std::optional<std::vector<named_edge>> own =
        is_named ? with_error_place([&] { return quote_input(key); },
                                    [&] { return pairs_by_name(key, value); })
                 : among_the_points(key, value);
    if (own) {
      if (!pairs) pairs.emplace();
      pairs->insert(pairs->end(), own->begin(), own->end());
      if (!is_named) key_of_shape = key;
      return true;
    }
    bool has_any = false;
    for (auto inner = value.begin(); value.is_object() && inner != value.end(); ++inner) {
      const bool is_its_list = is_named && is_among(squeezed(inner.key()),
                                                    {"list", "items", "data", "indices", "values"});
      has_any = take(is_its_list ? key : inner.key(), *inner) || has_any;
    }
    return has_any;
  }

 private:
  std::optional<std::vector<named_edge>> among_the_points(const std::string& key,
                                                          const json& value) {
    auto shaped = points_ == nullptr ? std::nullopt : pairs_by_shape(value);
    if (!shaped) return std::nullopt;
    const std::unordered_set<std::string_view> labels(points_->labels.begin(),
                                                      points_->labels.end());
    const std::size_t last =
        contains(lowercase(key), "edge") ? limits::points : vertices_of(*points_);
    const auto is_vertex = [&](const std::string& end) {
      return labels.contains(end) || (looks_like_index(end) && parse_index(end) <= last);
    };
    const bool fits = std::ranges::all_of(
        *shaped, [&](const named_edge& pair) { return std::ranges::all_of(pair, is_vertex); });
    return fits ? shaped : std::nullopt;
  }

  const input_graph* points_;
};

}  // namespace udg::detail
