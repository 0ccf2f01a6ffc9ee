#pragma once

// A constraint as options and settings hold it. Its code is compiled only where one is made, which
// takes udg/constraints.hpp.

#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "udg/records/record_table.hpp"

namespace udg {

class search_context;

namespace detail {

/// Makes a plain graph for each of some rising sizes, if it can. It gets the likeliest lattice, and
/// the record one size below, or null. What it returns does the slow part, on any thread.
using unfinished_record = std::function<record()>;
using gap_filler = std::function<unfinished_record(std::size_t, const any_lattice&, const record*)>;

class constraint_model {
 public:
  virtual ~constraint_model() = default;

  virtual std::string violation(const graph& g) const = 0;
  /// Says the same without words, and sooner, on any thread.
  virtual std::function<bool(const graph&)> judge_on(const any_lattice& lattice) const = 0;
  /// Points further apart than this have no edge, and do not affect each other.
  virtual double reach_on(const any_lattice& lattice) const = 0;
  /// A bound_constraint; null if nothing on this lattice can break it.
  virtual std::shared_ptr<const void> on(const any_lattice& lattice) const = 0;

  // The rest is for one that has kernels.
  /// Throws check_error if a graph that a search built shows that this is no lawful constraint.
  virtual void probe(const graph&) const {}
  virtual std::vector<any_lattice> lattices_for(const std::vector<std::size_t>&) const {
    return {};
  }
  virtual gap_filler filler() const { return {}; }
  /// Calls work(), and then carries the leaders that it improved to other sizes.
  virtual void spread_after(search_context&, const std::function<void()>& work) const { work(); }

  bool has_kernels = true;
  std::string name;
};

/// Defined for each constraint_policy.
template <class Constraint>
struct model_for;

}  // namespace detail

/// Any constraint_policy, or none. Copies share it.
class any_constraint {
 public:
  any_constraint() = default;

  template <class Constraint>
    requires(!std::same_as<Constraint, any_constraint>)
  any_constraint(const Constraint& constraint)
      : model_(std::make_shared<detail::model_for<Constraint>>(constraint)) {}

  explicit operator bool() const { return model_ != nullptr; }

  /// As records carry it; empty for none.
  std::string name() const { return model_ ? model_->name : ""; }

  /// Names the offending points, counted from 1. Empty if there are none. It runs on the host.
  std::string violation(const graph& g) const { return model_ ? model_->violation(g) : ""; }

  /// Throws input_error with that.
  void require_of_start(const graph& g) const {
    if (const std::string wrong = violation(g); !wrong.empty())
      throw input_error("a start graph of {} points breaks the constraint: {}", g.size(), wrong);
  }

  // The library's own.
  bool has_kernels_() const { return model_ && model_->has_kernels; }
  bool is_host_only_() const { return model_ && !model_->has_kernels; }
  std::shared_ptr<const detail::constraint_model> model_;
};

}  // namespace udg
