#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "udg/graph/rounding.hpp"
#include "udg/io/storage/files.hpp"
#include "udg/io/text/json.hpp"
#include "udg/lattice/by_name.hpp"

namespace udg {

/// With a field or distances it has version 2, which earlier releases refuse.
nlohmann::ordered_json lattice_to_json(const lattice_definition& definition);

/// A built-in lattice's name, or any other's definition.
nlohmann::ordered_json lattice_to_json(const any_lattice& lattice);

any_lattice lattice_from_json(const nlohmann::ordered_json& value);

any_lattice parse_lattice(std::string bytes, std::string_view default_name = "custom");

any_lattice read_lattice(const std::filesystem::path& path);

/// Names the keys of a lattice file that are passed over. Empty if there are none, or it is no such
/// file.
std::string remark_on_lattice(const std::string& name_or_path);

/// A built-in lattice by its name, or else a lattice file.
any_lattice find_lattice(const std::string& name_or_path);

/// Whether this is a name or a lattice file, if perhaps a bad one, and not a file of points.
bool names_a_lattice(const std::string& name_or_path);

/// As find_lattice(), for a lattice of a rank above 8. Only its points can be read and counted.
std::optional<lattice_definition> find_wide_lattice(const std::string& name_or_path);

std::string to_lattice_file(const lattice_definition& definition);

}  // namespace udg
