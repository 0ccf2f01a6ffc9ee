#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <string_view>

#include "udg/io/storage/files.hpp"
#include "udg/io/text/json.hpp"
#include "udg/lattice/by_name.hpp"

namespace udg {
namespace detail {

inline lattice_definition definition_from_json(const json& object, std::string_view default_name) {
  require_version(object, 1, "lattice file");
  const json* basis = find_member(object, {"basis"});
  if (basis == nullptr || !basis->is_array())
    throw input_error("a lattice needs a \"basis\": a list of complex numbers in square roots");
  require_at_most(basis->size(), limits::rank, "the rank");
  lattice_definition definition{std::string(default_name)};
  for (const json& element : *basis) definition.basis.push_back(scalar_text(element));
  if (const json* name = find_member(object, {"name"})) definition.name = scalar_text(*name);
  require_at_most(definition.name.size(), 1000, "the length of a lattice's name");
  if (const json* unit = find_member(object, {"unit_squared"}))
    definition.unit_squared = scalar_text(*unit);
  // Other keys are free for notes, but a misspelt unit would silently give another lattice.
  for (auto member = object.begin(); member != object.end(); ++member) {
    const std::string key = lowercase(trimmed(member.key()));
    if (key.starts_with("unit") && key != "unit_squared" && key != "units") {
      throw input_error("unknown key {}; the squared unit length is \"unit_squared\"",
                        quote_input(member.key()));
    }
  }
  return definition;
}

}  // namespace detail

inline nlohmann::ordered_json lattice_to_json(const lattice_definition& definition) {
  return {{"name", definition.name},
          {"unit_squared", definition.unit_squared},
          {"basis", definition.basis}};
}

/// A built-in lattice's name, or any other's definition.
inline nlohmann::ordered_json lattice_to_json(const any_lattice& lattice) {
  const auto& definition = lattice.definition();
  return definition ? lattice_to_json(*definition) : nlohmann::ordered_json(lattice.name());
}

inline any_lattice lattice_from_json(const nlohmann::ordered_json& value) {
  if (value.is_string()) return lattice_by_name(detail::scalar_text(value));
  return any_lattice(detail::definition_from_json(value, "custom"));
}

inline any_lattice parse_lattice(std::string bytes, std::string_view default_name = "custom") {
  return any_lattice(detail::definition_from_json(parse_json(detail::decode_text(std::move(bytes))),
                                                  default_name));
}

inline any_lattice read_lattice(const std::filesystem::path& path) {
  std::string bytes = read_whole_file(path, limits::lattice_file_bytes);
  return with_error_place([&] { return path.string(); },
                          [&] { return parse_lattice(std::move(bytes), path.stem().string()); });
}

/// A built-in lattice by its name, or else a lattice file.
inline any_lattice find_lattice(const std::string& name_or_path) {
  const bool named = name_or_path.find_first_of("./") == std::string::npos && name_or_path != "-";
  try {
    return named ? lattice_by_name(name_or_path) : read_lattice(name_or_path);
  } catch (const input_error&) {
    if (!named || !std::filesystem::is_regular_file(name_or_path)) throw;
    return read_lattice(name_or_path);
  }
}

inline std::string to_lattice_file(const lattice_definition& definition) {
  detail::json object{{"version", 1}};
  object.update(lattice_to_json(definition));
  return detail::dump(object, 1) + '\n';
}

}  // namespace udg
