#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace udg::program {

using json = nlohmann::ordered_json;

/// Names from users' files need not be UTF-8, and that is no reason to fail.
inline std::string json_text(const json& value, int indent = -1) {
  return value.dump(indent, ' ', false, json::error_handler_t::replace);
}

}  // namespace udg::program
