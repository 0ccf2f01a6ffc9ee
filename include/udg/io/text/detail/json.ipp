#pragma once

#include "udg/io/text/json.hpp"

#include "udg/io/text/detail/json_parser.hpp"

namespace udg {

UDG_DETAIL_ONCE nlohmann::ordered_json parse_json(std::string_view text) {
  return detail::only_json(text, false);
}

}  // namespace udg
