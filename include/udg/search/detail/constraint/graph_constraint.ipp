#pragma once

#include "udg/search/objective.hpp"

#include <utility>

namespace udg {
namespace detail {

/// The model of a graph_constraint. Its name may also name built-in constraints, which are then
/// checked before the user's function is called.
class graph_constraint_model final : public constraint_model {
 public:
  graph_constraint_model(std::string own_name, std::function<bool(const graph&)> allows)
      : constraint_model(std::move(own_name)), allows_(std::move(allows)) {}

  bool runs_in_kernels() const override { return false; }

  std::string violation(const graph& g) const override {
    const std::string wrong = list.violation(g);
    return !wrong.empty() || allows_(g) ? wrong : quote_input(list.own_names()) + " refuses it";
  }

  std::function<bool(const graph&)> predicate_on(const any_lattice&) const override {
    return [this](const graph& g) { return violation(g).empty(); };
  }

  double reach_on(const any_lattice& lattice) const override {
    return 2 * longest_edge(lattice) + 0.01;
  }

  std::shared_ptr<const void> bind_to(const any_lattice&) const override {
    throw input_error("no kernel can run the constraint {}; use the strategy auto or climb",
                      quote_input(name));
  }

 private:
  std::function<bool(const graph&)> allows_;
};

}  // namespace detail

UDG_DETAIL_ONCE any_constraint graph_constraint(std::string name,
                                                std::function<bool(const graph&)> allows) {
  if (constraint_list::from_text(name).own_names().empty() || !allows)
    throw input_error("a constraint of your own needs a function, and a name of its own");
  any_constraint made;
  made.model_ =
      std::make_shared<detail::graph_constraint_model>(std::move(name), std::move(allows));
  return made;
}

}  // namespace udg
