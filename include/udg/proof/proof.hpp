#pragma once

// Proves the most edges that n points of a lattice can have, by exhaustive enumeration on the host.
// docs/proofs.md has the argument.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "udg/proof/options.hpp"
#include "udg/search/state.hpp"

namespace udg {

/// Goes through the sizes, rising. Nothing that it says depends on the threads, on the team, or on
/// where it was saved.
class lattice_proof {
 public:
  using visitor = std::function<void(const record&)>;

  /// Throws input_error for a lattice with infinitely many unit vectors, or a size past the limit.
  lattice_proof(const any_lattice& lattice, const proof_options& options);
  lattice_proof(lattice_proof&&) noexcept;
  lattice_proof& operator=(lattice_proof&&) noexcept;
  ~lattice_proof();

  /// A graph to beat, which saves time if it is good. It is recounted, and must obey the
  /// constraint. It is passed over if work at its size has begun. Throws check_error if it beats a
  /// size that is settled.
  void offer(const graph& candidate);

  /// Works for a fraction of a second. It calls on_graph, on this thread, for each graph it lists.
  /// If on_graph throws, the next call begins with the same graph.
  void advance(const visitor& on_graph = {}, const proof_team& team = {});

  void run(const visitor& on_graph = {}) {
    while (!is_finished()) advance(on_graph);
  }

  bool is_finished() const;

  /// Those that are settled, from 1 up.
  const std::vector<proven_size>& sizes() const;

  /// Of the graphs with min_edges, once they have all been listed.
  const std::optional<enumeration_count>& listed() const;

  /// Under which it drops copies.
  std::size_t symmetry_count() const;

  /// The graphs so far.
  std::uint64_t visited() const;

  /// About how many graphs are left. Each call samples one of the sizes left, which improves it.
  /// Nothing, until each has been sampled. A sample is dropped once go_on() says no.
  std::optional<double> estimate_left(const std::function<bool()>& go_on = [] { return true; });

  void save(state_writer& out) const;

  /// The options must be those of the saved proof. Without min_edges, max_vertices may be any that
  /// has not been passed; with `all`, also the size before the last, whose list is then given up.
  /// Throws input_error if the saved graphs, the first sizes or the parts left to walk disagree
  /// with the constraint.
  void load(state_reader& in);

 private:
  class work;
  std::unique_ptr<work> work_;
};

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/proof/detail/proof.ipp"
#endif
