#pragma once

// Joins a stepper's policies to the engine, which knows none of them. Only this much of a beam step
// is compiled for each choice of policies.

#include <cstddef>
#include <cstdint>
#include <utility>

#include "udg/canon/incremental.hpp"
#include "udg/search/detail/beam/adopt.hpp"
#include "udg/search/detail/beam/build.hpp"
#include "udg/search/detail/beam/ceilings.hpp"
#include "udg/search/detail/beam/engine.hpp"
#include "udg/search/detail/beam/judge.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// Its address stands for the type.
template <class T>
inline char type_tag = 0;

template <child_operation Operation, canonizer_policy Canonizer, score_policy Score>
class step_kernels_for final : public step_kernels {
 public:
  using view_type = view_of<Canonizer>;

  /// `source` is a canonizer, or the lattice to make one for.
  template <class Source>
    requires std::constructible_from<Canonizer, Source>
  step_kernels_for(const any_lattice& lattice, const Operation& operation, Source&& source,
                   const Score& score)
      : operation_(operation), canonizer_(std::forward<Source>(source)), score_(score) {
    require_canonizer_for(canonizer_, lattice);
    canonizer_type = &type_tag<view_type>;
    state_words = detail::state_words(canonizer_.view());
  }

  void write_ceilings(launcher& launches, std::size_t first, std::size_t count,
                      std::int32_t* ceilings) const override {
    launches.run(count, ceiling_kernel<Score>{score_, first, ceilings});
  }

  void adopt(launcher& launches, const adoption& job) const override {
    fill(launches, job.to, adopt_kernel<view_type, Score>{canonizer_.view(), score_, job});
  }

  void judge(launcher& launches, const selection& s, visitation_view visits) const override {
    const judge_kernel<Operation, view_type, Score> kernel{operation_, canonizer_.view(), score_,
                                                           visits, s};
    launches.run(std::size_t{s.from.groups} * s.parts, kernel, workspace_bytes(kernel));
  }

  void build(launcher& launches, const selection& s, visitation_view visits,
             const beam_view& to) const override {
    fill(launches, to, build_kernel<view_type>{canonizer_.view(), visits, s, to});
  }

  void rewrite(launcher& launches, const lattice_view& lattice, const beam_view& from,
               const beam_view& to) const {
    fill(launches, to, beam_rewrite_kernel<view_type>{canonizer_.view(), lattice, from, to});
  }

  void check() const override { check_canonizer(canonizer_); }

 private:
  /// With an item for each slot of a beam.
  template <class Kernel>
  static void fill(launcher& launches, const beam_view& to, const Kernel& kernel) {
    constexpr std::size_t few_points = 1600;
    launches.run(to.slots(), kernel, workspace_bytes(kernel),
                 to.groups == 1 && to.slots() * to.vertices < few_points);
  }

  Operation operation_;
  Canonizer canonizer_;
  Score score_;
};

UDG_DETAIL_COMPILED_KERNEL(adopt_kernel<incremental_view, visitation_penalty>);
UDG_DETAIL_COMPILED_KERNEL(judge_kernel<unit_step, incremental_view, visitation_penalty>);
UDG_DETAIL_COMPILED_KERNEL(build_kernel<incremental_view>);

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
