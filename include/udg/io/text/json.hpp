#pragma once

#include <string_view>

#include "udg/error.hpp"

// error.hpp must come first, as it defines a macro that this library needs under nvcc.
#include <nlohmann/json.hpp>

namespace udg {

/// Parses one JSON object or list, which may have comments. Throws input_error for a repeated key,
/// and limit_error if the depth or the number of values is beyond limits.hpp.
nlohmann::ordered_json parse_json(std::string_view text);

}  // namespace udg
