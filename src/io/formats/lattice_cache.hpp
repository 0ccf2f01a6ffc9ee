#pragma once

#include <map>
#include <string>

#include "io/formats/lattice_json.hpp"
#include "udg/io/formats/lattice_file.hpp"

namespace udg::detail {

/// A file names the same few lattices again and again, and each takes a while to build.
class lattice_cache {
 public:
  const any_lattice& operator[](const json& value) {
    const std::string key = dump(value);
    if (!lattices_.contains(key)) {
      if (lattices_.size() > 1000) lattices_.clear();
      lattices_.emplace(key, lattice_from_json(value));
    }
    return lattices_.at(key);
  }

 private:
  std::map<std::string, any_lattice> lattices_;
};

}  // namespace udg::detail
