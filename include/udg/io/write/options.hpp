#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "udg/io/pictures/picture.hpp"

namespace udg {

struct write_options {
  std::string format = "jsonl";       ///< as format_named() gives it
  bool plane = false;                 ///< x and y in floating point, instead of lattice coordinates
  std::optional<double> tolerance{};  ///< for numerical counts
  picture_options picture{};          ///< the title is the counts, unless one is given
  /// Above so many points and edges, a picture shows the density, as does TikZ unless
  /// fits_tex(). SIZE_MAX asks for the whole graph.
  std::size_t most_shapes = 250'000;
  std::function<void(const std::string&)> remark{};  ///< is told what the user should know
  std::size_t colours = 0;                           ///< for cnf
};

}  // namespace udg
