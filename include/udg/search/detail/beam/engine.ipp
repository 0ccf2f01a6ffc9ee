#pragma once

#include "udg/search/detail/beam/engine.hpp"

#include <algorithm>
#include <utility>

#include "udg/graph/detail/point_index.hpp"
#include "udg/search/detail/beam/ceilings.hpp"
#include "udg/search/detail/beam/copies.hpp"
#include "udg/search/detail/beam/expand.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

inline step_settings validated(const step_settings& settings) {
  if (settings.groups == 0) throw input_error("the number of groups must be at least 1");
  require_at_most(settings.groups, limits::batch, "the number of groups");
  require_at_most(settings.candidates_per_parent, limits::width, "the candidates for each parent");
  require_at_most(settings.visitation_bits, 36, "the number of visitation bits");
  require_memory(std::size_t{1} << settings.visitation_bits,
                 memory_plan{settings.memory_bytes}.most_visitation, "the visitation table");
  return settings;
}

UDG_DETAIL_ONCE beam_engine::beam_engine(const any_lattice& lattice, const step_settings& given,
                                         std::unique_ptr<step_kernels> policies)
    : settings(validated(given)),
      kernels(std::move(policies)),
      visitation(given.visitation_bits),
      memory{given.memory_bytes, visitation.size()},
      family(new beam_family{device_lattice(lattice), kernels->canonizer_type, kernels->state_words,
                             launcher(memory.beam_scratch)}),
      random(given.seed),
      guard_(bound_constraint::of(given.constraint, lattice)),
      selector_(memory.candidates) {}

UDG_DETAIL_ONCE beam_engine::beam_engine(beam_engine&&) noexcept = default;
UDG_DETAIL_ONCE beam_engine& beam_engine::operator=(beam_engine&&) noexcept = default;
UDG_DETAIL_ONCE beam_engine::~beam_engine() = default;

UDG_DETAIL_ONCE shared_beam
beam_engine::step(const beam_data& from, direction way, const beam_data* stored,
                  const std::function<void(const selection&)>& rescore) {
  const std::size_t n = from.view.vertices;
  const std::size_t groups = from.view.groups;
  const std::size_t vertices = way == direction::up ? n + 1 : n - 1;
  family->require_like(*from.family);
  if (vertices == 0) throw input_error("a graph of one vertex has no parents");
  if (stored != nullptr) family->require_like(*stored->family);
  if (stored != nullptr && (stored->view.vertices != vertices || stored->view.groups != groups)) {
    throw input_error("a step to {} vertices in {} groups cannot merge with a beam of {} in {}",
                      vertices, groups, stored->view.vertices, stored->view.groups);
  }

  require_constraint_holds(from);
  if (stored != nullptr) require_constraint_holds(*stored);

  const lattice_view& lattice = family->lattice.view();
  const std::uint32_t width = width_at(vertices);
  const std::size_t possible = way == direction::up ? most_children(lattice, n) : n;
  const bool tests_constraint = guard_ != nullptr && way == direction::up;
  const bool is_screened = tests_constraint || rescore;
  const std::size_t offered = is_screened ? 0 : settings.candidates_per_parent;
  const std::size_t most_edges = from.edge_bound + std::min<std::size_t>(lattice.unit_count(), n);
  selection s{
      .lattice = lattice,
      .from = from.view,
      .stored = stored != nullptr ? stored->view : beam_view{},
      .way = way,
      .width = width,
      .most_kept = most_kept(vertices, groups, width),
      .most_offered = static_cast<std::uint32_t>(std::min(or_default(offered, possible), possible)),
      .seed = random.next(),
      .ceilings = rescore
                      ? no_ceilings_.assign(std::vector<std::int32_t>(most_edges + 1, INT32_MAX))
                      : ceilings_up_to(most_edges),
      .faults = faults_.view(),
      .is_screened = is_screened,
      .judges_all = rescore != nullptr};
  const step_counters counters = selector_.select(s, family->launches, [&](const selection& round) {
    kernels->judge(family->launches, round, visitation.view_());
    if (tests_constraint) guard_->screen(family->launches, round);
    if (rescore) rescore(round);
  });
  check();

  const new_beam made = make_beam(vertices, groups, counters.largest_group);
  made->size = counters.kept;
  made->edge_bound =
      std::max<std::size_t>(stored != nullptr ? stored->edge_bound : 0, counters.fresh_edges);
  made->made = counters;
  visitation.prepare_for_visits_(counters.kept);
  kernels->build(family->launches, s, visitation.view_(), made->view);
  return made;
}

