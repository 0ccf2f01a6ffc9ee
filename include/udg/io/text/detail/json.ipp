#pragma once

#include "udg/io/text/json.hpp"

#include "udg/io/text/detail/json_values.hpp"

namespace udg {

UDG_DETAIL_ONCE nlohmann::ordered_json parse_json(std::string_view text) {
  detail::json_values values(text);
  nlohmann::ordered_json value = values.next();
  if (!values.at_end()) throw input_error("there is more than one JSON value");
  return value;
}

}  // namespace udg
