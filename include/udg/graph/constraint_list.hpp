#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "udg/graph/built_in_constraints.hpp"

namespace udg {

/// Says which constraints a graph must obey, without the code that steers a search by them. Files
/// hold it as text, such as "triangle-free; min-distance 1/5; no degree above 5".
class constraint_list {
 public:
  struct entry {
    /// Null for a user's own constraint, which only the user's code can check.
    const built_in_constraint* built_in;
    /// The parameter of a built-in constraint, or the name of a user's own.
    std::string text;

    bool operator==(const entry&) const = default;
  };

  /// The inverse of text(). A part that names no built-in constraint, or repeats one, is taken for
  /// a user's own.
  static constraint_list from_text(std::string_view text);
  std::string text() const;

  /// Adds a built-in constraint, or gives it another parameter. Throws input_error for an unknown
  /// name or a bad parameter.
  void set(std::string_view name, const std::string& parameter = "");

  bool empty() const { return entries_.empty(); }
  const std::vector<entry>& entries() const { return entries_; }

  /// Both ask about the built-in constraint of this name. One that is absent has no parameter.
  bool has(std::string_view name) const;
  std::string parameter_of(std::string_view name) const;

  /// The names of the user's own constraints, as one text. It is empty if there are none.
  std::string own_names() const;

  /// Says which points break a built-in constraint, counting from 1. It is empty if none do.
  std::string violation(const graph& g) const;
  std::string violation(const detail::points_to_check& points) const;

  /// Throws check_error if there is a violation.
  void check(const graph& g) const { detail::require_unbroken(violation(g)); }

  bool operator==(const constraint_list&) const = default;

 private:
  std::vector<entry> entries_;
};

}  // namespace udg

#ifndef UDG_COMPILED
#include "udg/graph/detail/constraint_list.ipp"
#endif
