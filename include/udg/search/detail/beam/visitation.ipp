#pragma once

#include "udg/search/visitation.hpp"

#include <algorithm>
#include <vector>

namespace udg::inline UDG_DETAIL_BACKEND {

UDG_DETAIL_ONCE void visitation_table::save(state_writer& out) const {
  out.write(bits_);
  out.write(visits_);
  std::size_t next = 0;
  for (std::size_t first = 0; first < size() && visits_ > 0; first += piece) {
    const std::size_t length = std::min(piece, size());
    const detail::host_view counts(counts_.data() + first, length);
    for (std::size_t block = 0; block < length; block += 64) {
      std::uint64_t nonzero =
          length < 64 ? (1ULL << length) - 1 : detail::byte_masks::at_least(&counts[block], 1);
      for (; nonzero != 0; nonzero &= nonzero - 1) {
        const std::size_t i = block + detail::lowest_bit(nonzero);
        if (counts[i] == 0) continue;
        out.write(first + i + 1 - next);
        out.write(counts[i]);
        next = first + i + 1;
      }
    }
  }
  out.write(0);
}

UDG_DETAIL_ONCE void visitation_table::load(state_reader& in) {
  in.expect(bits_, "the size of the visitation table");
  visits_ = in.read();
  std::size_t next = in.read(size());
  for (std::size_t first = 0; first < size(); first += piece) {
    std::vector<std::uint8_t> counts(std::min(piece, size()));
    while (next != 0 && next <= first + counts.size()) {
      counts[next - 1 - first] = in.read(255);
      const std::size_t distance = in.read(size() - next);
      next = distance == 0 ? 0 : next + distance;
    }
    detail::copy_bytes(counts_.data() + first, counts.data(), counts.size());
  }
}

}  // namespace udg::inline UDG_DETAIL_BACKEND
