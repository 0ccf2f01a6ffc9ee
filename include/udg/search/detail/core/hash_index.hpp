#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace udg::detail {

/// Gives well-mixed hashes the numbers 0, 1, 2, … in the order of their insertion. The table is one
/// flat array, because allocating a node for each of millions of hashes would take most of a
/// climb's time.
class hash_index {
 public:
  hash_index() = default;
  explicit hash_index(std::size_t expected) : slots_(std::bit_ceil(2 * expected), empty) {}

  std::size_t size() const { return hashes_.size(); }
  std::uint64_t operator[](std::size_t number) const { return hashes_[number]; }

  /// Returns the number of the hash, and whether the hash is new.
  std::pair<std::size_t, bool> insert(std::uint64_t hash) {
    if (2 * size() >= slots_.size()) grow();
    std::uint32_t& slot = slot_of(hash);
    if (slot != empty) return {slot, false};
    slot = size();
    hashes_.push_back(hash);
    return {slot, true};
  }

 private:
  static constexpr std::uint32_t empty = UINT32_MAX;

  std::uint32_t& slot_of(std::uint64_t hash) {
    for (std::size_t i = hash;; ++i) {
      std::uint32_t& slot = slots_[i & (slots_.size() - 1)];
      if (slot == empty || hashes_[slot] == hash) return slot;
    }
  }

  void grow() {
    slots_.assign(slots_.empty() ? 64 : 2 * slots_.size(), empty);
    for (std::uint32_t i = 0; i < size(); ++i) slot_of(hashes_[i]) = i;
  }

  std::vector<std::uint64_t> hashes_;
  std::vector<std::uint32_t> slots_;
};

}  // namespace udg::detail
