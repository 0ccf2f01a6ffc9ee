#pragma once

#include "udg/search/band_starts.hpp"

#include <algorithm>

#include "udg/search/detail/beam/start_kernels.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

UDG_DETAIL_ONCE void band_starts::draw(search_context& context, std::size_t low, std::size_t high,
                                       std::size_t count, start_kinds kinds) {
  detail::require_same_lattice(lattice(), context.lattice(), "the starts");
  if (low == 0 || high < low) throw input_error("there are no sizes from {} to {}", low, high);
  require_at_most(high, 2 * limits::beam_vertices, "for a beam, the number of vertices");
  require_at_most(count, limits::batch, "the number of starts");
  low_ = low;
  const bool has_leaders = upload_leaders(context, high, kinds == start_kinds::ties_and_sums);
  const bool makes_sums = kinds != start_kinds::leaders && !context.constraint();
  size_ = has_leaders || makes_sums ? count : 0;
  rows_ = {static_cast<std::uint32_t>(high), sizes_.reserve(size_), points_.reserve(size_ * high)};
  const detail::make_starts_kernel kernel{
      .lattice = lattice_.view(),
      .low = static_cast<std::uint32_t>(low),
      .leaders = {rows_.high, leader_sizes_.data(), leader_points_.data()},
      .makes_sums = makes_sums,
      .seed = context.random().next(),
      .out = rows_,
      .counts = device_counts_.zeroed(high - low + 1)};
  launcher_.run(size_, kernel, detail::workspace_bytes(kernel));
  counts_ = device_counts_.read(0, high - low + 1);
}

UDG_DETAIL_ONCE bool band_starts::upload_leaders(search_context& context, std::size_t high,
                                                 bool any_tie) {
  std::vector<std::uint32_t> sizes(high - low_ + 1);
  std::vector<packed_point> points(sizes.size() * high);
  bool any = false;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const record* leader = any_tie ? context.random_leader(low_ + i) : context.leader(low_ + i);
    if (leader == nullptr) continue;
    std::copy_n(lattice_.pack_centred(leader->expanded()).data(), leader->vertices(),
                &points[i * high]);
    sizes[i] = leader->vertices();
    any = true;
  }
  leader_sizes_.assign(sizes);
  leader_points_.assign(points);
  return any;
}

}  // namespace udg::inline UDG_DETAIL_BACKEND
