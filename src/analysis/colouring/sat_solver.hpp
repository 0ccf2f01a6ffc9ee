#pragma once

// The SAT solver. It needs CaDiCaL: define UDG_WITH_CADICAL and link it, as udg::io does.

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

namespace udg::detail {

enum class sat_answer : std::uint8_t { satisfiable, unsatisfiable, undecided };

/// An incremental solver. Variables are numbered from 1, and a literal is a variable or its
/// negative. The same calls give the same answers, unless go_on() interrupts one. Each thread
/// needs a solver of its own.
class sat_solver {
 public:
  /// Throws input_error in a build without CaDiCaL.
  sat_solver();
  sat_solver(sat_solver&&) noexcept;
  sat_solver& operator=(sat_solver&&) noexcept;
  ~sat_solver();

  /// Sets one of CaDiCaL's options, and returns false if this version of CaDiCaL lacks it. Options
  /// must be set before any other call.
  bool set_option(const char* name, int value);

  /// Gives a DRAT proof, as text, to `out` piece by piece during solve(). This must be called after
  /// set_option(), and before the first clause.
  void trace_proof(std::function<void(std::string_view)> out);

  void add_clause(std::span<const int> literals);
  void add_clause(std::initializer_list<int> literals) {
    add_clause(std::span(literals.begin(), literals.size()));
  }

  /// Makes a literal true for the next solve() only.
  void assume(int literal);

  /// Keeps the solver from eliminating a variable that later clauses or assumptions will use.
  void freeze(int literal);

  /// Makes the solver try this literal before its negative, whenever it decides that variable. The
  /// variable must already be in a clause.
  void phase(int literal);

  /// Gives up after so many conflicts, or as soon as go_on() returns false. go_on() is called many
  /// thousands of times a second, so it must be cheap. Its exceptions pass through this call.
  sat_answer solve(std::optional<std::uint64_t> conflicts = {},
                   const std::function<bool()>& go_on = {});

  /// The number of conflicts in all calls so far.
  std::uint64_t conflicts() const;

  /// Shows `watch` each clause that the solver learns from now on. It must not throw.
  void watch_learning(std::function<void(std::span<const int>)> watch);

  /// Whether a literal is true. This may be asked only right after the answer `satisfiable`.
  bool value(int literal) const;

  /// Whether the refutation used this assumption. This may be asked only right after the answer
  /// `unsatisfiable`.
  bool failed(int literal) const;

 private:
  struct state;
  std::unique_ptr<state> state_;
};

}  // namespace udg::detail
