#pragma once

// The two kernels that call a constraint's test.

#include <cstddef>
#include <functional>
#include <span>

#include "udg/search/detail/anneal/launch.hpp"
#include "udg/search/detail/constraint/guard.hpp"
#include "udg/search/detail/constraint/host_test.hpp"
#include "udg/search/detail/constraint/screen.hpp"

namespace udg::detail::inline UDG_DETAIL_BACKEND {

/// Makes a random graph that obeys a constraint. See bound_constraint::start().
using start_source = std::function<graph(std::size_t, random_stream&)>;
start_source starts_under(const any_lattice& lattice, const host_test& test);

template <constraint_test Test>
class bound_test final : public bound_constraint {
 public:
  /// `test` is for the kernels, and `on_host` is the same test for the host.
  bound_test(const Test& test, const host_test& on_host, const any_lattice& lattice)
      : rules_{test, on_host.needs}, starts_(starts_under(lattice, on_host)) {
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

}  // namespace udg::detail::inline UDG_DETAIL_BACKEND
