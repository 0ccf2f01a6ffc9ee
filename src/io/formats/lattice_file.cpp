#include "udg/io/formats/lattice_file.hpp"

#include <utility>

#include "io/formats/lattice_json.hpp"
#include "udg/io/storage/files.hpp"

namespace udg {
namespace {

/// A bare word means a file only if there is such a file, and no built-in lattice has that name.
bool is_lattice_file(const std::string& name_or_path) {
  if (name_or_path.find_first_of("./") != std::string::npos || name_or_path == "-") return true;
  if (!std::filesystem::is_regular_file(name_or_path)) return false;
  try {
    detail::definition_by_name(name_or_path);
    return false;
  } catch (const input_error&) {
    return true;
  }
}

}  // namespace

nlohmann::ordered_json lattice_to_json(const lattice_definition& definition) {
  detail::json object{{"name", definition.name},
                      {"unit_squared", definition.unit_squared},
                      {"basis", definition.basis}};
  if (const number_field& field = definition.field; !field.polynomial.empty()) {
    object.update({{"version", 2},
                   {"polynomial", field.polynomial},
                   {"root", {field.root.real(), field.root.imag()}}});
    if (definition.bound != 0) object["bound"] = definition.bound;
  }
  if (!definition.distances.empty())
    object.update({{"version", 2}, {"distances", definition.distances}});
  return object;
}

nlohmann::ordered_json lattice_to_json(const any_lattice& lattice) {
  const auto& definition = lattice.definition();
  return definition ? lattice_to_json(*definition) : nlohmann::ordered_json(lattice.name());
}

any_lattice lattice_from_json(const nlohmann::ordered_json& value) {
  if (value.is_string()) return lattice_by_name(detail::scalar_text(value));
  return any_lattice(detail::definition_from_json(value, "custom"));
}

any_lattice parse_lattice(std::string bytes, std::string_view default_name) {
  return any_lattice(
      detail::definition_from_json(detail::parse_lattice_json(std::move(bytes)), default_name));
}

any_lattice read_lattice(const std::filesystem::path& path) {
  std::string bytes = read_whole_file(path, limits::lattice_file_bytes);
  return with_error_place([&] { return path.string(); },
                          [&] { return parse_lattice(std::move(bytes), path.stem().string()); });
}

std::string remark_on_lattice(const std::string& name_or_path) {
  if (!std::filesystem::is_regular_file(name_or_path)) return "";
  std::string keys;
  try {
    for (const std::string& key : detail::foreign_keys(
             detail::parse_lattice_json(read_whole_file(name_or_path, limits::lattice_file_bytes))))
      keys += (keys.empty() ? "" : ", ") + quote_input(key);
  } catch (const input_error&) {
    return "";  // find_lattice() will report the error.
  }
  return keys.empty() ? ""
                      : fmt::format("Read {} as a lattice, passing over {}.",
                                    printable_text(name_or_path), keys);
}

any_lattice find_lattice(const std::string& name_or_path) {
  return is_lattice_file(name_or_path) ? read_lattice(name_or_path) : lattice_by_name(name_or_path);
}

lattice_definition find_definition(const std::string& name_or_path) {
  if (!is_lattice_file(name_or_path)) return detail::definition_by_name(name_or_path);
  const std::filesystem::path path = name_or_path;
  std::string bytes = read_whole_file(path, limits::lattice_file_bytes);
  return with_error_place([&] { return name_or_path; },
                          [&] {
                            return detail::definition_from_json(
                                detail::parse_lattice_json(std::move(bytes)), path.stem().string());
                          });
}

bool names_a_lattice(const std::string& name_or_path) {
  const std::filesystem::path path = name_or_path;
  // A bare word counts as a lattice's name, even if a directory has that name too.
  if (!std::filesystem::is_regular_file(path))
    return !std::filesystem::is_directory(path) || !path.has_parent_path();
  if (std::filesystem::file_size(path) > limits::lattice_file_bytes) return false;
  std::string text = detail::lowercase(read_whole_file(path, limits::lattice_file_bytes));
  const auto has = [&](const char* word) { return text.find(word) != std::string::npos; };
  return (has("basis") || has("polynomial")) && !has("\"points\"") && !has("\"runs\"");
}

std::string to_lattice_file(const lattice_definition& definition) {
  detail::json object{{"version", 1}};
  object.update(lattice_to_json(definition));
  return detail::dump(object, 1) + '\n';
}

}  // namespace udg
