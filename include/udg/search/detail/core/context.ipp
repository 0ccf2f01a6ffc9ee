#pragma once

#include "udg/search/context.hpp"

#include <algorithm>
#include <concepts>

#include "udg/search/detail/core/session.hpp"

namespace udg {
namespace detail {

/// A strategy counts only the edges along units(). Where a lattice has more, they are counted here.
template <class Points>
  requires std::constructible_from<record, Points>
record record_with_claim(const any_lattice& lattice, Points points, std::size_t edges) {
  return lattice.units_complete() ? record(std::move(points), edges) : record(std::move(points));
}

}  // namespace detail

UDG_DETAIL_ONCE search_context::search_context(detail::session& session, const detail::turn& turn)
    : session_(session),
      turn_(turn),
      lattice_(session.lattices[turn.lattice]),
      random_(mix(mix(session.options.seed, session.runs_started), turn.lattice)) {}

UDG_DETAIL_ONCE std::size_t search_context::max_vertices() const {
  return session_.options.max_vertices;
}

UDG_DETAIL_ONCE std::optional<double> search_context::seconds_left() const {
  return session_.seconds_left();
}

UDG_DETAIL_ONCE const record* search_context::leader(std::size_t n) const {
  return session_.leaders.leader(turn_.lattice, n);
}

UDG_DETAIL_ONCE const record* search_context::random_leader(std::size_t n) {
  const record* latest = leader(n);
  if (latest == nullptr || !session_.table.contains(n) || !counts_classes_at(n)) return latest;
  const std::vector<record>& classes = session_.table.classes(n);
  const record& drawn = classes[random_.below(classes.size())];
  return drawn.lattice() == lattice() && drawn.merit() == latest->merit() ? &drawn : latest;
}

UDG_DETAIL_ONCE bool search_context::would_keep(std::size_t n, std::size_t edges) const {
  if (session_.options.objective) return n <= session_.options.max_vertices;
  return session_.leaders.would_keep(turn_.lattice, n, {edges}, session_.table);
}

UDG_DETAIL_ONCE std::span<const std::size_t> search_context::sizes_between(std::size_t low,
                                                                           std::size_t high) const {
  const std::vector<std::size_t>& all = session_.leaders.sizes();
  const auto first = std::lower_bound(all.begin(), all.end(), low);
  return {first, std::upper_bound(first, all.end(), high)};
}

UDG_DETAIL_ONCE void search_context::offer(graph candidate) {
  session_.offer(record(std::move(candidate)));
}

UDG_DETAIL_ONCE void search_context::offer(graph candidate, std::size_t edges, std::uint64_t hash) {
  session_.offer(detail::record_with_claim(lattice_, std::move(candidate), edges), hash);
}

UDG_DETAIL_ONCE void search_context::offer(compact_graph candidate, std::size_t edges) {
  session_.offer(detail::record_with_claim(lattice_, std::move(candidate), edges));
}

UDG_DETAIL_ONCE void search_context::assess(std::span<graph_trial> trials) {
  session_.assess(trials);
}

UDG_DETAIL_ONCE std::size_t search_context::trials_at_once() const {
  return session_.trials_at_once();
}

UDG_DETAIL_ONCE bool search_context::keep_going() {
  interrupted_ = !session_.keep_going();
  return !interrupted_;
}

UDG_DETAIL_ONCE work_done& search_context::work() { return session_.work; }

UDG_DETAIL_ONCE bool search_context::wants_kept_graphs() const {
  // Where graphs are evaluated on the host, session::assess() reports them instead.
  return session_.observer.on_kept && !detail::evaluates_on_host(session_.options);
}

UDG_DETAIL_ONCE void search_context::report_kept(const kept_graphs& graphs) const {
  if (!wants_kept_graphs()) return;
  if (!constraint() || graphs.lattice.units_complete()) return session_.observer.on_kept(graphs);
  // The kernels know only some of this lattice's edges, and the others may break the constraint.
  const std::size_t length = graphs.vertices * graphs.lattice.rank();
  for (std::size_t i = 0; i < graphs.hashes.size(); ++i) {
    const auto own = graphs.coordinates.subspan(i * length, length);
    const graph kept = graph::from_coordinates(graphs.lattice, {own.begin(), own.end()});
    if (constraint().violation(kept).empty())
      session_.observer.on_kept(
          {graphs.lattice, graphs.vertices, graphs.hashes.subspan(i, 1), own});
  }
}

UDG_DETAIL_ONCE bool search_context::counts_classes_at(std::size_t n) const {
  return session_.table.cap(n) > 1;
}

UDG_DETAIL_ONCE const any_constraint& search_context::constraint() const {
  return session_.options.constraint;
}

UDG_DETAIL_ONCE bool search_context::has_any_graph() const {
  return !session_.options.start.empty() || session_.table.max_vertices() > 0;
}

UDG_DETAIL_ONCE const search_tuning& search_context::tuning() const {
  return session_.options.tuning;
}

}  // namespace udg
