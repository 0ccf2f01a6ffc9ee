#pragma once

// The short name, which programs may keep using.
#include "udg/io/pictures/detail/report_assets.hpp"
