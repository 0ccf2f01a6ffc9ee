#pragma once

// Joins a constraint's type to the moves and the search, which know none. Only this much, and two
// kernels, are compiled for each.

#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "udg/search/detail/anneal/launch.hpp"
#include "udg/search/detail/constraint/choice.hpp"
#include "udg/search/detail/constraint/filler.hpp"
#include "udg/search/detail/constraint/guard.hpp"
#include "udg/search/detail/constraint/screen.hpp"
#include "udg/search/detail/constraint/spread.hpp"

namespace udg::detail {
inline namespace UDG_DETAIL_BACKEND {

template <constraint_test Test>
host_test on_host(const Test& test) {
  return {[test](const joining_point& p) { return test(p); }, needs_of(test)};
}

template <constraint_test Test>
class bound_test final : public bound_constraint {
 public:
  bound_test(const Test& test, const any_lattice& lattice)
      : rules_{test, needs_of(test)}, starts_(lattice, on_host(test)) {
    on_device_.assign({&rules_, 1});
  }

  void screen(launcher& launches, const selection& s) const override {
    const screen_kernel<Test> kernel{&on_device_.data()->test, rules_.needs, s};
    launches.run(s.from.slots(), kernel, workspace_bytes(kernel));
  }

  void anneal(launcher& launches, const anneal_memory& memory, const noise_tapes& noise,
              std::span<const episode_plan> plans, const episode_plan* on_device,
              const std::function<bool()>& go_on) const override {
    anneal_kernel<guarded_episode<Test>> kernel{memory, noise, on_device};
    kernel.memory.guard = on_device_.data();
    run_episodes(launches, kernel, plans, go_on);
  }

  graph start(std::size_t n, random_stream& random) const override {
    const guarded_growth shape = starts_.random_shape(n, random);
    if (shape.size() == 0) throw input_error("the constraint does not allow even one point");
    return starts_.lattice().unpack(shape.points());
  }

 private:
  guard_rules<Test> rules_;
  buffer<guard_rules<Test>> on_device_;
  guarded_starts starts_;
};

/// All that does not depend on the constraint's type.
class host_constraint : public constraint_model {
 public:
  virtual host_test test_on(const any_lattice& lattice) const = 0;

  std::string violation(const graph& g) const final {
    const built_in_constraints known = built_in_constraints::named(name);
    std::string wrong = known.violation(g);
    if (!wrong.empty() || known.others.empty()) return wrong;
    const device_lattice lattice(g.lattice());
    const std::size_t joined =
        count_joining(lattice, test_on(g.lattice()), lattice.pack_centred(g), 0);
    return joined == g.size() ? ""
                              : fmt::format("point {} may not join those before it", joined + 1);
  }

  std::function<bool(const graph&)> judge_on(const any_lattice& lattice) const final {
    return [packer = device_lattice(lattice), test = test_on(lattice)](const graph& g) {
      return count_joining(packer, test, packer.pack_centred(g), 0) == g.size();
    };
  }

  void probe(const graph& g) const final {
    if (built_in_constraints::named(name).others.empty()) return;
    const device_lattice lattice(g.lattice());
    const packing& layout = lattice.view().packing_;
    const std::vector<packed_point> points = lattice.pack_centred(g);
    const auto fails_at = [&](packed_point shift) {
      const auto fits = [&](packed_point p) { return has_room_for(lattice.view(), p + shift); };
      return std::all_of(points.begin(), points.end(), fits) &&
             count_joining(lattice, test_on(g.lattice()), points, shift) < points.size();
    };
    if (const std::string wrong = violation(g); !wrong.empty()) {
      throw check_error(
          "the graph of {} points breaks the constraint: {}. If the constraint let it grow, it "
          "does "
          "not survive a translation, or the removal of a vertex, as it must",
          g.size(), wrong);
    }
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

  double reach_on(const any_lattice& lattice) const final {
    double reach = test_on(lattice).needs.reach;
    for (const lattice_vector& unit : lattice.units())
      reach = std::max(reach, std::abs(lattice.position(unit)));
    return reach + 0.01;
  }

  std::vector<any_lattice> lattices_for(const std::vector<std::size_t>& sizes) const final {
    return choose_by_trial(sizes, {}, [&](const any_lattice& lattice) { return test_on(lattice); });
  }

  void spread_after(search_context& context, const std::function<void()>& work) const final {
    spreading known(context, test_on(context.lattice()));
    work();
    known.spread();
  }

  gap_filler filler() const final {
    const auto own = std::make_shared<guarded_filler>(
        [this](const any_lattice& lattice) { return test_on(lattice); });
    return [own](std::size_t n, const any_lattice& lattice, const record* before) {
      return own->make(n, lattice, before);
    };
  }

 private:
  static std::size_t count_joining(const device_lattice& lattice, const host_test& test,
                                   const std::vector<packed_point>& points, packed_point shift) {
    guarded_growth growth(lattice.view_on_host(), test);
    while (growth.size() < points.size() && growth.offer(points[growth.size()] + shift)) {
    }
    return growth.size();
  }
};

}  // namespace UDG_DETAIL_BACKEND

template <class Constraint>
struct model_for final : host_constraint {
  static_assert(constraint_policy<Constraint>,
                "a constraint must be trivially copyable, with bool operator()(const "
                "udg::joining_point&) const, or have on(lattice) that returns such a test");

  explicit model_for(const Constraint& own) : constraint(own) { name = name_of(own); }

  host_test test_on(const any_lattice& lattice) const override {
    return on_host(detail::test_on(constraint, lattice));
  }

  std::shared_ptr<const void> on(const any_lattice& lattice) const override {
    const test_of<Constraint> test = detail::test_on(constraint, lattice);
    if (!needs_of(test).binds) return nullptr;
    return std::shared_ptr<const bound_constraint>(
        std::make_shared<bound_test<test_of<Constraint>>>(test, lattice));
  }

  Constraint constraint;
};

}  // namespace udg::detail
