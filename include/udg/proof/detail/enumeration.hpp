#pragma once

// Finds every connected graph of one size that has enough edges, a little at a time. The pieces of
// the tree are walked in turns. Their order does not depend on how many are walked at once, and so
// neither does the order of the graphs found.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "udg/backend/threads.hpp"
#include "udg/proof/detail/walker.hpp"
#include "udg/random.hpp"
#include "udg/search/state.hpp"

namespace udg::detail::proving {

inline void write_path(state_writer& out, const path& points) {
  out.write(points.size());
  for (const point p : points) out.write(p);
}

inline path read_path(state_reader& in) {
  path points(in.read(limits::proof_vertices));
  for (point& p : points) p = in.read();
  return points;
}

template <std::ranges::range Pieces>
void write_pieces(state_writer& out, const Pieces& pieces) {
  out.write(pieces.size());
  for (const piece& each : pieces) {
    write_path(out, each.parent);
    out.write(each.first_child);
  }
}

template <std::ranges::range Pieces>
void read_pieces(state_reader& in, Pieces& pieces) {
  pieces.clear();
  for (std::uint64_t left = in.read(); left > 0; --left)
    pieces.push_back({read_path(in), in.read()});
}

inline void write_part_count(state_writer& out, const part_count& count) {
  for (const std::uint64_t each : {count.visited, count.found, count.digest}) out.write(each);
}

inline part_count read_part_count(state_reader& in) { return {in.read(), in.read(), in.read()}; }

class enumeration {
 public:
  /// Enumerates the graphs of most.size() points with at least `least_edges` edges. For each
  /// smaller size k, most[k] is the most edges that k points can have.
  enumeration(const graph_family& family, std::span<const std::size_t> most,
              std::size_t least_edges)
      : family_(family),
        table_(most, least_edges, family.where.units().size()),
        partition_(most.size()),
        counts_{most.size(), least_edges, std::vector<part_count>(partition_.size())} {
    if (first_stage(table_).open.all != 0) waiting_.push_back({});
    fingerprint_ = mix(mix(family.where.fingerprint(), least_edges), digest_of_rules());
  }

  /// A hash of all that decides the order of a graph's children. A piece refers to a child by its
  /// number, so only an enumeration with the same fingerprint can go on from a saved piece.
  std::uint64_t fingerprint() const { return fingerprint_; }

  bool is_finished() const { return turn_.empty() && waiting_.empty(); }
  enumeration_count count() const { return counts_.total(); }
  const finished_enumeration& counts_by_part() const { return counts_; }

  /// Makes this a replay of some parts and of the trunk. Call it before advance().
  void choose_only(std::span<const std::size_t> numbers) { partition_.choose_only(numbers); }

  /// Walks the next pieces, and returns the graphs found.
  std::vector<path> advance(const proof_team& team) {
    if (turn_.empty()) begin_turn();
    const std::size_t threads = team.threads == 0 ? thread_count() : team.threads;
    std::vector<walk_result> results(std::min(turn_.size(), pieces_for_a_thread * threads));
    for_each_on_host((results.size() + team.size - 1 - team.rank) / team.size, [&](std::size_t i) {
      const std::size_t own = i * team.size + team.rank;
      results[own] = walk(turn_[own]);
    });
    if (team.size > 1) exchange(results, team);
    std::vector<path> found;
    for (walk_result& each : results) {
      turn_.pop_front();
      for (const auto& [number, count] : each.counts) counts_.parts[number] += count;
      std::ranges::move(each.found, std::back_inserter(found));
      std::ranges::move(each.left, std::back_inserter(waiting_));
    }
    return found;
  }

  void save(state_writer& out) const {
    for (const part_count& each : counts_.parts) write_part_count(out, each);
    write_pieces(out, turn_);
    write_pieces(out, waiting_);
  }

