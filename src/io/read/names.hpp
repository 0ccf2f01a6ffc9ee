#pragma once

// The names of keys and columns that mean something to the readers. Case, spaces, underscores,
// hyphens and dots in a name do not matter.

#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/strings.hpp"

namespace udg::detail {

inline bool names_points(std::string_view key) {
  const std::string name = squeezed(key);
  return name.ends_with("points") || name.ends_with("coords") || name.ends_with("coordinates") ||
         is_among(name, {"vertices", "nodes", "positions", "pos", "pts", "verts", "xy", "plane"});
}

/// The key of all the coordinates of one point.
inline bool names_position(std::string_view key) {
  return is_among(squeezed(key),
                  {"pos", "position", "xy", "point", "coord", "coords", "coordinates"});
}

/// The key or the column of a vertex's own name.
inline bool names_label(std::string_view key) {
  return is_among(squeezed(key), {"", "id", "name", "label", "key", "index", "idx", "no", "nr",
                                  "row", "vertex", "node", "point"});
}

/// The label of a row that a spreadsheet has computed from the others.
inline bool names_summary(std::string_view label) {
  const std::string name = squeezed(trimmed(label, " :"));
  return name.ends_with("total") || is_among(name, {"totals", "sum", "mean", "average", "avg",
                                                    "median", "min", "max", "count"});
}

inline bool names_neighbours(std::string_view key) {
  return is_among(squeezed(key), {"adjacency", "adjacencylist", "adjacencymatrix", "adj",
                                  "adjacent", "neighbors", "neighbours", "nbrs"});
}

/// The key of pairs that the file says are no edges.
inline bool denies_edges(std::string_view key) {
  const std::string name = squeezed(key);
  return name.starts_with("non") || name.starts_with("missing") || name.starts_with("removed") ||
         name.starts_with("near");
}

inline bool names_edges(std::string_view key) {
  const std::string name = squeezed(key);
  return !denies_edges(key) &&
         (name.ends_with("edges") || name.ends_with("edgelist") || names_neighbours(key) ||
          is_among(name, {"e", "links", "bonds", "connections", "segments", "pairs", "unitpairs",
                          "unitdistances", "edgeindex", "edgepairs"}));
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

/// The parts of a file that were neither used nor checked. The user is told their names.
class unused_parts {
 public:
  void add(std::string name) {
    if (names_.size() <= most_named && std::ranges::count(names_, name) == 0)
      names_.push_back(names_.size() < most_named ? std::move(name) : "and more");
  }

  /// For the end of input_graph::reading.
  std::string text() const {
    return names_.empty() ? "" : fmt::format(", passing over {}", fmt::join(names_, ", "));
  }

  static constexpr std::size_t most_named = 12;

 private:
  std::vector<std::string> names_;
};

}  // namespace udg::detail
