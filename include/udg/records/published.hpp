#pragma once

// The best edge counts that others have published. They serve to compare results with, and to tell
// a search when to stop. No strategy includes this header, so they cannot steer a search.

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "udg/records/record_table.hpp"

namespace udg {

/// The most edges that have been published for one number of vertices.
struct published_value {
  std::size_t vertices;
  std::size_t edges;
  std::size_t classes;  ///< isomorphism classes that the source found; 0 if it does not say
  /// a short name, such as "engel"; docs/records/README.md has the references
  std::string_view source;
};

namespace detail {

/// The full reference for the short name in published_value::source.
struct published_source {
  std::string_view name;
  std::string_view reference;
};

inline constexpr std::array<published_source, 6> published_sources{{
    {"engel",
     "Engel, Hammond-Lee, Su, Varga and Zsámboki, Diverse beam search to find densest-known planar "
     "unit distance graphs, arXiv:2406.15317, Table 2. Alexeev, Mixon and Parshall "
     "(arXiv:2412.11914) prove the values up to n = 21 optimal."},
    {"moore",
     "Kevin Moore, Point sets with many unit distances, table of 2025-10-03, as quoted in "
     "github.com/liuyao12/Erdos-unit-distance."},
    {"hofmann", "github.com/ajhofmann/eun, on the Moser lattice; counts only."},
    {"ghost-shadow",
     "github.com/Ghost---Shadow/erodos-unit-distance-balls-and-springs, docs/constructions.md: the "
     "triangular lattice, scaled to a popular distance."},
    {"sounio",
     "github.com/Sounio-lang/sounio, formal/lean4/SounioErdos90PlanarLowerBound.lean: discs of the "
     "square grid."},
    {"skyrltpu",
     "github.com/SachinKonan/SkyRLTpu: the best result that we found for Frontier-CS's task at "
     "n = 65,536; count only."},
}};

}  // namespace detail

/// The best published edge counts that we know of, by rising n. Every n up to 100 has one, but only
/// a few larger n do.
inline const std::vector<published_value>& published_values() {
  static const std::vector<published_value> values = [] {
    constexpr std::array<std::size_t, 100> edges{
        0,   1,   3,   5,   7,   9,   12,  14,  18,  20,  23,  27,  30,  33,  37,  41,  43,
        46,  50,  54,  57,  60,  64,  68,  72,  76,  81,  85,  89,  93,  97,  101, 105, 109,
        114, 119, 123, 128, 132, 137, 141, 146, 150, 155, 160, 164, 169, 174, 180, 183, 188,
        192, 197, 202, 206, 211, 216, 221, 226, 231, 235, 240, 246, 252, 256, 261, 266, 271,
        276, 281, 286, 291, 296, 301, 306, 312, 317, 322, 327, 332, 338, 345, 350, 355, 360,
        365, 370, 375, 380, 385, 390, 396, 401, 406, 412, 418, 423, 429, 434, 439};
    constexpr std::array<std::size_t, 100> classes{
        1, 1,  1, 1,  1,  4,  1, 3, 1,  1, 2,  1,  1,  2,  1,  1,  6, 16, 3,  1, 5, 35, 10, 7,  3,
        2, 1,  2, 1,  2,  2,  4, 9, 20, 1, 1,  5,  1,  6,  1,  3,  1, 5,  1,  1, 4, 2,  2,  1,  5,
        2, 21, 6, 2,  29, 7,  6, 3, 1,  3, 53, 43, 2,  1,  3,  1,  1, 1,  1,  3, 2, 3,  6,  12, 25,
        1, 3,  7, 14, 43, 12, 1, 2, 4,  6, 9,  13, 16, 21, 23, 46, 1, 7,  80, 6, 1, 3,  1,  4,  22};
    std::vector<published_value> all{
        {103, 456, 0, "moore"},           {106, 474, 0, "moore"},
        {109, 489, 0, "moore"},           {112, 508, 0, "moore"},
        {115, 525, 0, "moore"},           {118, 540, 0, "moore"},
        {121, 558, 0, "moore"},           {124, 576, 0, "moore"},
        {127, 591, 0, "moore"},           {135, 642, 0, "moore"},
        {144, 692, 0, "hofmann"},         {145, 698, 0, "moore"},
        {150, 724, 0, "moore"},           {169, 835, 0, "hofmann"},
        {196, 994, 0, "hofmann"},         {225, 1161, 0, "hofmann"},
        {289, 1572, 0, "hofmann"},        {900, 6706, 0, "ghost-shadow"},
        {2700, 25225, 0, "ghost-shadow"}, {15705, 176768, 0, "sounio"},
        {31417, 405648, 0, "sounio"},     {65536, 743944, 0, "skyrltpu"}};
    for (std::size_t i = 0; i < edges.size(); ++i) {
      all.push_back({i + 1, edges[i], classes[i], "engel"});
    }
    std::ranges::sort(all, {}, &published_value::vertices);
    return all;
  }();
  return values;
}

/// The entry of published_values() for n vertices, if there is one.
inline std::optional<published_value> published_at(std::size_t n) {
  const auto found = std::ranges::find(published_values(), n, &published_value::vertices);
  return found == published_values().end() ? std::nullopt : std::optional(*found);
}

/// The published edge counts, as targets for a search to reach.
inline std::vector<target> published_targets() {
  std::vector<target> targets;
  for (const published_value& value : published_values()) {
    targets.push_back({value.vertices, value.edges});
  }
  return targets;
}

}  // namespace udg
