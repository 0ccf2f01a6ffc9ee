#pragma once

// The core: lattices, graphs, records, and the three levels of searches.hpp, moves.hpp and
// stages.hpp. It needs only Thrust and fmt. Nothing in a folder named detail is public.

#include "udg/graph/minkowski_sum.hpp"
#include "udg/graph/upper_bound.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/lattice/candidates.hpp"
#include "udg/lattice/exact_position.hpp"
#include "udg/records/baselines.hpp"
#include "udg/records/published.hpp"
#include "udg/searches.hpp"
#include "udg/version.hpp"
