#pragma once

// The reader and writer of a question, and of the rest of a record's annotation, in records and
// databases. run.json and proof.json write the same keys among their settings. The distances are
// not among these keys, as they are part of the lattice's definition.

#include <cmath>
#include <optional>
#include <string>
#include <string_view>

#include "io/text/json_values.hpp"
#include "io/text/numbers.hpp"
#include "udg/records/question.hpp"

namespace udg::detail {

/// The versions of a file of results. A file takes the lowest version that can hold its question,
/// so that no earlier release mistakes the answer to another question for a bound on u(n).
inline constexpr int version_with_constraints = 2;
inline constexpr int version_with_objectives = 3;
inline constexpr int newest_result_version = version_with_objectives;

inline int version_for(const question& asked) {
  if (!asked.objective.empty()) return version_with_objectives;
  return asked.is_default() ? 1 : version_with_constraints;
}

inline void write_question(json& object, const question& asked) {
  if (!asked.constraint.empty()) object["constraint"] = asked.constraint.text();
  if (!asked.objective.empty()) object["objective"] = asked.objective;
}

/// In a file of an earlier version than the one that brought a key, that key is someone else's
/// remark.
inline question read_question(const json& object, int version) {
  const auto text_of = [&](std::string_view key, int first_version) {
    const json* value = version >= first_version ? find_member(object, {key}) : nullptr;
    if (value == nullptr) return std::string();
    return value->is_string() ? value->get<std::string>() : scalar_text(*value);
  };
  return {.constraint =
              constraint_list::from_text(trimmed(text_of("constraint", version_with_constraints))),
          .objective = text_of("objective", version_with_objectives)};
}

inline void write_annotation(json& object, const record_annotation& annotation) {
  write_question(object, annotation.question);
  if (!annotation.question.objective.empty()) object["value"] = annotation.value;
}

inline record_annotation read_annotation(const json& object, int version) {
  record_annotation annotation{read_question(object, version)};
  if (version < version_with_objectives) return annotation;
  const json* value = find_member(object, {"value"});
  annotation.value = value == nullptr ? NAN : parse_decimal(scalar_text(*value)).value_or(NAN);
  if (trimmed(annotation.question.objective).empty() || !std::isfinite(annotation.value))
    throw input_error(
        "a record of version {} needs an \"objective\", and a number as its \"value\"", version);
  return annotation;
}

/// Whether read_annotation() reads this key.
inline bool is_annotation_key(std::string_view key) {
  return is_among(key, {"constraint", "objective", "value"});
}

}  // namespace udg::detail