UDG_DETAIL_ONCE shared_beam beam_engine::start(const batch_view& graphs) {
  require_of_starts(settings.constraint, family->lattice, graphs);
  const std::size_t groups = settings.groups;
  const std::size_t count = graphs.size() == 0 ? 0 : std::max(graphs.size(), groups);
  const new_beam made = make_beam(graphs.vertices, groups, (count + groups - 1) / groups);
  made->size = count;
  family->launches.run(std::max(count, groups), deal_kernel{graphs, count, made->view});
  return adopt(made);
}

UDG_DETAIL_ONCE shared_beam beam_engine::start(const std::vector<graph>& graphs) {
  if (graphs.empty()) throw input_error("a beam needs a graph to start from");
  const std::size_t n = graphs[0].size();
  for (const graph& each : graphs) {
    if (each.size() != n)
      throw input_error("a beam holds graphs of one size, not {} and {} vertices", n, each.size());
  }
  require_room(family->shape(n, 1, graphs.size()));
  std::vector<packed_point> points(graphs.size() * n);
  for (std::size_t i = 0; i < graphs.size(); ++i) {
    [[maybe_unused]] const point_index distinct(graphs[i]);  // It throws if a point is repeated.
    std::copy_n(family->lattice.pack_centred(graphs[i]).data(), n, &points[i * n]);
  }
  return start(batch_view{family->lattice.view(), uploaded_.assign(points), graphs.size(),
                          static_cast<std::uint32_t>(n)});
}

UDG_DETAIL_ONCE shared_beam beam_engine::start(const start_rows& rows, std::size_t count,
                                               std::size_t vertices, std::size_t count_at_size) {
  if (count == 0) throw input_error("a beam needs a graph to start from");
  const new_beam made = make_beam(vertices, count, 1);
  made->size = count_at_size;
  family->launches.run(count, deal_starts_kernel{rows, made->view});
  return adopt(made);
}

UDG_DETAIL_ONCE shared_beam beam_engine::load_beam(state_reader& in) {
  const any_lattice& lattice = family->lattice.lattice();
  const std::size_t n = in.read(2 * limits::beam_vertices);
  std::vector<std::uint32_t> sizes(std::max<std::size_t>(in.read(limits::batch), 1));
  for (std::uint32_t& each : sizes) each = in.read(INT32_MAX);
  const new_beam made = make_beam(n, sizes.size(), *std::max_element(sizes.begin(), sizes.end()));
  const beam_view& view = made->view;
  std::vector<packed_point> points(view.slots() * n);
  std::vector<std::uint64_t> keys(view.slots());
  for (std::size_t slot = 0; slot < view.slots(); ++slot) {
    if (slot % view.capacity >= sizes[slot / view.capacity]) continue;
    keys[slot] = in.read();
    std::vector<std::int32_t> rows(n * lattice.rank());
    for (std::int32_t& each : rows) each = static_cast<std::int32_t>(in.read_signed());
    const graph g = graph::from_coordinates(lattice, std::move(rows));
    settings.constraint.require_of_start(g);
    std::copy_n(family->lattice.pack(g).data(), n, &points[slot * n]);
    ++made->size;
  }
  copy_bytes(view.sizes, sizes.data(), sizes.size() * sizeof(std::uint32_t));
  copy_bytes(view.all_points, points.data(), points.size() * sizeof(packed_point));
  adopt(made);
  made->for_each_entry([&](std::size_t slot, beam_entry entry) {
    entry.key = keys[slot];
    copy_bytes(view.entries + slot, &entry, sizeof entry);
  });
  return made;
}

