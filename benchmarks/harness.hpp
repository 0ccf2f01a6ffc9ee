#pragma once

// The earlier name of udg/bench.hpp.
#include "udg/bench.hpp"
