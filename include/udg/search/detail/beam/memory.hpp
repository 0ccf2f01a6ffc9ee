#pragma once

// The memory of beams. When the last copy of a beam is destroyed, its memory goes back to its
// stepper for the next beam, so that most steps allocate nothing.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "udg/backend/detail/launcher.hpp"
#include "udg/batch/detail/device_lattice.hpp"
#include "udg/lattice/detail/agreement.hpp"
#include "udg/search/detail/beam/storage.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// What the beams of one stepper share.
struct beam_family {
  device_lattice lattice;
  const void* canonizer_type;
  std::uint32_t state_words;
  launcher launches;
  std::vector<buffer<unsigned char>> spare{};
  buffer<std::uint64_t> news_slots{};
  buffer<std::uint64_t> news_rows{};
  std::size_t beams = 0;
  std::size_t bytes_in_use = 0;

  beam_view shape(std::size_t vertices, std::size_t groups, std::size_t capacity) const {
    beam_view view{};
    view.vertices = vertices;
    view.groups = groups;
    view.capacity = std::max<std::size_t>(capacity, 1);
    view.state_words = state_words;
    return view;
  }

  void require_like(const beam_family& other) const {
    if (&other == this) return;
    require_same_lattice(lattice.lattice(), other.lattice.lattice(), "the beam");
    if (canonizer_type != other.canonizer_type || state_words != other.state_words)
      throw input_error("beams with the hashes of different canonizers do not mix");
  }
};

/// One beam. The call that makes it fills it, and nothing changes it afterwards.
struct beam_data {
  std::shared_ptr<beam_family> family;
  beam_view view;
  std::size_t size = 0;
  std::size_t edge_bound = 0;           // No graph of the beam has more edges.
  std::shared_ptr<const void> obeys{};  // The beam was made under this constraint.
  step_counters made{};                 // These come from the call that made the beam.

  beam_data(std::shared_ptr<beam_family> owner, std::size_t vertices, std::size_t groups,
            std::size_t capacity)
      : family(std::move(owner)), view(family->shape(vertices, groups, capacity)) {
    // The destructor must not allocate, so room for this beam among the spares is reserved now.
    if (family->spare.capacity() <= family->spare.size() + family->beams)
      family->spare.reserve(2 * (family->spare.size() + family->beams + 1));
    if (!family->spare.empty()) {
      // Fresh pages cost more than the step that fills them, so take a spare that need not grow.
      const auto fits = std::find_if(
          family->spare.rbegin(), family->spare.rend(),
          [bytes = bytes_of(view)](const auto& each) { return each.has_room_for(bytes); });
      if (fits != family->spare.rend()) std::iter_swap(fits, family->spare.rbegin());
      memory_ = std::move(family->spare.back());
      family->spare.pop_back();
    }
    arena cutter(memory_.reserve(bytes_of(view)));
    view.carve(cutter);
    ++family->beams;
    family->bytes_in_use += bytes_of(view);
  }
  beam_data(const beam_data&) = delete;
  beam_data& operator=(const beam_data&) = delete;
  ~beam_data() {
    --family->beams;
    family->bytes_in_use -= bytes_of(view);
    family->spare.push_back(std::move(memory_));
  }

  std::vector<std::uint32_t> group_sizes() const {
    std::vector<std::uint32_t> sizes(view.groups);
    fetch_bytes(sizes.data(), view.sizes, sizes.size() * sizeof(std::uint32_t));
    return sizes;
  }

  /// Calls visit(slot, entry) on the host for each graph, group by group.
  template <std::invocable<std::size_t, const beam_entry&> Visit>
  void for_each_entry(Visit visit) const {
    const std::vector<std::uint32_t> sizes = group_sizes();
    std::vector<beam_entry> entries(view.slots());
    fetch_bytes(entries.data(), view.entries, entries.size() * sizeof(beam_entry));
    for (std::size_t group = 0; group < view.groups; ++group) {
      for (std::size_t slot = view.slot(group, 0); slot < view.slot(group, sizes[group]); ++slot)
        visit(slot, entries[slot]);
    }
  }

  graph download(std::size_t slot) const {
    std::vector<packed_point> points(view.vertices);
    fetch_bytes(points.data(), view.points(slot), points.size() * sizeof(packed_point));
    return family->lattice.unpack(points);
  }

 private:
  buffer<unsigned char> memory_;
};

using shared_beam = std::shared_ptr<const beam_data>;

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