UDG_DETAIL_ONCE shared_beam beam_engine::adopt(const new_beam& made) {
  kernels->adopt(family->launches,
                 {family->lattice.view(), visitation.view_(), made->view, counters_.zeroed(1)});
  made->made = counters_.read(0);
  made->edge_bound = made->made.fresh_edges;
  check();
  return made;
}

UDG_DETAIL_ONCE beam_engine::new_beam beam_engine::beam_like(const beam_data& from) const {
  family->require_like(*from.family);
  new_beam made = make_beam(from.view.vertices, from.view.groups, from.view.capacity);
  made->size = from.size;
  made->edge_bound = from.edge_bound;
  made->made = from.made;
  made->obeys = from.obeys;
  return made;
}

UDG_DETAIL_ONCE beam_engine::new_beam beam_engine::make_beam(std::size_t vertices,
                                                             std::size_t groups,
                                                             std::size_t capacity) const {
  require_room(family->shape(vertices, groups, capacity));
  new_beam made = std::make_shared<beam_data>(family, vertices, groups, capacity);
  made->obeys = settings.constraint.model_;
  return made;
}

/// A beam that was not made under this stepper's constraint is checked as a start graph is.
UDG_DETAIL_ONCE void beam_engine::require_constraint_holds(const beam_data& beam) const {
  if (!settings.constraint || beam.obeys == settings.constraint.model_) return;
  beam.for_each_entry([&](std::size_t slot, const beam_entry&) {
    settings.constraint.require_of_start(beam.download(slot));
  });
}

UDG_DETAIL_ONCE void beam_engine::check() const {
  faults_.check();
  kernels->check();
}

/// A table on the device, whose entry e is the highest score of a graph with at most e edges. The
/// score is never asked about more than `edges` edges.
UDG_DETAIL_ONCE const std::int32_t* beam_engine::ceilings_up_to(std::size_t edges) {
  if (edges < known_ceilings_) return ceilings_.data();
  if (!ceilings_.has_room_for(edges + 1)) {
    known_ceilings_ = 0;
    ceilings_.reserve(2 * edges + 1);
  }
  const std::size_t first = known_ceilings_;
  kernels->write_ceilings(family->launches, first, edges + 1 - first, ceilings_.data());
  family->launches.run(1, rising_kernel{first, edges + 1, ceilings_.data()});
  known_ceilings_ = edges + 1;
  return ceilings_.data();
}

UDG_DETAIL_ONCE std::uint32_t beam_engine::width_at(std::size_t vertices) const {
  const std::size_t width = settings.width_at ? settings.width_at(vertices) : settings.width;
  if (width == 0) throw input_error("the width at n = {} must be at least 1", vertices);
  require_at_most(width, limits::width, "the width");
  return width;
}

/// The most graphs that a group may keep. Any number of graphs can tie, so with keep_ties the
/// memory sets the limit.
UDG_DETAIL_ONCE std::uint32_t beam_engine::most_kept(std::size_t vertices, std::size_t groups,
                                                     std::uint32_t width) const {
  if (!settings.keep_ties) return width;
  constexpr std::size_t padding = 4 * cache_line;
  const std::size_t fixed =
      std::min(bytes_of(family->shape(vertices, groups, 1)) + padding, memory.one_beam);
  const std::size_t each = groups * bytes_of(family->shape(vertices, 1, 64)) / 64;
  return std::clamp<std::size_t>((memory.one_beam - fixed) / each, width, 1U << 28);
}

UDG_DETAIL_ONCE bool beam_engine::has_room_beside(const beam_data& sample) const {
  return family->bytes_in_use + 4 * bytes_of(sample.view) < memory.living_beams;
}

UDG_DETAIL_ONCE void beam_engine::require_room_for(std::size_t vertices) const {
  require_room(family->shape(vertices, settings.groups, width_at(vertices)));
}

UDG_DETAIL_ONCE void beam_engine::require_room(const beam_view& shape) const {
  if (shape.vertices == 0) throw input_error("a beam's graphs need at least one vertex");
  // Strategies overshoot the sizes that they are asked for.
  require_at_most(shape.vertices, 2 * limits::beam_vertices, "for a beam, the number of vertices");
  require_memory(bytes_of(shape), memory.one_beam, "a beam");
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
