#pragma once

// The options that search and verify share, for other questions than that of u(n).

#include <string>
#include <vector>

#include "command.hpp"
#include "udg/graph/built_in_constraints.hpp"

namespace udg::program {

struct question_options {
  built_in_constraints constraints;
  std::vector<std::string> distances;

  void declare(command& line) {
    line.flag("--triangle-free", "No three points have edges between them all",
              constraints.triangle_free);
    line.option("--min-distance", "D",
                "No two points are closer than D, such as 0.2 or '1/sqrt(3)'",
                [this](const std::string& text) {
                  if (text.empty()) throw input_error("it needs a distance");
                  constraints.min_distance = text;
                  constraints.name();  // for its errors
                });
    line.option("--distances", "LIST", "The distances that make an edge, such as '1,sqrt(3)'",
                [this](const std::string& text) {
                  if (text.empty()) throw input_error("it needs a distance");
                  distances =
                      parse_list(text.ends_with(',') ? text.substr(0, text.size() - 1) : text);
                });
  }

  bool is_asked() const { return !distances.empty() || !constraints.name().empty(); }
};

}  // namespace udg::program
