#pragma once

#include "udg/search/objective.hpp"

#include <utility>

#include "udg/graph/built_in_constraints.hpp"

namespace udg {
namespace detail {

/// Its name may also hold built-in constraints, which are then checked first.
class whole_graph_test final : public constraint_model {
 public:
  whole_graph_test(std::string own_name, std::function<bool(const graph&)> allows)
      : known_(built_in_constraints::named(own_name)), allows_(std::move(allows)) {
    name = std::move(own_name);
    has_kernels = false;
  }

  std::string violation(const graph& g) const override {
    const std::string wrong = known_.violation(g);
    return !wrong.empty() || allows_(g) ? wrong : quote_input(known_.others) + " refuses it";
  }

  std::function<bool(const graph&)> judge_on(const any_lattice&) const override {
    return [this](const graph& g) { return violation(g).empty(); };
  }

  double reach_on(const any_lattice& lattice) const override {
    return 2 * longest_edge(lattice) + 0.01;
  }

  std::shared_ptr<const void> on(const any_lattice&) const override {
    throw input_error("no kernel can run the constraint {}; use the strategy auto or climb",
                      quote_input(name));
  }

 private:
  built_in_constraints known_;
  std::function<bool(const graph&)> allows_;
};

}  // namespace detail

UDG_DETAIL_ONCE any_constraint graph_constraint(std::string name,
                                                std::function<bool(const graph&)> allows) {
  if (built_in_constraints::named(name).others.empty() || !allows)
    throw input_error("a constraint of your own needs a function, and a name of its own");
  any_constraint made;
  made.model_ = std::make_shared<detail::whole_graph_test>(std::move(name), std::move(allows));
  return made;
}

}  // namespace udg
