#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "udg/batch/batch.hpp"
#include "udg/records/record.hpp"
#include "udg/search/detail/beam/copies.hpp"
#include "udg/search/detail/beam/memory.hpp"
#include "udg/search/state.hpp"

namespace udg::inline UDG_DETAIL_BACKEND {

/// Graphs of one size on the device, each with its edge count, its hash and its score. A
/// beam_stepper makes them. A beam never changes, and its copies share its memory.
/// A beam_batch may hold several independent beams, called groups. Graphs are numbered group by
/// group, and a step puts the highest score of each group first.
template <lattice_policy Lattice = any_lattice>
class beam_batch {
 public:
  using lattice_type = Lattice;

  const any_lattice& lattice() const { return data_->family->lattice.lattice(); }
  std::size_t vertices() const { return data_->view.vertices; }
  std::size_t groups() const { return data_->view.groups; }
  std::size_t size() const { return data_->size; }
  bool empty() const { return size() == 0; }

  /// Copies the graphs into a batch, which stays on the device.
  udg_batch<Lattice> graphs() const {
    auto batch = udg_batch<Lattice>::blank_(data_->family->lattice, size(), vertices());
    write_out(&detail::export_kernel::points, batch.data());
    return batch;
  }

  /// The edge count of each graph. It counts only the edges along lattice().units().
  thrust::device_vector<std::int32_t> edges() const {
    return column(&detail::export_kernel::edges);
  }
  thrust::device_vector<std::int32_t> scores() const {
    return column(&detail::export_kernel::scores);
  }
  thrust::device_vector<std::uint64_t> hashes() const {
    return column(&detail::export_kernel::hashes);
  }

  /// Copies one graph to the host.
  graph operator[](std::size_t index) const {
    if (index >= size()) throw input_error("no graph {} in a beam of {}", index, size());
    const std::vector<std::uint32_t> firsts = group_firsts();
    return data_->download(detail::beam_index{data_->view, firsts.data()}.slot(index));
  }

  /// The first graph with the most edges, recounted on the host.
  record best() const {
    if (empty()) throw input_error("an empty beam has no best graph");
    std::size_t chosen = 0;
    std::int32_t most = -1;
    data_->for_each_entry([&](std::size_t slot, const detail::beam_entry& entry) {
      if (entry.edges > most) chosen = slot;
      most = std::max(most, entry.edges);
    });
    return record(data_->download(chosen));
  }

  /// Writes the beam in the form that beam_stepper::load_beam() reads.
  void save(state_writer& out) const {
    for (const std::size_t number : {vertices(), groups()}) out.write(number);
    for (const std::uint32_t each : data_->group_sizes()) out.write(each);
    data_->for_each_entry([&](std::size_t slot, const detail::beam_entry& entry) {
      out.write(entry.key);
      const graph points = data_->download(slot);
      for (const std::int32_t coordinate : points.coordinates()) out.write_signed(coordinate);
    });
  }

  // Only the library may use the remaining public members.
  explicit beam_batch(detail::shared_beam data) : data_(std::move(data)) {}

  detail::beam_index index_(detail::buffer<std::uint32_t>& memory) const {
    return {data_->view, memory.assign(group_firsts())};
  }

  detail::shared_beam data_;

 private:
  /// The index of the first graph of each group.
  std::vector<std::uint32_t> group_firsts() const {
    std::vector<std::uint32_t> firsts = data_->group_sizes();
    std::exclusive_scan(firsts.begin(), firsts.end(), firsts.begin(), 0U);
    return firsts;
  }

  /// Fills `values`, on the device, as the array of export_kernel that `array` names.
  template <std::integral T>
  void write_out(T* detail::export_kernel::* array, T* values) const {
    detail::buffer<std::uint32_t> firsts;
    detail::export_kernel kernel{index_(firsts)};
    kernel.*array = values;
    data_->family->launches.run(size(), kernel);
  }

  template <std::integral T>
  thrust::device_vector<T> column(T* detail::export_kernel::* array) const {
    auto values = detail::device_zeros<T>(size());
    write_out(array, thrust::raw_pointer_cast(values.data()));
    return values;
  }
};

/// A beam whose groups each have the graphs of `first`, and then those of `second`. A graph that is
/// in both stays twice until the next step.
template <lattice_policy Lattice>
beam_batch<Lattice> join(const beam_batch<Lattice>& first, const beam_batch<Lattice>& second) {
  const detail::beam_data& a = *first.data_;
  const detail::beam_data& b = *second.data_;
  a.family->require_like(*b.family);
  if (first.vertices() != second.vertices() || first.groups() != second.groups()) {
    throw input_error("beams of {} and {} vertices, in {} and {} groups, cannot be joined",
                      first.vertices(), second.vertices(), first.groups(), second.groups());
  }
  const auto both = std::make_shared<detail::beam_data>(a.family, first.vertices(), first.groups(),
                                                        a.view.capacity + b.view.capacity);
  both->size = a.size + b.size;
  if (a.obeys == b.obeys) both->obeys = a.obeys;
  both->edge_bound = std::max(a.edge_bound, b.edge_bound);
  a.family->launches.run(both->view.slots(), detail::beam_join_kernel{a.view, b.view, both->view});
  return beam_batch<Lattice>(both);
}

/// The graphs at these indices, as one group. Throws input_error for an index beyond the beam.
template <lattice_policy Lattice>
beam_batch<Lattice> gather(const beam_batch<Lattice>& beam,
                           const thrust::device_vector<std::uint64_t>& indices) {
  const std::shared_ptr<detail::beam_family>& family = beam.data_->family;
  const auto size = static_cast<std::uint32_t>(indices.size());
  const auto chosen = std::make_shared<detail::beam_data>(family, beam.vertices(), 1, size);
  chosen->size = size;
  chosen->obeys = beam.data_->obeys;
  chosen->edge_bound = beam.data_->edge_bound;
  detail::copy_bytes(chosen->view.sizes, &size, sizeof size);
  detail::buffer<std::uint32_t> firsts;
  const detail::fault_flag faults;
  family->launches.run(size, detail::beam_gather_kernel{beam.index_(firsts), beam.size(),
                                                        thrust::raw_pointer_cast(indices.data()),
                                                        chosen->view, faults.view()});
  faults.check();
  return beam_batch<Lattice>(chosen);
}

}  // namespace udg::inline UDG_DETAIL_BACKEND
