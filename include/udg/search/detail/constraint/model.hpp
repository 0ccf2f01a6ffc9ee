#pragma once

// Connects a constraint_policy to the moves and the search, which do not know its type. For each
// type, only model_for is compiled, and under CUDA also two kernels.

#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "udg/backend/backend.hpp"
#include "udg/search/any_constraint.hpp"
#include "udg/search/detail/constraint/host_test.hpp"
#ifdef UDG_DETAIL_CUDA
#include "udg/search/detail/constraint/bound_test.hpp"
#endif

namespace udg::detail {
inline namespace UDG_DETAIL_BACKEND {

/// See choose_by_trial(). The trials ignore a constraint that is null or does not run in kernels.
std::vector<any_lattice> lattices_by_trial(const std::vector<std::size_t>& sizes,
                                           const std::vector<std::string>& distances,
                                           const constraint_model* constraint,
                                           const std::function<bool()>& go_on);

/// Makes a bound_constraint for the host's backends. Their kernels call the test through a pointer,
/// and so are compiled once for all types of test.
std::shared_ptr<const void> bound_on_host(const host_test& test, const any_lattice& lattice);

/// The part of a constraint_policy's model that does not depend on the policy's type.
class kernel_constraint_model : public constraint_model {
 public:
  using constraint_model::constraint_model;

  virtual host_test test_on(const any_lattice& lattice) const = 0;

  bool runs_in_kernels() const final { return true; }
  std::string violation(const graph& g) const final;
  std::function<bool(const graph&)> predicate_on(const any_lattice& lattice) const final;
  void require_translation_invariance(const graph& g) const final;
  double reach_on(const any_lattice& lattice) const final;
  std::vector<any_lattice> lattices_for(const std::vector<std::size_t>& sizes) const final;
  void spread_after(search_context& context, const std::function<void()>& work) const final;
  gap_filler make_filler() const final;
};

}  // namespace UDG_DETAIL_BACKEND

template <class Constraint>
struct model_for final : kernel_constraint_model {
  static_assert(constraint_policy<Constraint>,
                "a constraint must be trivially copyable, with bool operator()(const "
                "udg::joining_point&) const, or have on(lattice) that returns such a test");

  explicit model_for(const Constraint& own)
      : kernel_constraint_model(name_of(own)), constraint(own) {}

  host_test test_on(const any_lattice& lattice) const override {
    return on_host(detail::test_on(constraint, lattice));
  }

  std::shared_ptr<const void> bind_to(const any_lattice& lattice) const override {
    const test_of<Constraint> test = detail::test_on(constraint, lattice);
    if (!needs_of(test).binds) return nullptr;
#ifdef UDG_DETAIL_CUDA
    return std::shared_ptr<const bound_constraint>(
        std::make_shared<bound_test<test_of<Constraint>>>(test, on_host(test), lattice));
#else
    return bound_on_host(on_host(test), lattice);
#endif
  }

  Constraint constraint;
};

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/search/detail/constraint/model.ipp"
#endif
