#pragma once

// The short name, which programs may keep using.
#include "udg/io/formats/graph6.hpp"
#include "udg/io/read/detail/table.hpp"
