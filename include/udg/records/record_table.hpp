#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "udg/lattice/detail/agreement.hpp"
#include "udg/lattice/detail/precedence.hpp"
#include "udg/records/record.hpp"

namespace udg {

/// Which of the graphs that tie for a record are kept.
struct class_options {
  /// Gives equal keys to the graphs of one class, as isomorphism_key does. Without a key, the table
  /// keeps one graph at each n.
  std::function<std::uint64_t(const graph&)> key{};
  /// The most classes kept at each n up to `max_vertices`. Above that, one graph is kept.
  std::size_t cap = 256;
  std::size_t max_vertices = 128;
  /// Calls body(i) for each i below a count. Set it to compute the keys on several threads.
  std::function<void(std::size_t count, const std::function<void(std::size_t)>& body)> for_each{};
};

/// The best graphs at each n, from any lattices: one for each class, up to the cap. Among graphs
/// that tie, those on `moser` come first, then those on `sqrt2`, then the others as they arrived.
class record_table {
 public:
  record_table() = default;
  explicit record_table(class_options classes) : classes_(std::move(classes)) {}

  /// Returns whether the candidate beat the best graph of its size. Throws input_error if it
  /// answers another question than the records here.
  bool offer(const record& candidate);

  /// Counts the graph's edges, then offers it.
  bool offer(const graph& candidate) { return offer(record(candidate)); }

  void clear() {
    rows_.clear();
    ++revision_;
  }

  /// Forgets the graphs at n.
  void erase(std::size_t n) { revision_ += rows_.erase(n); }

  void merge(const record_table& other) {
    for (const record& each : other.all()) offer(each);
  }

  /// The question that all its records answer. An empty table has the default question.
  udg::question answers() const {
    return rows_.empty() ? udg::question{} : rows_.begin()->second.kept[0].answers();
  }
  std::string question() const { return answers().text(); }

  /// The largest n with a record.
  std::size_t max_vertices() const { return rows_.empty() ? 0 : rows_.rbegin()->first; }

  bool contains(std::size_t n) const { return rows_.contains(n); }

  /// Every n with a record, rising.
  std::vector<std::size_t> sizes() const;

  /// Each of these throws input_error if there is no record at n.
  std::size_t edges(std::size_t n) const { return filled_row(n).kept[0].edges(); }
  graph_merit merit_at(std::size_t n) const { return filled_row(n).kept[0].merit(); }
  const any_lattice& lattice_at(std::size_t n) const { return filled_row(n).kept[0].lattice(); }
  const record& best(std::size_t n) const { return classes(n)[0]; }

  const std::vector<record>& classes(std::size_t n) const {
    const row& here = filled_row(n);
    settle(n);
    return here.kept;
  }

  /// Every kept graph, by rising n. A size at which several classes tie comes once for each.
  std::vector<record> all() const;

  /// A number that rises with every change to the kept graphs.
  std::uint64_t revision() const;

  /// The most graphs that the table keeps at n.
  std::size_t cap(std::size_t n) const {
    return classes_.key && n <= classes_.max_vertices ? std::max<std::size_t>(classes_.cap, 1) : 1;
  }

 private:
  static constexpr std::size_t longest_wait = 512;

  struct row {
    std::vector<record> kept;
    std::vector<std::uint64_t> keys;  // of the first graphs of `kept`
    std::vector<record> waiting;      // ties whose classes have not been worked out yet
  };

  static bool precedes(const record& a, const record& b) {
    return detail::precedence(a.lattice()) < detail::precedence(b.lattice());
  }

  const row& filled_row(std::size_t n) const;

  bool has_long_backlog() const;
  /// Works out the classes of the graphs that wait at n, and keeps the new ones.
  void settle(std::size_t n) const;

  class_options classes_;
  // settle() changes nothing that a caller can see, but it makes even const calls unsafe to share
  // between threads.
  mutable std::map<std::size_t, row> rows_;
  mutable std::uint64_t revision_ = 0;
};

/// What a search on `Lattice` returns. Where that type is one lattice, a graph on another throws
/// input_error. To mix lattices, use a record_table.
template <lattice_policy Lattice = any_lattice>
class records : public record_table {
 public:
  using lattice_type = Lattice;
  using record_table::record_table;
  explicit records(record_table table) : record_table(std::move(table)) { require_own(*this); }

  bool offer(const record& candidate) {
    detail::require_lattice<Lattice>(candidate.lattice(), "the table");
    return record_table::offer(candidate);
  }
  bool offer(const graph& candidate) { return offer(record(candidate)); }

  void merge(const record_table& other) {
    require_own(other);
    record_table::merge(other);
  }

 private:
  static void require_own(const record_table& table) {
    if constexpr (detail::fixed_lattice<Lattice>) {
      for (const record& each : table.all())
        detail::require_lattice<Lattice>(each.lattice(), "the table");
    }
  }
};

/// An edge count to reach at some n.
struct target {
  std::size_t vertices = 0;
  std::size_t edges = 0;
};

/// The n, up to `max_vertices`, at which the table falls short of its target.
inline std::vector<std::size_t> shortfalls(const record_table& table,
                                           const std::vector<target>& targets,
                                           std::size_t max_vertices) {
  std::vector<std::size_t> sizes;
  for (const auto& [n, edges] : targets) {
    if (n >= 1 && n <= max_vertices && (!table.contains(n) || table.edges(n) < edges)) {
      sizes.push_back(n);
    }
  }
  return sizes;
}

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/records/detail/record_table.ipp"
#endif
