#pragma once

// A search remembers its evaluations by hash alone, so it cannot repeat them. It keeps a few of the
// graphs whole, to find out on resuming whether the constraint and the objective have changed.

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <map>
#include <vector>

#include "udg/search/detail/core/evaluator.hpp"
#include "udg/search/detail/core/record_state.hpp"

namespace udg::detail {

/// The graphs with the least hashes: a fair sample, which does not depend on the order of arrival.
/// Each is a record whose merit has the objective's value, 0 if there is no objective, or −∞ if the
/// graph was dropped.
class outcome_sample {
 public:
  void add(const graph_trial& done) {
    // Dropped graphs have room of their own, as they alone show that a constraint has been eased.
    by_hash& kept = done.merit ? allowed_ : dropped_;
    if (kept.size() == most_of_a_kind && done.hash > kept.rbegin()->first) return;
    const double value = done.merit ? done.merit->value : dropped_value;
    kept.emplace(done.hash, record(done.points, done.edges).answering({}, value));
    if (kept.size() > most_of_a_kind) kept.erase(std::prev(kept.end()));
  }

  std::vector<record> all() const {
    std::vector<record> list;
    for (const by_hash* kept : {&allowed_, &dropped_}) {
      for (const auto& [hash, each] : *kept) list.push_back(each);
    }
    return list;
  }

  void save(state_writer& out, const std::vector<any_lattice>& lattices) const {
    for (const by_hash* kept : {&allowed_, &dropped_}) {
      out.write(kept->size());
      for (const auto& [hash, each] : *kept) {
        out.write(hash);
        write_record(out, each, lattices);
        out.write_real(each.merit().value);
      }
    }
  }

  void load(state_reader& in, const std::vector<any_lattice>& lattices) {
    for (by_hash* kept : {&allowed_, &dropped_}) {
      kept->clear();
      for (std::uint64_t left = in.read(most_of_a_kind); left > 0; --left) {
        const std::uint64_t hash = in.read();
        const record each = read_record(in, lattices);
        kept->emplace(hash, each.answering({}, in.read_real()));
      }
    }
  }

 private:
  using by_hash = std::map<std::uint64_t, record>;

  static constexpr std::size_t most_of_a_kind = 32;

  by_hash allowed_;
  by_hash dropped_;
};

}  // namespace udg::detail
