#pragma once

// Scattered parts of device memory, as the host reads them. A GPU packs them and sends them in one
// copy, so that the gaps between them stay behind.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <type_traits>
#include <vector>

#include "udg/backend/detail/launcher.hpp"

namespace udg::detail {

/// It starts on a multiple of 8 bytes, and may be read up to the next one after its end.
struct device_part {
  const unsigned char* start;
  std::size_t bytes;
};

struct pack_parts_kernel {
  struct move {
    const std::uint64_t* from;
    std::size_t to;  // in words of `packed`
    std::size_t words;
  };

  const move* moves;
  std::uint64_t* packed;

  template <kernel_team Team>
  UDG_KERNEL void operator()(const Team& team, std::size_t index, arena) const {
    const move own = moves[index];
    team_copy(team, packed + own.to, own.from, own.words);
  }
};

inline namespace UDG_DETAIL_BACKEND {

class gathered_view {
 public:
  gathered_view(std::span<const device_part> parts, [[maybe_unused]] launcher& launches) {
    std::size_t words = 0;
    for (const device_part& part : parts) {
      moves_.push_back(
          {reinterpret_cast<const std::uint64_t*>(part.start), words, round_up(part.bytes, 8) / 8});
      words += moves_.back().words;
    }
    if (words == 0) return;
#ifdef UDG_DETAIL_CUDA
    const std::size_t list_bytes = moves_.size() * sizeof(pack_parts_kernel::move);
    std::shared_ptr<memory_pool> pool;
    const lease packed(8 * words + list_bytes, 0, pool);
    auto* list = reinterpret_cast<pack_parts_kernel::move*>(packed.data() + 8 * words);
    copy_bytes(list, moves_.data(), list_bytes);
    launches.run(moves_.size(), pack_parts_kernel{list, packed.data<std::uint64_t>()});
    copy_.reset(new unsigned char[8 * words]);  // zeroing it would take as long as the copy
    fetch_bytes(copy_.get(), packed.data(), 8 * words);
#else
    meter().note_copy();
    meter().note_launch();
    meter().note_copy();
    meter().counts.bytes_to_host += 8 * words;
#endif
  }

  /// Where the host finds a part, for as long as this view and the device's memory last.
  template <class T>
    requires std::is_trivially_copyable_v<T>
  const T* part(std::size_t index) const {
    const pack_parts_kernel::move& own = moves_[index];
    return copy_ ? reinterpret_cast<const T*>(copy_.get() + 8 * own.to)
                 : reinterpret_cast<const T*>(own.from);
  }

 private:
  std::vector<pack_parts_kernel::move> moves_;
  std::unique_ptr<unsigned char[]> copy_;  // only from a GPU
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
