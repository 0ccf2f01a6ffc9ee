#pragma once

#include <map>
#include <string>

#include "io/formats/lattice_json.hpp"
#include "udg/io/formats/lattice_file.hpp"

namespace udg::detail {

/// A file names the same few lattices again and again, and each takes a while to build.
class lattice_cache {
 public:
  const readable_lattice& find(const json& value) {
    const std::string key = dump(value);
    if (!lattices_.contains(key)) {
      if (lattices_.size() > 1000) lattices_.clear();
      lattices_.emplace(key, readable(stored_definition(value), value.is_string()));
    }
    return lattices_.at(key);
  }

  /// Throws limit_error if the lattice is too wide for an any_lattice.
  const any_lattice& operator[](const json& value) {
    const readable_lattice& found = find(value);
    if (!found.narrow) throw limit_error("{}", found.why_wide);
    return *found.narrow;
  }

 private:
  std::map<std::string, readable_lattice> lattices_;
};

}  // namespace udg::detail
