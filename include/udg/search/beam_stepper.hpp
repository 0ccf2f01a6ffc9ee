#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "udg/canon/incremental.hpp"
#include "udg/search/band_starts.hpp"
#include "udg/search/beam_batch.hpp"
#include "udg/search/detail/beam/adopt.hpp"
#include "udg/search/detail/beam/build.hpp"
#include "udg/search/detail/beam/ceilings.hpp"
#include "udg/search/detail/beam/selector.hpp"
#include "udg/search/step_settings.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// The fused beam step: it makes, hashes, scores and selects children or parents, and builds only
/// those that it keeps. Each of those counts as a visit. Results depend on the seed, and not on the
/// threads, the backend or the memory. A stepper and its beams are for one host thread at a time.
template <lattice_policy Lattice = any_lattice, child_operation Operation = unit_step,
          canonizer_policy Canonizer = incremental_canonizer<Lattice>,
          score_policy Score = visitation_penalty>
  requires detail::lattices_agree<Lattice, detail::lattice_of<Canonizer>>
class beam_stepper {
 public:
  using lattice_type = Lattice;
  using beam = beam_batch<Lattice>;

  beam_stepper()
    requires std::default_initializable<Lattice>
      : beam_stepper(Lattice{}, {}) {}

  explicit beam_stepper(const step_settings& settings)
    requires std::default_initializable<Lattice>
      : beam_stepper(Lattice{}, settings) {}

  beam_stepper(const Lattice& lattice, const step_settings& settings,
               const Operation& operation = {}, const Score& score = {})
    requires std::constructible_from<Canonizer, const any_lattice&>
      : beam_stepper(std::make_unique<Canonizer>(lattice.describe()), lattice, settings, operation,
                     score) {}

  beam_stepper(const Lattice& lattice, const step_settings& settings, const Operation& operation,
               Canonizer canonizer, const Score& score)
      : beam_stepper(std::make_unique<Canonizer>(std::move(canonizer)), lattice, settings,
                     operation, score) {}

  /// A beam of these graphs. They are dealt out to the groups, and repeated until each has one.
  beam start(const udg_batch<Lattice>& graphs) {
    detail::require_same_lattice(lattice(), graphs.lattice(), "the stepper");
    return deal(graphs.view());
  }

  /// The same from the host, with each graph moved to the origin. They must be of one size.
  beam start(const std::vector<graph>& graphs) {
    if (graphs.empty()) throw input_error("a beam needs a graph to start from");
    for (const graph& each : graphs) {
      if (each.size() == graphs[0].size()) continue;
      throw input_error("a beam holds graphs of one size, not {} and {} vertices", graphs[0].size(),
                        each.size());
    }
    require_room(family_->shape(graphs[0].size(), 1, graphs.size()));
    std::vector<packed_point> points;
    for (const graph& each : graphs) {
      [[maybe_unused]] const detail::point_index distinct(each);
      const std::vector<packed_point> own = family_->lattice.pack_centred(each);
      points.insert(points.end(), own.begin(), own.end());
    }
    return deal({family_->lattice.view(), uploaded_.assign(points), graphs.size(),
                 static_cast<std::uint32_t>(graphs[0].size())});
  }

  /// Those of the starts that have this size, each in its own group.
  beam start(const band_starts& starts, std::size_t vertices) {
    detail::require_same_lattice(lattice(), starts.lattice(), "the stepper");
    if (starts.empty()) throw input_error("a beam needs a graph to start from");
    const auto made = make_beam(vertices, starts.size(), 1);
    made->size = starts.count_at(vertices);
    family_->launches.run(starts.size(), starts.deal_(made->view));
    return adopt(made);
  }

  /// The best distinct children, or parents, in each group.
  beam up(const beam& from) { return step(from, detail::direction::up, nullptr); }
  beam down(const beam& from) { return step(from, detail::direction::down, nullptr); }

  /// The best of those together with the graphs of `stored`, which keep their scores.
  beam up(const beam& from, const beam& stored) {
    return step(from, detail::direction::up, stored.data_);
  }
  beam down(const beam& from, const beam& stored) {
    return step(from, detail::direction::down, stored.data_);
  }

  /// The same beam with each graph in canonical form. A step hashes, but does not rewrite.
  beam canonize(const beam& given)
    requires rewriting_canonizer<Canonizer>
  {
    const detail::beam_data& from = *given.data_;
    family_->require_like(*from.family);
    const auto made = make_beam(from.view.vertices, from.view.groups, from.view.capacity);
    made->size = from.size;
    made->edge_bound = from.edge_bound;
    made->made = from.made;
    const detail::beam_rewrite_kernel<view_type> kernel{canonizer_->view(), family_->lattice.view(),
                                                        from.view, made->view};
    family_->launches.run(from.view.slots(), kernel, adoption_bytes(from.view.vertices));
    return checked(made);
  }

