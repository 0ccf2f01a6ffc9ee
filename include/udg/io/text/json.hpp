#pragma once

#include <nlohmann/json.hpp>
#include <string_view>

#include "udg/lattice/definition.hpp"
#include "udg/limits.hpp"
#include "udg/messages.hpp"

namespace udg {

/// One object or list, within the limits on JSON. Comments and trailing commas are allowed.
nlohmann::ordered_json parse_json(std::string_view text);

}  // namespace udg

#ifndef UDG_COMPILED_IO
#include "udg/io/text/detail/json.ipp"
#endif
