#pragma once

#include <string_view>

namespace udg::detail {

#include "udg/io/pictures/detail/report_assets.inc"

}  // namespace udg::detail
