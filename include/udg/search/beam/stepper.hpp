#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "udg/backend/launcher.hpp"
#include "udg/batch/device_lattice.hpp"
#include "udg/ops/steps.hpp"
#include "udg/search/beam/build.hpp"
#include "udg/search/options.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

struct stepper_settings {
  std::size_t groups;
  /// If not 0, a parent offers only this many candidates. Otherwise the beam is exactly the best.
  std::size_t candidates_per_parent;
  std::size_t visitation_bits;
  std::size_t memory_bytes;
};

/// Takes a beam one size up or down. The result depends on neither the threads nor the chunks.
template <child_operation Operation, canonizer_policy Canonizer, score_policy Score>
class beam_stepper {
 public:
  beam_stepper(const any_lattice& lattice, const stepper_settings& settings,
               const Operation& operation = {}, const Score& score = {})
      : lattice_(lattice),
        operation_(operation),
        canonizer_(lattice),
        score_(score),
        settings_(settings),
        visitation_(settings.visitation_bits),
        launcher_(settings.memory_bytes / 8),
        length_(or_default(settings.candidates_per_parent, shortest_exact_list)) {}

  const device_lattice& lattice() const { return lattice_; }
  visitation_table& visitation() { return visitation_; }
  const visitation_table& visitation() const { return visitation_; }

  beam_view shape(std::size_t vertices, std::size_t capacity) const {
    beam_view view{};
    view.vertices = vertices;
    view.groups = settings_.groups;
    view.capacity = std::max<std::size_t>(capacity, 1);
    view.state_words = state_words(canonizer_.view());
    return view;
  }

  void clear(beam& target, std::size_t vertices, std::size_t capacity) {
    target.reshape(shape(vertices, capacity));
    zero_bytes(target.view().sizes, settings_.groups * sizeof(std::uint32_t));
  }

  /// Adds a graph of the beam's size to a group, in the last place if the group is full.
  void adopt(beam& target, std::size_t group, const graph& g) {
    const beam_view& to = target.view();
    std::uint32_t size = 0;
    copy_bytes(&size, to.sizes + group, sizeof size);
    size = std::min(size + 1, to.capacity);
    copy_bytes(to.sizes + group, &size, sizeof size);
    const std::size_t slot = to.slot(group, size - 1);
    copy_bytes(to.points(slot), lattice_.pack_centred(g).data(), g.size() * sizeof(packed_point));
    launcher_.run(1, adopt_kernel<canonizer_view>{canonizer_.view(), lattice_.view(), to, slot},
                  arc_scratch_bytes(to.vertices));
    check_canonizer(canonizer_);
  }

  /// Makes `to` the best of the children or parents of `from`, together with `stored` if given.
  step_counters step(const beam& from, direction way, beam& to, selection_rule rule,
                     std::uint64_t seed, const beam* stored = nullptr) {
    step_counters totals{};
    beam_view carried = stored != nullptr ? stored->view() : beam_view{};
    rule.stored_is_fresh = false;
    length_ =
        std::max(or_default(settings_.candidates_per_parent, shortest_exact_list), length_ * 7 / 8);
    for (std::size_t first = 0; first < from.view().capacity;) {
      const hasher hashing{operation_, lattice_.view(),    canonizer_.view(),
                           score_,     visitation_.view(), expand(from, way, first, seed)};
      const choices chosen = choose(hashing, carried, rule);
      const step_counters counters = counters_.read(0);
      if (counters.ran_dry != 0 && settings_.candidates_per_parent == 0) {
        length_ *= 2;
        continue;
      }
      first += hashing.lists.parents;
      hashed_per_group_ = counters.hashed / settings_.groups;
      totals = {counters.kept, totals.hashed + counters.hashed, counters.largest_group, 0,
                counters.news};

      const bool last = first == from.view().capacity;
      const beam_view next = shape(from.vertices() + (way == direction::up ? 1 : -1),
                                   std::max<std::size_t>(rule.width, counters.largest_group));
      require_memory(bytes_of(next), settings_.memory_bytes / 4, "a beam");
      if (last) visitation_.make_room(counters.kept);
      if (carried.entries == to.view().entries) std::swap(to, spare_);
      to.reshape(next);
      launcher_.run(next.slots(), build_kernel<hasher>{hashing, carried, rule.stored_is_fresh,
                                                       chosen, to.view(), last, faults_.view()});
      carried = to.view();
      rule.stored_is_fresh = true;
    }
    faults_.check();
    check_canonizer(canonizer_);
    return totals;
  }

