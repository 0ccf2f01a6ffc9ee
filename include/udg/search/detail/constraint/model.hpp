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
#include "udg/search/detail/constraint/growth.hpp"
#include "udg/search/detail/constraint/guard.hpp"
#include "udg/search/detail/constraint/screen.hpp"

namespace udg::detail {
inline namespace UDG_DETAIL_BACKEND {

template <constraint_test Test>
host_test on_host(const Test& test) {
  return {[test](const joining_point& p) { return test(p); }, needs_of(test)};
}

using start_source = std::function<graph(std::size_t, random_stream&)>;
start_source starts_under(const any_lattice& lattice, const host_test& test);

/// The constraint may be null, or have no kernels.
std::vector<any_lattice> lattices_by_trial(const std::vector<std::size_t>& sizes,
                                           const std::vector<std::string>& distances,
                                           const constraint_model* constraint,
                                           const std::function<bool()>& go_on);

template <constraint_test Test>
class bound_test final : public bound_constraint {
 public:
  bound_test(const Test& test, const any_lattice& lattice)
      : rules_{test, needs_of(test)}, starts_(starts_under(lattice, on_host(test))) {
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

  graph start(std::size_t n, random_stream& random) const override { return starts_(n, random); }

 private:
  guard_rules<Test> rules_;
  buffer<guard_rules<Test>> on_device_;
  start_source starts_;
};

/// All that does not depend on the constraint's type.
class host_constraint : public constraint_model {
 public:
  virtual host_test test_on(const any_lattice& lattice) const = 0;

  std::string violation(const graph& g) const final;
  std::function<bool(const graph&)> judge_on(const any_lattice& lattice) const final;
  void probe(const graph& g) const final;
  double reach_on(const any_lattice& lattice) const final;
  std::vector<any_lattice> lattices_for(const std::vector<std::size_t>& sizes) const final;
  void spread_after(search_context& context, const std::function<void()>& work) const final;
  gap_filler filler() const final;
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

#ifndef UDG_COMPILED
#include "udg/search/detail/constraint/model.ipp"
#endif