  const any_lattice& lattice() const { return family_->lattice.lattice(); }
  const step_settings& settings() const { return settings_; }
  visitation_table& visitation() { return visitation_; }
  const visitation_table& visitation() const { return visitation_; }

  /// A strategy does this at the start of each run, so that a saved search resumes exactly.
  void reseed(std::uint64_t seed) { random_ = random_stream(seed); }

  /// Replaces both `width` and `width_at`.
  void set_width(std::size_t width) {
    settings_.width = width;
    settings_.width_at = nullptr;
  }

  /// Whether the beams that are alive leave half of the memory free, with room for a few more.
  bool has_room_beside(const beam& sample) const {
    return family_->bytes_in_use + 4 * detail::bytes_of(sample.data_->view) < beam_bytes() / 2;
  }

  /// Throws limit_error now if a full beam of this size would be refused.
  void require_room_for(std::size_t vertices) const {
    require_room(family_->shape(vertices, settings_.groups, width_at(vertices)));
  }

 private:
  using view_type = detail::view_of<Canonizer>;
  using new_beam = std::shared_ptr<detail::beam_data>;

  beam_stepper(std::unique_ptr<Canonizer> canonizer, const Lattice& lattice,
               const step_settings& settings, const Operation& operation, const Score& score)
      : settings_(detail::validated(settings)),
        operation_(operation),
        canonizer_(std::move(canonizer)),
        score_(score),
        visitation_(settings.visitation_bits),
        family_(new detail::beam_family{
            detail::device_lattice(lattice.describe()), &detail::type_tag<view_type>,
            detail::state_words(canonizer_->view()), detail::launcher(beam_bytes() / 4)}),
        selector_(settings.candidates_per_parent, beam_bytes() / 8),
        random_(settings.seed) {
    detail::require_canonizer_for(*canonizer_, lattice.describe());
  }

  beam deal(const batch_view& graphs) {
    const std::size_t count = graphs.size() == 0 ? 0 : std::max(graphs.size(), settings_.groups);
    const auto made = make_beam(graphs.vertices, settings_.groups,
                                (count + settings_.groups - 1) / settings_.groups);
    made->size = count;
    family_->launches.run(std::max(count, settings_.groups),
                          detail::deal_kernel{graphs, count, made->view});
    return adopt(made);
  }

  beam step(const beam& given, detail::direction way, const detail::shared_beam& stored) {
    const detail::beam_view& from = given.data_->view;
    const std::size_t vertices =
        way == detail::direction::up ? from.vertices + 1 : from.vertices - 1;
    require_steppable(*given.data_, vertices, stored);
    const std::size_t largest_degree =
        std::min<std::size_t>(lattice().units().size(), from.vertices);
    const std::int32_t* ceilings =
        ceilings_.up_to(given.data_->edge_bound + largest_degree, score_, family_->launches);
    const detail::selection_request request{.from = from,
                                            .way = way,
                                            .first = 0,
                                            .stored = {},
                                            .rule = rule_at(vertices, from.groups),
                                            .seed = random_.next(),
                                            .ceilings = ceilings};
    for (;;) {
      if (const auto made = try_step(request, vertices, stored)) return checked(made);
    }
  }

  /// Parents go in chunks that fit the memory. Each chunk's best join the best so far. Returns
  /// null, with no visit counted, if the step must start again.
  detail::shared_beam try_step(detail::selection_request request, std::size_t vertices,
                               detail::shared_beam kept) {
    for (std::uint64_t hashed = 0; request.first < request.from.capacity;) {
      if (kept != nullptr) request.stored = kept->view;
      detail::selection best = selector_.select(family_->launches, operation_, judge(), request);
      if (best.must_start_again) return nullptr;
      best.counters.hashed = hashed += best.counters.hashed;
      request.first += best.lists.parents;
      kept = build(best, request, vertices, kept != nullptr ? kept->edge_bound : 0);
      request.rule.stored_is_fresh = true;
    }
    return kept;
  }

