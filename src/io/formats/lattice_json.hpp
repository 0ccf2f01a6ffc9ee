#pragma once

#include <cmath>
#include <complex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "io/text/decode.hpp"
#include "io/text/json_parser.hpp"
#include "io/text/numbers.hpp"
#include "io/text/statements.hpp"
#include "io/text/syntax.hpp"
#include "udg/lattice/by_name.hpp"

namespace udg::detail {

/// Parses a lattice file. Decimals keep their digits, because they stand for exact fractions here.
/// People write these files by hand, so an object in the syntax of Python or JavaScript is accepted
/// too.
inline json parse_lattice_json(std::string bytes) {
  const std::string text = decode_text(std::move(bytes));
  return looks_like_json(text) ? only_json(text, true) : parse_code(text).tree;
}

/// Whether two words differ by at most one typing error: a letter added, dropped or changed, or two
/// neighbours swapped.
inline bool is_near_miss(std::string_view a, std::string_view b) {
  for (; !a.empty() && !b.empty() && a.front() == b.front(); b.remove_prefix(1)) a.remove_prefix(1);
  for (; !a.empty() && !b.empty() && a.back() == b.back(); b.remove_suffix(1)) a.remove_suffix(1);
  return std::max(a.size(), b.size()) <= 1 ||
         (a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0]);
}

/// The keys of a lattice file that udg does not know. A key that looks like a misspelling of a
/// known one throws input_error, because ignoring it would silently give the wrong lattice.
inline std::vector<std::string> foreign_keys(const json& object) {
  std::vector<std::string> keys;
  for (const auto& [given, value] : object.items()) {
    const std::string key = lowercase(trimmed(given));
    if (is_among(key, {"version", "name", "basis", "unit_squared", "polynomial", "root", "bound",
                       "distances", "notes"}))
      continue;
    for (const std::string_view ours :
         {"unit_squared", "polynomial", "root", "bound", "distances"}) {
      const bool is_like =
          (key.starts_with(ours[0]) && is_near_miss(squeezed(key), squeezed(ours))) ||
          (ours[0] == 'u' && key.starts_with("unit") && !value.is_structured());
      if (is_like && find_member(object, {ours}) == nullptr)
        throw input_error(
            "unknown key {}; is it meant to be \"{}\"? If not, put it under \"notes\"",
            quote_input(given), ours);
    }
    keys.push_back(given);
  }
  return keys;
}

inline number_field field_from_json(const json& object) {
  const json* polynomial = find_member(object, {"polynomial"});
  const json* root = find_member(object, {"root"});
  if (polynomial == nullptr && root == nullptr) return {};
  if (polynomial == nullptr || root == nullptr || !polynomial->is_string() ||
      (root->is_array() && root->size() != 2)) {
    throw input_error(
        "a field needs a \"polynomial\" such as \"x^2+x+1\", and a \"root\" of it such as [-0.5, "
        "0.87]");
  }
  const auto value = [](const json& number) {
    return with_error_place([] { return "root"; },
                            [&] {
                              return std::complex<double>(
                                  parse_expression<std::complex<long double>>(scalar_text(number)));
                            });
  };
  return {scalar_text(*polynomial),
          root->is_array() ? value((*root)[0]) + value((*root)[1]) * std::complex(0.0, 1.0)
                           : value(*root)};
}

inline lattice_definition definition_from_json(const json& object, std::string_view default_name) {
  require_version(object, 2, "lattice file");
  const json* basis = find_member(object, {"basis"});
  if (basis == nullptr || !basis->is_array())
    throw input_error("a lattice needs a \"basis\": a list of complex numbers");
  require_at_most(basis->size(), limits::field_degree, "the rank");
  foreign_keys(object);
  lattice_definition definition{.name = std::string(default_name),
                                .field = field_from_json(object)};
  for (const json& element : *basis) definition.basis.push_back(scalar_text(element));
  if (const json* name = find_member(object, {"name"})) definition.name = scalar_text(*name);
  require_at_most(definition.name.size(), 1000, "the length of a lattice's name");
  if (const json* unit = find_member(object, {"unit_squared"}))
    definition.unit_squared = scalar_text(*unit);
  if (const json* bound = find_member(object, {"bound"})) {
    definition.bound = with_error_place([] { return "bound"; },
                                        [&] { return parse_coordinate(scalar_text(*bound)); });
    if (definition.bound < 1) throw input_error("the bound must be at least 1");
  }
  if (const json* distances = find_member(object, {"distances"})) {
    if (!distances->is_array() || distances->empty())
      throw input_error("\"distances\" must be a list such as [1, \"sqrt(3)\"]");
    for (const json& each : *distances) definition.distances.push_back(scalar_text(each));
  }
  return definition;
}

/// The definition that the name or object under a record's "lattice" gives.
inline lattice_definition stored_definition(const json& value) {
  return value.is_string() ? definition_by_name(scalar_text(value))
                           : definition_from_json(value, "custom");
}

/// A lattice on which points can be read. Exactly one of `narrow` and `wide` is set.
struct readable_lattice {
  std::optional<any_lattice> narrow{};
  std::optional<lattice_definition> wide{};  ///< if the lattice is beyond a limit of any_lattice
  std::string why_wide{};
};

inline bool is_built_in(const lattice_definition& definition) {
  try {
    return definition_by_name(definition.name) == definition;
  } catch (const input_error&) {
    return false;
  }
}

/// A lattice that was written out stays so, even if it equals a built-in one. Otherwise reading a
/// record and writing it again would change its bytes.
inline readable_lattice readable(lattice_definition definition, bool is_named) {
  try {
    return {.narrow = is_named ? lattice_by_name(definition.name) : any_lattice(definition)};
  } catch (const limit_error& cause) {
    return {.wide = std::move(definition), .why_wide = cause.what()};
  }
}

}  // namespace udg::detail