 private:
  using canonizer_view = decltype(std::declval<const Canonizer&>().view());
  using hasher = candidate_hasher<Operation, canonizer_view, Score>;

  static constexpr std::size_t shortest_exact_list = 16;

  /// Lists candidates for as many parents from `first` on as the memory budget allows.
  shortlists expand(const beam& from, direction way, std::size_t first, std::uint64_t seed) {
    const std::size_t bytes_per_place = settings_.groups * length_ * sizeof(candidate);
    const std::size_t affordable =
        std::min<std::size_t>(settings_.memory_bytes / 16, 1U << 30) / bytes_per_place;
    shortlists lists{from.view(),
                     way,
                     static_cast<std::uint32_t>(first),
                     0,
                     static_cast<std::uint32_t>(length_),
                     nullptr,
                     nullptr};
    lists.parents = std::clamp<std::size_t>(affordable, 1, from.view().capacity - first);
    lists.counts = list_counts_.reserve(lists.lists());
    lists.candidates = candidates_.reserve(lists.lists() * length_);
    const auto launch = [&]<child_operation Lister>(const Lister& lister) {
      const expand_kernel<Lister> kernel{lister, lattice_.view(), lists, seed, faults_.view()};
      launcher_.run(lists.lists(), kernel, kernel.scratch_bytes());
    };
    if constexpr (tested_late<Operation>) {
      launch(unit_step{});
    } else {
      launch(operation_);
    }
    return lists;
  }

  choices choose(const hasher& hashing, const beam_view& stored, const selection_rule& rule) {
    const std::size_t offered = std::size_t{hashing.lists.parents} * length_ + stored.capacity;
    const std::size_t kept = rule.keep_ties ? offered : std::min<std::size_t>(rule.width, offered);
    const std::size_t likely = std::min(hashed_per_group_, offered);
    std::uint32_t* sizes = choice_sizes_.reserve(settings_.groups);
    std::uint32_t* indices = choice_indices_.reserve(settings_.groups * std::max(kept, likely));

    const choose_kernel<hasher> kernel{hashing,
                                       stored,
                                       rule,
                                       {static_cast<std::uint32_t>(kept), sizes, indices},
                                       counters_.zeroed(1)};
    if (settings_.groups < team_count() && likely >= 64) {
      const choices forecast{static_cast<std::uint32_t>(likely), sizes, indices};
      launcher_.run(settings_.groups, forecast_kernel{hashing.lists, forecast},
                    kernel.scratch_bytes());
      arena scratch;
      [[maybe_unused]] const typename hasher::workspace sized(scratch, hashing.lists.from);
      launcher_.run(settings_.groups * likely, prehash_kernel<hasher>{hashing, forecast},
                    scratch.used());
    }
    launcher_.run(settings_.groups, kernel, kernel.scratch_bytes());
    return kernel.chosen;
  }

  device_lattice lattice_;
  Operation operation_;
  Canonizer canonizer_;
  Score score_;
  stepper_settings settings_;
  visitation_table visitation_;
  launcher launcher_;
  fault_flag faults_;
  std::size_t length_;
  std::size_t hashed_per_group_ = 0;
  buffer<std::uint32_t> list_counts_;
  buffer<candidate> candidates_;
  buffer<std::uint32_t> choice_sizes_;
  buffer<std::uint32_t> choice_indices_;
  buffer<step_counters> counters_;
  beam spare_;
};

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
