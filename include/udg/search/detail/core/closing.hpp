#pragma once

#include <algorithm>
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

/// Makes the table that a search returns, once the search has stopped.
class closing {
 public:
  explicit closing(session& search) : search_(search) {}

  /// Every graph in the result has been checked. likeliest(n) is the lattice on which to fill a gap
  /// at n.
  record_table table(const std::function<any_lattice(std::size_t)>& likeliest) {
    search_.begin_closing();
    const std::vector<record> filled =
        evaluates_on_host(search_.options) ? std::vector<record>{} : fill_gaps(likeliest);
    search_.check_table();
    record_table result = search_.table;
    for (const record& each : filled) {
      if (!result.contains(each.vertices())) result.offer(each);
    }
    if (search_.options.constraint && !search_.options.objective) join_pairs(result);
    return result;
  }

 private:
  /// Simple graphs for the sizes that have no record, as far as the time allows.
  std::vector<record> fill_gaps(const std::function<any_lattice(std::size_t)>& likeliest) {
    const any_constraint& constraint = search_.options.constraint;
    const record_table& table = search_.table;
    const gap_filler make = constraint ? constraint.model_->make_filler() : plain_filler();
    const std::vector<std::size_t>& sizes = search_.leaders.sizes();
    // The clock is looked at after each instalment of this many points.
    const std::size_t instalment = thread_count() << (constraint ? 15 : 18);
    std::vector<record> filled;
    for (auto next = sizes.begin(); next != sizes.end() && search_.may_go_on_closing();) {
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
        made[i] = begun[i]().answering(search_.question);
        // A single point is the only graph of its size, so no strategy has to reach it.
        if (made[i]->vertices() > 1) made[i] = made[i]->as_filled_in();
        if (search_.has_hidden_violation(*made[i])) return made[i].reset();
        search_.check(*made[i]);
      });
      for (const std::optional<record>& each : made) {
        if (each) filled.push_back(*each);
      }
    }
    return filled;
  }

  /// At a size that got little time, two smaller graphs side by side may beat the record.
  void join_pairs(record_table& table) {
    std::vector<std::size_t> sizes;
    std::vector<std::size_t> edges(search_.options.max_vertices + 1);
    for (const std::size_t n : search_.leaders.sizes()) {
      if (!table.contains(n)) continue;
      edges[n] = table.edges(n);
      for (std::size_t i = 0; i < sizes.size() && 2 * sizes[i] <= n; ++i) {
        const std::size_t part = sizes[i];
        if (edges[part] + edges[n - part] <= edges[n] || !table.contains(n - part)) continue;
        if (!search_.may_go_on_closing()) return;
        join(table, table.best(n - part), table.best(part), edges[n]);
        edges[n] = table.edges(n);
      }
      sizes.push_back(n);
    }
  }

  /// Offers the table the two graphs side by side. If their lattices differ, one graph is replaced
  /// by the leader of its size on the lattice of the other.
  void join(record_table& table, const record& first, const record& second, std::size_t to_beat) {
    const auto on_lattice_of = [&](const record& base, const record& added) -> const record* {
      if (added.lattice() == base.lattice()) return &added;
      const auto own = std::find(search_.lattices.begin(), search_.lattices.end(), base.lattice());
      return search_.leaders.leader(own - search_.lattices.begin(), added.vertices());
    };
    for (const auto& [base, added] : {std::pair(&first, on_lattice_of(first, second)),
                                      std::pair(&second, on_lattice_of(second, first))}) {
      if (added == nullptr || base->edges() + added->edges() <= to_beat) continue;
      try {
        const double gap = search_.options.constraint.model_->reach_on(base->lattice());
        const graph both = side_by_side(base->expanded(), added->expanded(), gap);
        if (!search_.allows(both)) continue;
        table.offer(record(both).as_filled_in().answering(search_.question));
        return;
      } catch (const limit_error&) {
        continue;  // Together the graphs are beyond the range of the coordinates.
      }
    }
  }

  session& search_;
};

}  // namespace udg::detail
