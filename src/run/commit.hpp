#pragma once

#include <string_view>

namespace udg::detail {

/// The git commit that this library was built from, followed by "-dirty" if files had been changed.
/// It is "unknown" for a build from anything but a checkout. src/commit.cmake defines it.
std::string_view built_commit();

}  // namespace udg::detail
