#pragma once

// The part of a beam_stepper that does not depend on its policies.

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "udg/search/detail/beam/memory.hpp"
#include "udg/search/detail/beam/selector.hpp"
#include "udg/search/detail/bound_constraint.hpp"
#include "udg/search/detail/memory_plan.hpp"
#include "udg/search/step_settings.hpp"
#include "udg/search/visitation.hpp"

namespace udg::detail {

/// What adopt_kernel needs to complete a beam that so far has only its points.
struct adoption {
  lattice_view lattice;
  visitation_view visitation;
  beam_view to;
  step_counters* counters;
};

inline namespace UDG_DETAIL_BACKEND {

/// The launches that depend on the policies. See kernels.hpp.
class step_kernels {
 public:
  virtual ~step_kernels() = default;

  virtual void write_ceilings(launcher&, std::size_t first, std::size_t count,
                              std::int32_t*) const = 0;
  virtual void adopt(launcher&, const adoption&) const = 0;
  virtual void judge(launcher&, const selection&, visitation_view) const = 0;
  virtual void build(launcher&, const selection&, visitation_view, const beam_view& to) const = 0;
  virtual void check() const = 0;

  const void* canonizer_type = nullptr;
  std::uint32_t state_words = 0;
};

class beam_engine {
 public:
  using new_beam = std::shared_ptr<beam_data>;

  beam_engine(const any_lattice& lattice, const step_settings& given,
              std::unique_ptr<step_kernels> policies);

  beam_engine(beam_engine&&) noexcept;
  beam_engine& operator=(beam_engine&&) noexcept;
  ~beam_engine();

  shared_beam start(const batch_view& graphs);
  shared_beam start(const std::vector<graph>& graphs);
  shared_beam start(const start_rows& rows, std::size_t count, std::size_t vertices,
                    std::size_t count_at_size);

  shared_beam load_beam(state_reader& in);

  /// `stored` may be null. If `rescore` is set, it sees every candidate and may change the scores.
  shared_beam step(const beam_data& from, direction way, const beam_data* stored,
                   const std::function<void(const selection&)>& rescore = {});

  /// A beam with the shape and the counts of `from`, for a kernel to fill.
  new_beam beam_like(const beam_data& from) const;

  /// Throws an error if a kernel has flagged one.
  void check() const;

  bool has_room_beside(const beam_data& sample) const;
  void require_room_for(std::size_t vertices) const;

  step_settings settings;
  std::unique_ptr<step_kernels> kernels;
  visitation_table visitation;
  memory_plan memory;
  std::shared_ptr<beam_family> family;
  random_stream random;

 private:
  shared_beam adopt(const new_beam& made);
  new_beam make_beam(std::size_t vertices, std::size_t groups, std::size_t capacity) const;
  const std::int32_t* ceilings_up_to(std::size_t edges);
  std::uint32_t width_at(std::size_t vertices) const;
  std::uint32_t most_kept(std::size_t vertices, std::size_t groups, std::uint32_t width) const;
  void require_room(const beam_view& shape) const;
  void require_constraint_holds(const beam_data& beam) const;

  std::shared_ptr<const bound_constraint> guard_;
  selector selector_;
  buffer<std::int32_t> ceilings_;
  std::size_t known_ceilings_ = 0;
  buffer<std::int32_t> no_ceilings_;
  fault_flag faults_;
  buffer<step_counters> counters_;
  buffer<packed_point> uploaded_;
};

}  // namespace UDG_DETAIL_BACKEND
}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/search/detail/beam/engine.ipp"
#endif
