#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "udg/graph/detail/point_index.hpp"

namespace udg::detail {

/// Sorted points, the least at the origin, with addition and subtraction inside the set.
class sum_table {
 public:
  static constexpr std::uint32_t outside = UINT32_MAX;

  explicit sum_table(std::vector<lattice_vector> list)
      : points(std::move(list)), slots_(std::bit_ceil(4 * points.size() + 1), outside) {
    std::ranges::sort(points);
    origin = points.at(0);
    for (std::uint32_t i = 0; i < points.size(); ++i) {
      points[i] = points[i] - origin;
      prints_.push_back(fingerprint(points[i]));
      slots_[locate(prints_[i])] = i;
    }
  }

  std::uint32_t size() const { return points.size(); }
  std::uint32_t sum(std::uint32_t a, std::uint32_t b) const {
    return slots_[locate(prints_[a] + prints_[b])];
  }
  std::uint32_t difference(std::uint32_t a, std::uint32_t b) const {
    return slots_[locate(prints_[a] - prints_[b])];
  }
  std::uint32_t shifted(std::uint32_t a, std::uint64_t print) const {
    return slots_[locate(prints_[a] + print)];
  }

  std::vector<lattice_vector> points;
  lattice_vector origin{};

 private:
  // Matches by fingerprint alone: whoever finds a decomposition with this table verifies it.
  std::size_t locate(std::uint64_t print) const {
    std::size_t slot = print * golden_gamma >> 32 & (slots_.size() - 1);
    while (slots_[slot] != outside && prints_[slots_[slot]] != print)
      slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  std::vector<std::uint32_t> slots_;
  std::vector<std::uint64_t> prints_;
};

/// Decides whether a set is A + B with two or more points in each. Both may be taken to contain the
/// origin and so to lie in the set. The greatest point is the sum of their greatest, which gives
/// the first branch; after that, the search branches on how the least uncovered point is reached.
class set_splitter {
 public:
  using subset = std::vector<std::uint32_t>;

  set_splitter(const sum_table& table, std::uint64_t& budget) : table_(table), budget_(budget) {}

  std::optional<std::pair<subset, subset>> find() {
    const std::uint32_t last = table_.size() - 1;
    for (std::uint32_t a = 1; a < last && budget_ > 0; ++a) {
      const std::uint32_t b = table_.difference(last, a);
      if (b == sum_table::outside || b < a) continue;
      sides_[0] = {0, a};
      sides_[1] = {0, b};
      if (extend()) return std::pair(sides_[0], sides_[1]);
    }
    return std::nullopt;
  }

 private:
  enum class standing : std::uint8_t { unknown, member, fits, clashes };
  using way = std::pair<std::uint32_t, std::uint32_t>;

  bool extend() {
    const std::optional<std::vector<way>> ways = fewest_ways();
    if (!ways) return true;
    const std::size_t sizes[] = {sides_[0].size(), sides_[1].size()};
    return std::ranges::any_of(*ways, [&](const way& next) {
      if (std::ranges::count(sides_[0], next.first) == 0) sides_[0].push_back(next.first);
      if (std::ranges::count(sides_[1], next.second) == 0) sides_[1].push_back(next.second);
      if (budget_ > 0 && extend()) return true;
      sides_[0].resize(sizes[0]);
      sides_[1].resize(sizes[1]);
      return false;
    });
  }

  /// The ways to reach the uncovered point that has fewest; nothing if all are covered.
  std::optional<std::vector<way>> fewest_ways() {
    for (int side = 0; side < 2; ++side) {
      standings_[side].assign(table_.size(), standing::unknown);
      for (const std::uint32_t point : sides_[side]) standings_[side][point] = standing::member;
    }
    std::optional<std::vector<way>> fewest;
    std::vector<way> ways;
    for (std::uint32_t point = 1; point < table_.size(); ++point) {
      ways.clear();
      bool covered = false;
      for (std::uint32_t a = 0; a <= std::min(point, sides_[0][1]) && !covered; ++a) {
        const std::uint32_t b = may_join(0, a) ? table_.difference(point, a) : sum_table::outside;
        if (b > sides_[1][1] || !may_join(1, b)) continue;
        covered = standings_[0][a] == standing::member && standings_[1][b] == standing::member;
        ways.emplace_back(a, b);
      }
      budget_ -= std::min<std::uint64_t>(budget_, point);
      if (!covered && (!fewest || ways.size() < fewest->size())) fewest = ways;
      if (budget_ == 0) return std::vector<way>{};
      if (fewest && fewest->size() <= 1) break;
    }
    return fewest;
  }

  bool may_join(int side, std::uint32_t point) {
    standing& known = standings_[side][point];
    if (known == standing::unknown) {
      const auto stays_inside = [&](std::uint32_t other) {
        return table_.sum(point, other) != sum_table::outside;
      };
      known =
          std::ranges::all_of(sides_[1 - side], stays_inside) ? standing::fits : standing::clashes;
    }
    return known != standing::clashes;
  }

  const sum_table& table_;
  std::uint64_t& budget_;
  subset sides_[2];  // each starts with its least and its greatest point
  std::vector<standing> standings_[2];
};

}  // namespace udg::detail
