#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>

#include "udg/backend/detail/launcher.hpp"
#include "udg/batch/detail/device_lattice.hpp"
#include "udg/random.hpp"
#include "udg/search/any_constraint.hpp"

namespace udg::detail {

struct anneal_memory;
struct episode_plan;
struct noise_tapes;
struct selection;

inline namespace UDG_DETAIL_BACKEND {

/// What beam steps and annealing need of a constraint on one lattice. Through this interface they
/// are compiled without knowing the constraint's type.
class bound_constraint {
 public:
  virtual ~bound_constraint() = default;

  /// Returns null if there is no constraint, or if no graph on the lattice can break it.
  static std::shared_ptr<const bound_constraint> of(const any_constraint& constraint,
                                                    const any_lattice& lattice) {
    if (!constraint) return nullptr;
    return std::static_pointer_cast<const bound_constraint>(constraint.model_->bind_to(lattice));
  }

  /// Tests the candidates that the latest round of a step up has judged, and strikes out those
  /// whose point may not join.
  virtual void screen(launcher& launches, const selection& s) const = 0;

  /// Runs annealing episodes in windows. `on_device` is a copy of `plans` on the device.
  virtual void anneal(launcher& launches, const anneal_memory& memory, const noise_tapes& noise,
                      std::span<const episode_plan> plans, const episode_plan* on_device,
                      const std::function<bool()>& go_on) const = 0;

  /// A random graph that obeys the constraint. It has n points, if the constraint allows that many.
  virtual graph start(std::size_t n, random_stream& random) const = 0;
};

/// Throws input_error if a graph of the batch breaks the constraint.
inline void require_of_starts(const any_constraint& constraint, const device_lattice& lattice,
                              const batch_view& starts) {
  if (!constraint) return;
  const host_view points(starts.points, starts.size() * starts.vertices);
  for (std::size_t i = 0; i < starts.size(); ++i)
    constraint.require_of_start(lattice.unpack(points.part(i * starts.vertices, starts.vertices)));
}

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail
