#pragma once

#include <string_view>

#include "udg/io/text/detail/json_values.hpp"
#include "udg/lattice/definition.hpp"
#include "udg/limits.hpp"
#include "udg/messages.hpp"

namespace udg {

/// One object or list, within the limits on JSON. Comments are allowed.
nlohmann::ordered_json parse_json(std::string_view text);

}  // namespace udg

#ifndef UDG_COMPILED_IO
#include "udg/io/text/detail/json.ipp"
#endif
