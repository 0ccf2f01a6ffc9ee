#pragma once

// Proves how many edges n points of one lattice can have at most, by an exhaustive enumeration on
// the host. docs/proof-argument.md has the argument.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "udg/proof/options.hpp"
#include "udg/search/state.hpp"

namespace udg {

/// A proof in progress. It settles the sizes one by one, from 1 up: a size is settled once its most
/// edges are proven. The results do not depend on the number of threads or processes, nor on when
/// the proof was saved and loaded.
class lattice_proof {
 public:
  using visitor = std::function<void(const record&)>;

  /// Throws input_error for a lattice with infinitely many unit vectors, or if max_vertices is over
  /// limits::proof_vertices.
  lattice_proof(const any_lattice& lattice, const proof_options& options);
  lattice_proof(lattice_proof&&) noexcept;
  lattice_proof& operator=(lattice_proof&&) noexcept;
  ~lattice_proof();

  /// Gives the proof a known graph. The better that graph is, the fewer graphs of its size the
  /// proof must visit. The graph is recounted, and must obey the constraint. It is ignored if the
  /// work at its size has begun. Throws check_error if it has more edges than a settled size
  /// allows.
  void offer(const graph& candidate);

  /// Works for a fraction of a second. Calls on_graph, on this thread, for each graph that the
  /// options `all` or `min_edges` ask to list. If on_graph throws, the next call begins with the
  /// same graph. The argument `team` is for the library's own use.
  void advance(const visitor& on_graph = {}, const detail::proof_team& team = {});

  /// Calls advance() until the proof is finished.
  void run(const visitor& on_graph = {}) {
    while (!is_finished()) advance(on_graph);
  }

  bool is_finished() const;

  /// The results at the settled sizes. The result for n vertices is at index n − 1.
  const std::vector<proven_size>& sizes() const;

  /// With the option `min_edges`, the counts of the enumeration at max_vertices, once it has ended.
  const std::optional<enumeration_count>& listed() const;

  /// The counts by part of each enumeration that has ended, in their order. A proof that an earlier
  /// release began has none for the enumerations of that release.
  const std::vector<finished_enumeration>& enumerations() const;

  /// The size that advance() works at. The proof must not be finished.
  std::size_t size_in_progress() const;

  /// The number of graphs that have been listed, and so passed to any on_graph, at all sizes.
  std::uint64_t graphs_listed() const;

  /// The number of symmetries under which the proof takes two graphs for copies.
  std::size_t symmetry_count() const;

  /// The number of graphs visited so far, at all sizes together.
  std::uint64_t visited() const;

  /// Estimates the number of graphs left to visit. Each call samples one of the remaining
  /// enumerations, and so improves the estimate. Returns nothing until every one of them has been
  /// sampled. If go_on() returns false, the call gives up its sample.
  std::optional<double> estimate_left(const std::function<bool()>& go_on = [] { return true; });

  void save(state_writer& out) const;

  /// Goes on from a state that save() wrote. The options must be those of the saved proof, except
  /// that max_vertices may differ if min_edges is not set. It may be any size from the last settled
  /// one up. With `all`, it may also be one less, which gives up the list of the last settled size.
  /// Throws input_error if the constraint disagrees with the saved graphs, with the results at the
  /// first sizes, or with the work that is left. After a state of an earlier release, the
  /// enumeration that was unfinished begins again, and lists its graphs again.
  void load(state_reader& in);

 private:
  class work;
  std::unique_ptr<work> work_;
};

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/proof/detail/proof.ipp"
#endif
