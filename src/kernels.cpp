// The half of udg::compiled that runs on the backend.

#define UDG_DETAIL_BUILDS_LIBRARY

// host.cpp has the definitions for these headers, so they are included first, as declarations.
#include "udg/host.hpp"

// Without UDG_COMPILED, each other header brings the definitions in its .ipp file.
#undef UDG_COMPILED
#include "udg/constraints.hpp"
#include "udg/udg.hpp"
