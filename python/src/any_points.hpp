#pragma once

#include <nanobind/stl/variant.h>

#include <variant>

#include "udg/io/read/input.hpp"
#include "udg/records/record.hpp"

namespace udg::python {

/// What a Graph or a Drawing of Python holds. A Graph holds a record, as that may be compact.
using any_points = std::variant<record, input_graph>;

inline input_graph as_input(const any_points& points) {
  const record* found = std::get_if<record>(&points);
  if (found == nullptr) return std::get<input_graph>(points);
  return {.content = found->expanded(), .annotation = found->annotation()};
}

}  // namespace udg::python
