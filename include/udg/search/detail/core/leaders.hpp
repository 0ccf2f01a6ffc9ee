#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include "udg/records/record_table.hpp"

namespace udg::detail {

/// The latest graph with the best count at each size, on each lattice. Restarts begin from these,
/// and a race is judged by them.
class leader_board {
 public:
  /// Up to this n a leader is kept whatever its count, and whether or not the size was asked for.
  static constexpr std::size_t always_kept = 1000;
  static bool is_small(std::size_t n) { return n <= always_kept; }

  /// Where `selective`, a larger graph is kept only close to the record, or at a landmark.
  leader_board(std::vector<std::size_t> sizes, bool selective)
      : sizes_(std::move(sizes)), selective_(selective) {
    for (const std::size_t n : sizes_) {
      if (landmarks_.empty() || n > landmarks_.back() + n / 50) landmarks_.push_back(n);
    }
  }

  const std::vector<std::size_t>& sizes() const { return sizes_; }
  bool is_selective() const { return selective_; }
  bool is_wanted(std::size_t n) const {
    return std::binary_search(sizes_.begin(), sizes_.end(), n);
  }

  const record* leader(std::size_t lattice, std::size_t n) const {
    const auto found = leaders_.find({lattice, n});
    return found == leaders_.end() ? nullptr : &found->second;
  }

  bool would_keep(std::size_t lattice, std::size_t n, graph_merit merit,
                  const record_table& table) const {
    if (n == 0 || n > sizes_.back() || (n > always_kept && !is_wanted(n))) return false;
    const record* own = leader(lattice, n);
    return (own == nullptr || merit >= own->merit()) &&
           (!table.contains(n) || is_close(n, merit.edges, table.edges(n)));
  }

  void keep(std::size_t lattice, const record& found) {
    leaders_.insert_or_assign({lattice, found.vertices()}, found);
  }

  void clear() { leaders_.clear(); }

  /// After the record at n has risen.
  void drop_outrun(std::size_t lattices, std::size_t n, std::size_t record_edges) {
    for (std::size_t lattice = 0; lattice < lattices && n > always_kept; ++lattice) {
      const record* own = leader(lattice, n);
      if (own != nullptr && !is_close(n, own->edges(), record_edges)) leaders_.erase({lattice, n});
    }
  }

  /// Calls visit(record) for the leaders of one lattice from size `low` to `high`.
  template <std::invocable<const record&> Visit>
  void for_each(std::size_t lattice, std::size_t low, std::size_t high, Visit visit) const {
    const auto end = leaders_.upper_bound({lattice, high});
    for (auto each = leaders_.lower_bound({lattice, low}); each != end; ++each) visit(each->second);
  }

 private:
  bool is_close(std::size_t n, std::size_t edges, std::size_t record_edges) const {
    return !selective_ || n <= always_kept || edges >= record_edges - record_edges / 200 ||
           std::binary_search(landmarks_.begin(), landmarks_.end(), n);
  }

  std::vector<std::size_t> sizes_;
  std::vector<std::size_t> landmarks_;  // sizes about 2% apart
  bool selective_;
  std::map<std::pair<std::size_t, std::size_t>, record> leaders_;  // by lattice, then by size
};

}  // namespace udg::detail
