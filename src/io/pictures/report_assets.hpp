#pragma once

#include <string_view>

namespace udg::detail {

#include "io/pictures/report_assets.inc"

}  // namespace udg::detail
