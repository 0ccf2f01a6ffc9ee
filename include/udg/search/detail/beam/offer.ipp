#pragma once

#include "udg/search/offer_beam.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

#include "udg/search/detail/beam/news.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// Offers up to `most` distinct fresh graphs with this many edges. A graph is fresh if the latest
/// step made it, and did not carry it over from a stored beam.
inline void offer_fresh(search_context& context, const beam_data& beam, std::int64_t edges,
                        bool unvisited_only, std::uint32_t most) {
  beam_family& family = *beam.family;
  const std::uint32_t hole_count = most == 1 ? 1 : 4 * most;
  family.launches.run(item_block::count_for(beam.view.slots()),
                      find_news_kernel{beam.view, static_cast<std::int32_t>(edges), unvisited_only,
                                       family.news_slots.zeroed(hole_count), hole_count});
  const std::size_t n = beam.view.vertices;
  family.launches.run(1,
                      fetch_news_kernel{beam.view, family.news_slots.data(), hole_count, most,
                                        family.news_rows.reserve(1 + most * (n + 1))},
                      round_up(hole_count * sizeof(std::uint64_t), cache_line));
  const std::size_t count = family.news_rows.read(0);
  const host_view rows(family.news_rows.data() + 1, count * (n + 1));
  for (std::size_t i = 0; i < count; ++i)
    context.offer(family.lattice.unpack(rows.part(i * (n + 1) + 1, n)), edges, rows[i * (n + 1)]);
}

/// Shows every fresh graph of the beam to the search's observer.
inline void report_fresh(search_context& context, const beam_data& beam) {
  std::vector<std::uint64_t> hashes;
  std::vector<std::int32_t> coordinates;
  const std::size_t n = beam.view.vertices;
  const host_view points(beam.view.all_points, beam.view.slots() * n);
  beam.for_each_entry([&](std::size_t slot, const beam_entry& entry) {
    if (!entry.fresh) return;
    const graph kept = beam.family->lattice.unpack(points.part(slot * n, n));
    hashes.push_back(entry.hash);
    coordinates.insert(coordinates.end(), kept.coordinates().begin(), kept.coordinates().end());
  });
  context.report_kept({context.lattice(), beam.view.vertices, hashes, coordinates});
}

/// Offers the graphs that make the beam news, as offer_beam() defines that. Returns whether it is
/// news.
inline bool offer_news(search_context& context, const beam_data& beam) {
  // Large graphs tie in great numbers, so the ties that one step offers have at most so many
  // points.
  constexpr std::size_t most_tied_points = 1 << 13;
  const std::size_t n = beam.view.vertices;
  if (!context.would_keep(n, SIZE_MAX)) return false;
  const std::int64_t to_beat = edges_to_beat(context.leader(n));
  const std::int64_t fresh = static_cast<std::int64_t>(beam.made.fresh_edges) - 1;
  const std::int64_t unvisited = static_cast<std::int64_t>(beam.made.unvisited_edges) - 1;
  if (fresh > to_beat) {
    offer_fresh(context, beam, fresh, false, 1);
    return true;
  }
  if (unvisited < 0 || unvisited < to_beat) return false;
  offer_fresh(context, beam, to_beat, true,
              context.counts_classes_at(n) ? most_tied_points / n + 1 : 1);
  return true;
}

UDG_DETAIL_ONCE bool offer_graphs_of(search_context& context, const beam_data& beam) {
  require_same_lattice(context.lattice(), beam.family->lattice.lattice(), "the search");
  context.work().graphs += beam.made.kept;
  context.work().hashes += beam.made.hashed;
  const bool news = offer_news(context, beam);
  if (beam.made.kept > 0 && context.wants_kept_graphs() &&
      beam.view.vertices <= context.max_vertices())
    report_fresh(context, beam);
  return news;
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
