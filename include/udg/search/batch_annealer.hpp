#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "udg/batch/batch.hpp"
#include "udg/canon/incremental.hpp"
#include "udg/search/anneal_settings.hpp"
#include "udg/search/context.hpp"
#include "udg/search/detail/settings_in_context.hpp"

namespace udg {
namespace detail::inline UDG_DETAIL_BACKEND {

/// The part of a batch_annealer that does not depend on the lattice's type.
class annealer {
 public:
  annealer(const any_lattice& lattice, const anneal_settings& settings);

  std::uint64_t anneal(const any_lattice& lattice, const batch_view& from, packed_point* to,
                       random_stream& random, const std::function<void()>& pause);
  void explore(search_context& context, const std::vector<graph>& starts,
               const std::vector<std::size_t>& sizes);
  void require_room_for(std::size_t vertices) const;

 private:
  struct parts;
  std::unique_ptr<parts, void (*)(parts*)> parts_;
};

}  // namespace detail::inline UDG_DETAIL_BACKEND

inline namespace UDG_DETAIL_BACKEND {

/// Gives each walker of a batch one episode of annealing. An episode cools a graph at a fixed size,
/// and then lets the size wander. Results do not depend on the threads or the backend.
template <lattice_policy Lattice = any_lattice>
class batch_annealer {
 public:
  using lattice_type = Lattice;

  batch_annealer()
    requires std::default_initializable<Lattice>
      : batch_annealer(Lattice{}) {}

  explicit batch_annealer(const anneal_settings& settings)
    requires std::default_initializable<Lattice>
      : batch_annealer(Lattice{}, settings) {}

  explicit batch_annealer(const Lattice& lattice, const anneal_settings& settings = {})
      : annealer_(lattice.describe(), settings), random_(settings.seed) {}

  /// An annealer for a driver or a strategy. The context gives it the search's lattice, the
  /// search's constraint, and a seed that replaces the one in `settings`.
  explicit batch_annealer(search_context& context, const anneal_settings& settings = {})
      : batch_annealer(detail::settings_in_context(context, settings), context.lattice()) {}

  /// Anneals each graph, and returns the best graph of the same size that its walker met. The
  /// graphs stay on the device.
  /// pause() is called about ten times a second, and may throw to end the call.
  udg_batch<Lattice> anneal(const udg_batch<Lattice>& batch,
                            const std::function<void()>& pause = {}) {
    udg_batch<Lattice> result = batch.blank(batch.size(), batch.vertices());
    moves_ += annealer_.anneal(batch.lattice(), batch.view(), result.data(), random_, pause);
    return result;
  }

  /// Plays one episode at each size, from the leader there or from a new shape. The search is
  /// offered the best graph at every size that a walker passes. A large graph moves only along its
  /// boundary.
  void explore_at(search_context& context, const std::vector<std::size_t>& sizes) {
    annealer_.explore(context, {}, sizes);
  }

  /// The same, with one episode from each of these graphs. They may differ in size.
  void explore_from(search_context& context, const std::vector<graph>& starts) {
    annealer_.explore(context, starts, {});
  }

  /// The number of vertices that anneal() has added and removed. The moves of explore_at() and
  /// explore_from() are counted in the search's work instead.
  std::uint64_t moves() const { return moves_; }

  /// Replaces the seed of anneal().
  void reseed(std::uint64_t seed) { random_ = random_stream(seed); }

  /// Throws limit_error now if a walker of this size would be refused.
  void require_room_for(std::size_t vertices) const { annealer_.require_room_for(vertices); }

 private:
  batch_annealer(const anneal_settings& settings, const any_lattice& lattice)
      : annealer_(detail::require_lattice<Lattice>(lattice, "the annealer"), settings),
        random_(settings.seed) {}

  detail::annealer annealer_;
  random_stream random_;
  std::uint64_t moves_ = 0;
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/search/detail/anneal/annealer.ipp"
#endif