  void load(state_reader& in) {
    for (part_count& each : counts_.parts) each = read_part_count(in);
    read_pieces(in, turn_);
    read_pieces(in, waiting_);
    for_each_on_host(turn_.size() + waiting_.size(), [&](std::size_t i) {
      const piece& each = i < turn_.size() ? turn_[i] : waiting_[i - turn_.size()];
      if (first_stage(table_).open.all == 0 || !walker(family_, table_).can_reach(each))
        throw input_error(
            "the saved proof was to go on from a graph that these rules and this constraint do not "
            "reach");
    });
  }

 private:
  static constexpr std::size_t pieces_in_a_turn = 4096;
  static constexpr std::size_t pieces_for_a_thread = 64;

  /// Hashes the outcome of the first walk, which depends on the rules and on the constraint.
  std::uint64_t digest_of_rules() const {
    if (is_finished() || table_.goal() == 1) return rules_version;
    const walk_result first = walk({path{0}});
    std::uint64_t digest = mix(rules_version, first.found.size());
    for (const auto& [number, count] : first.counts)
      digest = mix(mix(digest, number), count.digest);
    for (const piece& each : first.left)
      digest = mix(mix(digest, each.parent.back()), each.first_child);
    return digest;
  }

  /// Chooses the pieces of the next turn. The deepest go first, so that at most a turn's worth of
  /// pieces ever wait at one depth.
  void begin_turn() {
    // Pieces of one depth must keep their order, which decides the order of the graphs found.
    std::vector<std::vector<piece>> by_depth(limits::proof_vertices + 1);
    for (piece& each : std::exchange(waiting_, {}))
      by_depth[each.parent.size()].push_back(std::move(each));
    for (std::vector<piece>& pieces : by_depth)
      std::ranges::move(pieces, std::back_inserter(waiting_));
    for (; !waiting_.empty() && turn_.size() < pieces_in_a_turn; waiting_.pop_back())
      turn_.push_back(std::move(waiting_.back()));
  }

  /// Walks one piece. The root of the tree is the empty graph, whose only child is the origin.
  walk_result walk(const piece& start) const {
    if (!start.parent.empty()) return walker(family_, table_).walk(start, partition_);
    if (table_.goal() == 1)
      return {{{partition::trunk, {.visited = 1, .found = 1}}}, {path{0}}, {}};
    return {{{partition::trunk, {.visited = 1}}}, {}, {piece{path{0}}}};
  }

  /// Sends the results of this process's walks to the others, and fills in theirs.
  void exchange(std::vector<walk_result>& results, const proof_team& team) const {
    state_writer out;
    out.write(fingerprint_);
    for (std::size_t i = team.rank; i < results.size(); i += team.size) {
      out.write(results[i].counts.size());
      for (const auto& [number, count] : results[i].counts) {
        out.write(number);
        write_part_count(out, count);
      }
      write_pieces(out, results[i].left);
      out.write(results[i].found.size());
      for (const path& each : results[i].found) write_path(out, each);
    }
    const std::vector<std::string> texts = team.exchange(out.bytes());
    for (std::size_t rank = 0; rank < team.size; ++rank) {
      state_reader in(texts.at(rank));
      if (in.read() != fingerprint_)
        throw input_error(
            "ranks {} and {} differ in the rules, the lattice or the constraint; give all ranks "
            "one build of udg",
            team.rank, rank);
      for (std::size_t i = rank; i < results.size(); i += team.size) {
        results[i].counts.resize(in.read());
        for (auto& each : results[i].counts)
          each = {in.read(partition_.size() - 1), read_part_count(in)};
        read_pieces(in, results[i].left);
        results[i].found.resize(in.read());
        for (path& each : results[i].found) each = read_path(in);
      }
    }
  }

  const graph_family& family_;
  const outlook table_;
  partition partition_;
  finished_enumeration counts_;  // so far
  std::uint64_t fingerprint_ = 0;
  std::deque<piece> turn_;      // the pieces of this turn that are still to be walked
  std::vector<piece> waiting_;  // the pieces for later turns
};

}  // namespace udg::detail::proving
