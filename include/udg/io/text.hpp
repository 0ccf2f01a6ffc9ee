#pragma once

// The short name, which programs may keep using.
#include "udg/io/text/detail/decode.hpp"
