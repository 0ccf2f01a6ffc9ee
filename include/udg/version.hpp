#pragma once

#include <string_view>

namespace udg {

inline constexpr std::string_view version = "0.4.0";

}  // namespace udg
