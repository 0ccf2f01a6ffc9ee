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

/// A sorted set of points, translated so that the least is the origin. Points are named by their
/// indices. A sum or a difference that is not in the set has the index `outside`.
class sum_table {
 public:
  static constexpr std::uint32_t outside = UINT32_MAX;

  explicit sum_table(std::vector<lattice_vector> list)
      : points(std::move(list)), slots_(std::bit_ceil(4 * points.size() + 1), outside) {
    std::ranges::sort(points);
    origin = points.at(0);
    for (std::uint32_t i = 0; i < points.size(); ++i) {
      points[i] = points[i] - origin;
      hashes_.push_back(fingerprint(points[i]));
      slots_[locate(hashes_[i])] = i;
    }
  }

  std::uint32_t size() const { return points.size(); }
  std::uint32_t sum(std::uint32_t a, std::uint32_t b) const {
    return slots_[locate(hashes_[a] + hashes_[b])];
  }
  std::uint32_t difference(std::uint32_t a, std::uint32_t b) const {
    return slots_[locate(hashes_[a] - hashes_[b])];
  }
  /// The point a + v, where `hash` is the fingerprint() of the vector v.
  std::uint32_t shifted(std::uint32_t a, std::uint64_t hash) const {
    return slots_[locate(hashes_[a] + hash)];
  }

  std::vector<lattice_vector> points;
  lattice_vector origin{};

 private:
  // Points are matched by their hashes alone, so a decomposition that was found with this table
  // must be verified.
  std::size_t locate(std::uint64_t hash) const {
    std::size_t slot = hash * golden_gamma >> 32 & (slots_.size() - 1);
    while (slots_[slot] != outside && hashes_[slots_[slot]] != hash)
      slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  std::vector<std::uint32_t> slots_;
  std::vector<std::uint64_t> hashes_;
};

/// Decides whether a set is A + B, with two or more points in each of A and B. Both may be taken to
/// contain the origin, and so to lie in the set. The set's greatest point is the sum of their
/// greatest points, so the search first tries each such pair. It then branches on the ways to write
/// a point that A + B does not cover yet.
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
  enum class membership : std::uint8_t { unknown, member, fits, clashes };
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

  /// Finds the uncovered point that can be written as a + b in the fewest ways, and returns those
  /// ways. Returns nothing if every point is covered.
  std::optional<std::vector<way>> fewest_ways() {
    for (int side = 0; side < 2; ++side) {
      memberships_[side].assign(table_.size(), membership::unknown);
      for (const std::uint32_t point : sides_[side]) memberships_[side][point] = membership::member;
    }
    std::optional<std::vector<way>> fewest;
    std::vector<way> ways;
    for (std::uint32_t point = 1; point < table_.size(); ++point) {
      ways.clear();
      bool covered = false;
      for (std::uint32_t a = 0; a <= std::min(point, sides_[0][1]) && !covered; ++a) {
        const std::uint32_t b = may_join(0, a) ? table_.difference(point, a) : sum_table::outside;
        if (b > sides_[1][1] || !may_join(1, b)) continue;
        covered =
            memberships_[0][a] == membership::member && memberships_[1][b] == membership::member;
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
    membership& known = memberships_[side][point];
    if (known == membership::unknown) {
      const auto stays_inside = [&](std::uint32_t other) {
        return table_.sum(point, other) != sum_table::outside;
      };
      known = std::ranges::all_of(sides_[1 - side], stays_inside) ? membership::fits
                                                                  : membership::clashes;
    }
    return known != membership::clashes;
  }

  const sum_table& table_;
  std::uint64_t& budget_;
  subset sides_[2];  // A and B. Each starts with its least and its greatest point.
  std::vector<membership> memberships_[2];
};

}  // namespace udg::detail
