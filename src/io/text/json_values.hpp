#pragma once

// Helpers for the tree that holds parsed JSON, and also the parsed literals of source code.

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "io/text/strings.hpp"
#include "udg/messages.hpp"

// error.hpp must come first, as it defines a macro that this library needs under nvcc.
#include <nlohmann/json.hpp>

namespace udg::detail {

using json = nlohmann::ordered_json;

inline std::string dump(const json& value, int indent = -1) {
  return value.dump(indent, ' ', false, json::error_handler_t::replace);
}

/// Adds a member whose key the object does not have yet. Unlike operator[], this does not search
/// for the key.
inline void append_member(json& object, std::string key, json value) {
  using members = json::object_t::Container;
  static_cast<members&>(object.get_ref<json::object_t&>())
      .emplace_back(std::move(key), std::move(value));
}

inline bool is_scalar(const json& value) { return value.is_string() || value.is_number(); }

/// The member that has one of these lower-case names, in any case. Returns null if there is none,
/// or if its value is null.
inline const json* find_member(const json& object, std::initializer_list<std::string_view> names) {
  if (!object.is_object()) return nullptr;
  for (const std::string_view name : names) {
    for (auto member = object.begin(); member != object.end(); ++member) {
      const std::string_view key = trimmed(member.key());
      if (key.size() == name.size() && lowercase(key) == name && !member->is_null())
        return &*member;
    }
  }
  return nullptr;
}

/// A number or a string, as text.
inline std::string scalar_text(const json& value) {
  if (value.is_string()) return std::string(trimmed(value.get_ref<const std::string&>()));
  if (value.is_number_unsigned()) return std::to_string(value.get<std::uint64_t>());
  if (value.is_number_integer()) return std::to_string(value.get<std::int64_t>());
  if (value.is_number()) return dump(value);
  throw input_error("expected a number or a string, not {}", quote_input(dump(value)));
}

/// Returns the version of a file, which is 1 if it names none. Throws input_error for an unknown
/// one.
inline int require_version(const json& object, int newest, std::string_view format) {
  const json* version = find_member(object, {"version"});
  for (int known = 1; known <= newest; ++known) {
    if (version == nullptr || *version == known || *version == std::to_string(known) ||
        *version == fmt::format("{}.0", known))
      return known;
  }
  throw input_error("this {} has version {}, and this release reads version {}{}", format,
                    dump(*version).substr(0, 40), newest, newest > 1 ? " and earlier" : "");
}

}  // namespace udg::detail
