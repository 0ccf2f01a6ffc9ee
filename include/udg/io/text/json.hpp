#pragma once

#include <string_view>

#include "udg/error.hpp"

// This comes after error.hpp, which prepares it for nvcc.
#include <nlohmann/json.hpp>

namespace udg {

/// One object or list, within the limits on JSON. Comments are allowed.
nlohmann::ordered_json parse_json(std::string_view text);

}  // namespace udg
