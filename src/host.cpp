// The half of udg::compiled that runs no kernel.

// Without UDG_COMPILED, each header brings the definitions in its .ipp file.
#define UDG_DETAIL_BUILDS_LIBRARY
#undef UDG_COMPILED
#include "udg/host.hpp"
