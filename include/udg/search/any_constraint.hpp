#pragma once

// A constraint of any type, as options and settings hold it. This header compiles no kernel. To
// make an any_constraint from a constraint_policy, include udg/constraints.hpp.

#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "udg/graph/constraint_list.hpp"
#include "udg/records/record_table.hpp"

namespace udg {

class search_context;

namespace detail {

/// Does the slow part of making a record. It may be called on any thread.
using unfinished_record = std::function<record()>;

/// Begins a simple graph of n points, for a size that a search has not reached. The sizes come in
/// rising order. `before` is the record at n − 1, or null. An empty result means that no graph of
/// that size was found.
using gap_filler = std::function<unfinished_record(std::size_t n, const any_lattice& likeliest,
                                                   const record* before)>;

/// What the library needs of a constraint, without knowing its type.
class constraint_model {
 public:
  explicit constraint_model(std::string own_name)
      : name(std::move(own_name)), list(constraint_list::from_text(name)) {}
  virtual ~constraint_model() = default;

  /// See any_constraint for these two.
  virtual bool runs_in_kernels() const = 0;
  virtual std::string violation(const graph& g) const = 0;

  /// Whether a graph on this lattice obeys the constraint. The predicate is faster than
  /// violation(), and may be called on any thread.
  virtual std::function<bool(const graph&)> predicate_on(const any_lattice& lattice) const = 0;

  /// Points further apart than this have no edge, and do not affect each other.
  virtual double reach_on(const any_lattice& lattice) const = 0;

  /// Returns a bound_constraint, whose type this header cannot name because it depends on the
  /// backend. Returns null if no graph on the lattice can break the constraint.
  virtual std::shared_ptr<const void> bind_to(const any_lattice& lattice) const = 0;

  // Only a constraint that runs in kernels overrides the functions below.

  /// Throws check_error if the constraint allows this graph here, and refuses it somewhere else.
  virtual void require_translation_invariance(const graph&) const {}

  /// The lattices to race at these sizes.
  virtual std::vector<any_lattice> lattices_for(const std::vector<std::size_t>&) const {
    return {};
  }

  virtual gap_filler make_filler() const { return {}; }

  /// Calls work(). Then grows and shrinks each leader that it improved, to improve other sizes.
  virtual void spread_after(search_context&, const std::function<void()>& work) const { work(); }

  const std::string name;
  const constraint_list list;  // The constraints that `name` names.
};

/// The constraint_model of a constraint_policy. udg/constraints.hpp brings its definition.
template <class Constraint>
struct model_for;

}  // namespace detail

/// Holds any constraint_policy, a graph_constraint, or no constraint. Copies share the constraint.
class any_constraint {
 public:
  any_constraint() = default;

  template <class Constraint>
    requires(!std::same_as<Constraint, any_constraint>)
  any_constraint(const Constraint& constraint)
      : model_(std::make_shared<detail::model_for<Constraint>>(constraint)) {}

  explicit operator bool() const { return model_ != nullptr; }

  /// The name that records carry. It is empty for no constraint.
  std::string name() const { return model_ ? model_->name : ""; }

  /// The parts of name(), as a question holds them.
  constraint_list list() const { return model_ ? model_->list : constraint_list{}; }

  /// True for a constraint_policy. False for a graph_constraint, and for no constraint.
  bool runs_in_kernels() const { return model_ && model_->runs_in_kernels(); }

  /// Tests the graph on the host. Returns a text that names the offending points, counted from 1,
  /// or an empty text if the graph obeys the constraint.
  std::string violation(const graph& g) const { return model_ ? model_->violation(g) : ""; }

  /// Throws input_error if this start graph breaks the constraint.
  void require_of_start(const graph& g) const {
    if (const std::string wrong = violation(g); !wrong.empty())
      throw input_error("a start graph of {} points breaks the constraint: {}", g.size(), wrong);
  }

  /// Only the library uses the model. It is null for no constraint.
  std::shared_ptr<const detail::constraint_model> model_;
};

}  // namespace udg
