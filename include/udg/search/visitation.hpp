#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>

#include "udg/backend/detail/atomics.hpp"
#include "udg/backend/detail/launcher.hpp"
#include "udg/backend/device_vectors.hpp"
#include "udg/search/state.hpp"

namespace udg {
namespace detail {

/// A visitation table inside a kernel. One launch must not both read counts and add to them, or its
/// results would depend on the threads.
class visitation_view {
 public:
  UDG_KERNEL visitation_view(std::uint8_t* counts, std::uint32_t bits)
      : counts_(counts), shift_(64 - bits) {}

  UDG_KERNEL std::uint8_t count(std::uint64_t hash) const { return counts_[hash >> shift_]; }
  UDG_KERNEL void visit(std::uint64_t hash) const {
    atomic_saturating_increment(counts_ + (hash >> shift_));
  }

  /// Starts to fetch a count, which is seldom in the cache, so that other work hides the wait.
  template <bool ToVisit = false>
  UDG_INLINE void prefetch(std::uint64_t hash) const {
    detail::prefetch<ToVisit>(counts_ + (hash >> shift_));
  }

 private:
  std::uint8_t* counts_;
  std::uint32_t shift_;
};

/// Reads the count of each hash into `counts`. If `counts` is null, it adds a visit to each
/// instead.
struct visits_kernel {
  visitation_view table;
  const std::uint64_t* hashes;
  std::int32_t* counts;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t i, arena) const {
    team.once([&] {
      if (counts == nullptr) return table.visit(hashes[i]);
      counts[i] = table.count(hashes[i]);
    });
  }
};

}  // namespace detail

inline namespace UDG_DETAIL_BACKEND {

/// Counts how often each graph has been kept, up to 255. Graphs whose hashes agree in the first
/// `bits` bits share a count.
class visitation_table {
 public:
  explicit visitation_table(std::size_t bits = 28) : bits_(bits) {
    if (bits < 1 || bits > 36)
      throw limit_error("visitation bits must be within the limits 1 and 36");
    counts_.reserve(size());
  }

  /// The number of counts, which is 2 to the power `bits`.
  std::size_t size() const { return std::size_t{1} << bits_; }
  std::uint8_t count(std::uint64_t hash) const { return counts_.read(hash >> (64 - bits_)); }

  /// The count of each hash.
  template <std::same_as<std::uint64_t> Hash>
  thrust::device_vector<std::int32_t> counts(const thrust::device_vector<Hash>& hashes) const {
    auto found = detail::device_zeros<std::int32_t>(hashes.size());
    detail::launcher().run(hashes.size(),
                           detail::visits_kernel{view_(), thrust::raw_pointer_cast(hashes.data()),
                                                 thrust::raw_pointer_cast(found.data())});
    return found;
  }

  /// Adds a visit for each hash. A crowded table would make every graph look visited, so the table
  /// is cleared first if it has had a visit for every second entry.
  template <std::same_as<std::uint64_t> Hash>
  void visit(const thrust::device_vector<Hash>& hashes) {
    prepare_for_visits_(hashes.size());
    detail::launcher().run(
        hashes.size(),
        detail::visits_kernel{view_(), thrust::raw_pointer_cast(hashes.data()), nullptr});
  }

  void clear() {
    counts_.zeroed(size());
    visits_ = 0;
  }

  /// Writes only the counts that are not 0, each after its distance from the one before. A distance
  /// of 0 ends the list.
  void save(state_writer& out) const;

  void load(state_reader& in);

  // Only the library may use the remaining public members.
  detail::visitation_view view_() const { return {counts_.data(), bits_}; }

  /// Clears a crowded table, as visit() does. Call this before a launch that adds visits.
  void prepare_for_visits_(std::size_t visits) {
    if (visits_ > size() / 2) clear();
    visits_ += visits;
  }

 private:
  /// save() and load() copy this many counts at a time between the host and the device.
  static constexpr std::size_t piece = std::size_t{1} << 18;

  std::uint32_t bits_;
  std::uint64_t visits_ = 0;
  detail::buffer<std::uint8_t> counts_;
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/beam/visitation.ipp"
#endif
