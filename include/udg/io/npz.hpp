#pragma once

// The short name, which programs may keep using.
#include "udg/io/formats/detail/npz.hpp"
#include "udg/io/formats/npy.hpp"
