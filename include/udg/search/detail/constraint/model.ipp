#pragma once

#include "udg/search/detail/constraint/model.hpp"

#include "udg/search/detail/constraint/bound_test.hpp"
#include "udg/search/detail/constraint/choice.hpp"
#include "udg/search/detail/constraint/filler.hpp"
#include "udg/search/detail/constraint/spread.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

UDG_DETAIL_ONCE start_source starts_under(const any_lattice& lattice, const host_test& test) {
  return [starts = std::make_shared<const constrained_starts>(lattice, test)](
             std::size_t n, random_stream& random) {
    const constrained_growth shape = starts->random_shape(n, random);
    if (shape.size() == 0) throw input_error("the constraint does not allow even one point");
    return starts->lattice().unpack(shape.points());
  };
}

#ifndef UDG_DETAIL_CUDA
UDG_DETAIL_ONCE std::shared_ptr<const void> bound_on_host(const host_test& test,
                                                          const any_lattice& lattice) {
  // The bound test points to the test, so one object owns both.
  struct owner {
    host_test test;
    bound_test<host_test::reference> bound;

    owner(host_test own, const any_lattice& on) : test(std::move(own)), bound({&test}, test, on) {}
  };
  const auto kept = std::make_shared<const owner>(test, lattice);
  return std::shared_ptr<const bound_constraint>(kept, &kept->bound);
}
#endif

UDG_DETAIL_ONCE std::vector<any_lattice> lattices_by_trial(
    const std::vector<std::size_t>& sizes, const std::vector<std::string>& distances,
    const constraint_model* constraint, const std::function<bool()>& go_on) {
  for (const std::string& each : distances) parse_length(each);  // throws if it is no length
  const auto* model = dynamic_cast<const kernel_constraint_model*>(constraint);
  const auto test_on = [&](const any_lattice& lattice) {
    return model != nullptr ? model->test_on(lattice) : host_test{};
  };
  return choose_by_trial(sizes, distances, test_on, go_on);
}

/// Adds the shifted points to an empty graph, in order. Returns how many join before one is
/// refused.
inline std::size_t count_allowed_points(const device_lattice& lattice, const host_test& test,
                                        const std::vector<packed_point>& points,
                                        packed_point shift) {
  constrained_growth growth(lattice.view_on_host(), test);
  while (growth.size() < points.size() && growth.offer(points[growth.size()] + shift)) {
  }
  return growth.size();
}

UDG_DETAIL_ONCE std::string kernel_constraint_model::violation(const graph& g) const {
  std::string wrong = list.violation(g);
  if (!wrong.empty() || list.own_names().empty()) return wrong;
  const device_lattice lattice(g.lattice());
  const std::size_t joined =
      count_allowed_points(lattice, test_on(g.lattice()), lattice.pack_centred(g), 0);
  return joined == g.size() ? "" : fmt::format("point {} may not join those before it", joined + 1);
}

UDG_DETAIL_ONCE std::function<bool(const graph&)> kernel_constraint_model::predicate_on(
    const any_lattice& lattice) const {
  return [packer = device_lattice(lattice), test = test_on(lattice)](const graph& g) {
    return count_allowed_points(packer, test, packer.pack_centred(g), 0) == g.size();
  };
}

UDG_DETAIL_ONCE void kernel_constraint_model::require_translation_invariance(const graph& g) const {
  if (list.own_names().empty()) return;
  const device_lattice lattice(g.lattice());
  const packing& layout = lattice.view().packing_;
  const std::vector<packed_point> points = lattice.pack_centred(g);
  const auto fails_at = [&](packed_point shift) {
    const auto fits = [&](packed_point p) { return has_room_for(lattice.view(), p + shift); };
    return std::all_of(points.begin(), points.end(), fits) &&
           count_allowed_points(lattice, test_on(g.lattice()), points, shift) < points.size();
  };
  const std::int64_t far = std::min(layout.range() / 2, 1000) - 1;
  for (std::uint32_t axis = 0; axis < layout.rank; ++axis) {
    for (const std::int64_t steps : {far, -far}) {
      if (!fails_at(static_cast<packed_point>(steps) << layout.bits * axis)) continue;
      throw check_error(
          "the constraint \"{}\" allows a graph of {} points in one place, and not in another. A "
          "constraint must survive a translation",
          name, g.size());
    }
  }
}

UDG_DETAIL_ONCE double kernel_constraint_model::reach_on(const any_lattice& lattice) const {
  return std::max(test_on(lattice).needs.reach, longest_edge(lattice)) + 0.01;
}

UDG_DETAIL_ONCE std::vector<any_lattice> kernel_constraint_model::lattices_for(
    const std::vector<std::size_t>& sizes) const {
  return lattices_by_trial(sizes, {}, this, [] { return true; });
}

UDG_DETAIL_ONCE void kernel_constraint_model::spread_after(
    search_context& context, const std::function<void()>& work) const {
  leader_spreader spreader(context, test_on(context.lattice()));
  work();
  spreader.spread();
}

UDG_DETAIL_ONCE gap_filler kernel_constraint_model::make_filler() const {
  const auto own = std::make_shared<constrained_filler>(
      [this](const any_lattice& lattice) { return test_on(lattice); });
  return [own](std::size_t n, const any_lattice& lattice, const record* before) {
    return own->make(n, lattice, before);
  };
}

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
