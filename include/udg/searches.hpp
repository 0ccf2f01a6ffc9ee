#pragma once

// The level below run/: searches and strategies. Come here to run a search, or to compose one.
// search/mpi_exchange.hpp belongs here too, but needs MPI.

#include "udg/moves.hpp"

// The strategies.
#include "udg/search/anneal.hpp"
#include "udg/search/auto.hpp"
#include "udg/search/climb.hpp"
#include "udg/search/paper.hpp"
#include "udg/search/plain.hpp"
#include "udg/search/sweep.hpp"

// Constraints and objectives. To make a constraint that runs in kernels, add constraints.hpp.
#include "udg/search/any_constraint.hpp"
#include "udg/search/objective.hpp"

// Running a strategy: on which lattices, for how long, and from which saved state.
#include "udg/search/drive.hpp"
#include "udg/search/options.hpp"
#include "udg/search/race.hpp"
#include "udg/search/search.hpp"
#include "udg/search/state.hpp"
#include "udg/search/tuning.hpp"

// Choosing the batch and the memory of a search for a machine.
#include "udg/search/machine.hpp"
#include "udg/search/sizing.hpp"
