#pragma once

// The part of the search library that runs no kernel, and so needs fmt but not Thrust. The CMake
// target udg::host is enough for it.

#include "udg/graph/constraint_list.hpp"
#include "udg/graph/minkowski_sum.hpp"
#include "udg/graph/spindle.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/lattice/candidates.hpp"
#include "udg/lattice/exact_position.hpp"
#include "udg/proof/proof.hpp"
#include "udg/records/baselines.hpp"
#include "udg/records/published.hpp"
#include "udg/search/climb.hpp"
#include "udg/search/drive.hpp"
#include "udg/search/step_settings.hpp"

// src/host.cpp builds the .ipp file of every header that this one includes. Kernels also use these
// private headers, which no public one above includes.
#include "udg/backend/detail/quota.hpp"
#include "udg/graph/detail/ellipsoid.hpp"