  new_beam build(const detail::selection& best, const detail::selection_request& request,
                 std::size_t vertices, std::size_t stored_edge_bound) {
    const bool is_last_chunk = request.first == request.from.capacity;
    const new_beam made = make_beam(vertices, request.from.groups, best.counters.largest_group);
    made->size = best.counters.kept;
    made->edge_bound = std::max<std::size_t>(stored_edge_bound, best.counters.fresh_edges);
    made->made = best.counters;
    if (is_last_chunk) visitation_.make_room(best.counters.kept);
    const detail::build_kernel<view_type> kernel{.canonizer = canonizer_->view(),
                                                 .lattice = family_->lattice.view(),
                                                 .visitation = visitation_.view(),
                                                 .lists = best.lists,
                                                 .stored = request.stored,
                                                 .stored_is_fresh = request.rule.stored_is_fresh,
                                                 .chosen = best.chosen,
                                                 .to = made->view,
                                                 .count_visits = is_last_chunk,
                                                 .faults = faults_.view()};
    family_->launches.run(made->view.slots(), kernel, detail::workspace_bytes(kernel));
    return made;
  }

  beam adopt(const new_beam& made) {
    const detail::adopt_kernel<view_type, Score> kernel{judge(), made->view, counters_.zeroed(1)};
    family_->launches.run(made->view.slots(), kernel, adoption_bytes(made->view.vertices));
    made->made = counters_.read(0);
    made->edge_bound = made->made.fresh_edges;
    return checked(made);
  }

  detail::graph_judge<view_type, Score> judge() const {
    return {family_->lattice.view(), canonizer_->view(), score_, visitation_.view(),
            faults_.view()};
  }

  new_beam make_beam(std::size_t vertices, std::size_t groups, std::size_t capacity) const {
    require_room(family_->shape(vertices, groups, capacity));
    return std::make_shared<detail::beam_data>(family_, vertices, groups, capacity);
  }

  beam checked(detail::shared_beam made) const {
    faults_.check();
    detail::check_canonizer(*canonizer_);
    return beam(std::move(made));
  }

  void require_steppable(const detail::beam_data& from, std::size_t vertices,
                         const detail::shared_beam& stored) const {
    family_->require_like(*from.family);
    if (vertices == 0) throw input_error("a graph of one vertex has no parents");
    if (stored == nullptr) return;
    family_->require_like(*stored->family);
    if (stored->view.vertices != vertices || stored->view.groups != from.view.groups) {
      throw input_error("a step to {} vertices in {} groups cannot merge with a beam of {} in {}",
                        vertices, from.view.groups, stored->view.vertices, stored->view.groups);
    }
  }

  void require_room(const detail::beam_view& shape) const {
    if (shape.vertices == 0) throw input_error("a beam's graphs need at least one vertex");
    // Strategies overshoot the sizes that they are asked for.
    require_at_most(shape.vertices, 2 * limits::beam_vertices,
                    "for a beam, the number of vertices");
    detail::require_memory(detail::bytes_of(shape), beam_bytes() / 4, "a beam");
  }

  /// Ties have no bound, so those that would not fit in the memory are left out.
  detail::selection_rule rule_at(std::size_t vertices, std::size_t groups) const {
    const std::uint32_t width = width_at(vertices);
    if (!settings_.keep_ties) return {width, width};
    constexpr std::size_t padding = 4 * detail::cache_line;
    const std::size_t room = beam_bytes() / 4;
    const std::size_t fixed =
        std::min(detail::bytes_of(family_->shape(vertices, groups, 1)) + padding, room);
    const std::size_t each = groups * detail::bytes_of(family_->shape(vertices, 1, 64)) / 64;
    return {width, static_cast<std::uint32_t>(
                       std::clamp<std::size_t>((room - fixed) / each, width, INT32_MAX))};
  }

  std::uint32_t width_at(std::size_t vertices) const {
    const std::size_t width = settings_.width_at ? settings_.width_at(vertices) : settings_.width;
    if (width == 0) throw input_error("the width at n = {} must be at least 1", vertices);
    require_at_most(width, limits::width, "the width");
    return width;
  }

  std::size_t beam_bytes() const { return settings_.memory_bytes - visitation_.size(); }

  std::size_t adoption_bytes(std::uint32_t vertices) const {
    return detail::adoption_bytes(canonizer_->view(), family_->lattice.view(), vertices);
  }

  step_settings settings_;
  Operation operation_;
  std::unique_ptr<Canonizer> canonizer_;  // which need not be movable
  Score score_;
  visitation_table visitation_;
  std::shared_ptr<detail::beam_family> family_;
  detail::selector selector_;
  detail::ceiling_table ceilings_;
  detail::fault_flag faults_;
  detail::buffer<detail::step_counters> counters_;
  detail::buffer<packed_point> uploaded_;
  random_stream random_;
};

}  // namespace udg::inline UDG_DETAIL_BACKEND
