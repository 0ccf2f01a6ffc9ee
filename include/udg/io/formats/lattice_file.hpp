#pragma once

// Lattice files, which define a lattice in JSON. docs/lattices.md describes their keys.

#include <filesystem>
#include <string>
#include <string_view>

#include "udg/io/text/json.hpp"
#include "udg/lattice/by_name.hpp"

namespace udg {

/// The built-in lattice of this name, or else the lattice in the file at this path.
any_lattice find_lattice(const std::string& name_or_path);

/// Like find_lattice(), but gives only the definition. The lattice may therefore be beyond the
/// limits of an any_lattice, or prove to be invalid.
lattice_definition find_definition(const std::string& name_or_path);

/// Whether the argument is meant as a lattice's name or a lattice file, rather than as a file of
/// points or a directory of results. The lattice may still prove to be invalid.
bool names_a_lattice(const std::string& name_or_path);

/// A sentence for the user, which names the keys of a lattice file that udg ignores. The text is
/// empty if there are no such keys, or if the argument is no lattice file.
std::string remark_on_lattice(const std::string& name_or_path);

/// Reads a lattice file. If the file gives no name, the lattice is named after the file.
any_lattice read_lattice(const std::filesystem::path& path);

/// Reads the bytes of a lattice file.
any_lattice parse_lattice(std::string bytes, std::string_view default_name = "custom");

/// The text of a lattice file.
std::string to_lattice_file(const lattice_definition& definition);

/// A definition with a polynomial or with distances is marked as version 2, so that a release that
/// does not know those keys refuses it.
nlohmann::ordered_json lattice_to_json(const lattice_definition& definition);

/// The name of a built-in lattice, or the definition of any other. A record holds this value under
/// the key "lattice".
nlohmann::ordered_json lattice_to_json(const any_lattice& lattice);

/// The inverse of lattice_to_json().
any_lattice lattice_from_json(const nlohmann::ordered_json& value);

}  // namespace udg
