#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "udg/records/record_table.hpp"

namespace udg::detail {

/// The leaders of a search: for each lattice and size, the latest of the best graphs. Restarts
/// begin from the leaders, and a race is judged by them. A lattice is named by its index.
class leader_board {
 public:
  /// Up to this n a leader is kept whatever its count, and whether or not the size was asked for.
  static constexpr std::size_t largest_small_size = 1000;
  static bool is_small(std::size_t n) { return n <= largest_small_size; }

  /// A race has too many lattices to keep all their large leaders. It keeps those that are close to
  /// the record, and those at a sample of the sizes.
  leader_board(std::vector<std::size_t> sizes, bool is_race)
      : sizes_(std::move(sizes)), is_race_(is_race) {
    for (const std::size_t n : sizes_) {
      if (sampled_sizes_.empty() || n > sampled_sizes_.back() + n / 50) sampled_sizes_.push_back(n);
    }
  }

  /// The sizes that the search was asked for, in rising order.
  const std::vector<std::size_t>& sizes() const { return sizes_; }
  bool is_wanted(std::size_t n) const { return std::ranges::binary_search(sizes_, n); }
  bool wants_all_sizes() const { return sizes_.size() == sizes_.back(); }

  const record* leader(std::size_t lattice, std::size_t n) const {
    const auto found = leaders_.find({lattice, n});
    return found == leaders_.end() ? nullptr : &found->second;
  }

  bool would_keep(std::size_t lattice, std::size_t n, graph_merit merit,
                  const record_table& table) const {
    if (n == 0 || n > sizes_.back() || (!is_small(n) && !is_wanted(n))) return false;
    const record* own = leader(lattice, n);
    return (own == nullptr || merit >= own->merit()) &&
           (!table.contains(n) || is_worth_keeping(n, merit.edges, table.edges(n)));
  }

  void keep(std::size_t lattice, const record& found) {
    leaders_.insert_or_assign({lattice, found.vertices()}, found);
  }

  void clear() { leaders_.clear(); }

  /// Forgets the leaders at n that a new record has left too far behind.
  void drop_trailing(std::size_t lattice_count, std::size_t n, std::size_t record_edges) {
    for (std::size_t lattice = 0; lattice < lattice_count && !is_small(n); ++lattice) {
      const record* own = leader(lattice, n);
      if (own != nullptr && !is_worth_keeping(n, own->edges(), record_edges))
        leaders_.erase({lattice, n});
    }
  }

  /// Calls visit(record) for the leaders of one lattice, from size `low` to size `high`.
  template <std::invocable<const record&> Visit>
  void for_each(std::size_t lattice, std::size_t low, std::size_t high, Visit visit) const {
    const auto end = leaders_.upper_bound({lattice, high});
    for (auto each = leaders_.lower_bound({lattice, low}); each != end; ++each) visit(each->second);
  }

  template <std::invocable<const record&> Visit>
  void for_each(std::size_t lattice, Visit visit) const {
    for_each(lattice, 1, sizes_.back(), visit);
  }

 private:
  bool is_worth_keeping(std::size_t n, std::size_t edges, std::size_t record_edges) const {
    return !is_race_ || is_small(n) || edges >= record_edges - record_edges / 200 ||
           std::ranges::binary_search(sampled_sizes_, n);
  }

  std::vector<std::size_t> sizes_;
  std::vector<std::size_t> sampled_sizes_;  // about 2% apart
  bool is_race_;
  std::map<std::pair<std::size_t, std::size_t>, record> leaders_;  // by lattice, then by size
};

}  // namespace udg::detail
