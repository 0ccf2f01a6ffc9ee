#pragma once

// From a search that has stopped to the table that it returns.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "udg/backend/threads.hpp"
#include "udg/graph/detail/side_by_side.hpp"
#include "udg/search/detail/core/fill.hpp"
#include "udg/search/detail/core/session.hpp"

namespace udg::detail {

class closing {
 public:
  explicit closing(session& shared) : shared_(shared) {}

  /// Every graph in it has been checked.
  record_table table(const std::function<any_lattice(std::size_t)>& likeliest) {
    shared_.begin_closing();
    const std::vector<record> filled =
        shared_.assesses_all ? std::vector<record>{} : fill_gaps(likeliest);
    shared_.audit();
    record_table result = shared_.table;
    for (const record& each : filled) {
      if (!result.contains(each.vertices())) result.offer(each);
    }
    if (shared_.constraint && !shared_.objective) join_pairs(result);
    return result;
  }

 private:
  std::vector<record> fill_gaps(const std::function<any_lattice(std::size_t)>& likeliest) {
    const any_constraint& constraint = shared_.constraint;
    const record_table& table = shared_.table;
    const gap_filler make = constraint ? constraint.model_->filler() : plain_filler();
    const std::vector<std::size_t>& sizes = shared_.leaders.sizes();
    const std::size_t instalment = thread_count() << (constraint ? 15 : 18);  // in points
    std::vector<record> filled;
    for (auto next = sizes.begin(); next != sizes.end() && shared_.may_go_on_closing();) {
      std::vector<unfinished_record> begun;
      for (std::size_t points = 0; next != sizes.end() && points < instalment; ++next) {
        const std::size_t n = *next;
        if (table.contains(n)) continue;
        begun.push_back(
            make(n, likeliest(n), table.contains(n - 1) ? &table.best(n - 1) : nullptr));
        points += n;
      }
      std::vector<std::optional<record>> made(begun.size());
      for_each_on_host(made.size(), [&](std::size_t i) {
        if (!begun[i]) return;
        made[i] = begun[i]().under(constraint.name());
        // A single point is the only graph of its size, so no strategy has to reach it.
        if (made[i]->vertices() > 1) made[i] = made[i]->as_filled_in();
        if (shared_.has_hidden_fault(*made[i])) return made[i].reset();
        shared_.check(*made[i]);
      });
      for (const std::optional<record>& each : made) {
        if (each) filled.push_back(*each);
      }
    }
    return filled;
  }

  /// A size that a search gave little time may lag behind two smaller graphs together.
  void join_pairs(record_table& table) {
    std::vector<std::size_t> sizes;
    std::vector<std::size_t> edges(shared_.max_vertices + 1);
    for (const std::size_t n : shared_.leaders.sizes()) {
      if (!table.contains(n)) continue;
      edges[n] = table.edges(n);
      for (std::size_t i = 0; i < sizes.size() && 2 * sizes[i] <= n; ++i) {
        const std::size_t part = sizes[i];
        if (edges[part] + edges[n - part] <= edges[n] || !table.contains(n - part)) continue;
        if (!shared_.may_go_on_closing()) return;
        join(table, table.best(n - part), table.best(part), edges[n]);
        edges[n] = table.edges(n);
      }
      sizes.push_back(n);
    }
  }

  /// Either may have to give way to the leader of its size on the other's lattice.
  void join(record_table& table, const record& first, const record& second, std::size_t to_beat) {
    const auto beside = [&](const record& host, const record& guest) -> const record* {
      if (guest.lattice() == host.lattice()) return &guest;
      const auto own = std::find(shared_.lattices.begin(), shared_.lattices.end(), host.lattice());
      return shared_.leaders.leader(own - shared_.lattices.begin(), guest.vertices());
    };
    for (const auto& [host, guest] :
         {std::pair(&first, beside(first, second)), std::pair(&second, beside(second, first))}) {
      if (guest == nullptr || host->edges() + guest->edges() <= to_beat) continue;
      try {
        const double gap = shared_.constraint.model_->reach_on(host->lattice());
        const graph both = side_by_side(host->expanded(), guest->expanded(), gap);
        if (!shared_.allows(both)) continue;
        table.offer(record(both).as_filled_in().under(shared_.constraint.name()));
        return;
      } catch (const limit_error&) {
        continue;  // together they are beyond the range of the coordinates
      }
    }
  }

  session& shared_;
};

}  // namespace udg::detail
