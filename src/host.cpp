// The part of udg::compiled that needs no backend.

#include "udg/backend/detail/threads.ipp"
#include "udg/graph/detail/edges.ipp"
#include "udg/lattice/detail/by_name.ipp"
#include "udg/lattice/detail/candidates.ipp"
#include "udg/lattice/detail/lattice.ipp"
#include "udg/records/detail/baselines.ipp"
#include "udg/search/detail/core/effort.ipp"
#include "udg/search/detail/core/options.ipp"
#include "udg/search/detail/core/race.ipp"
#include "udg/search/detail/core/saved_state.ipp"
#include "udg/search/detail/core/scheduler.ipp"
#include "udg/search/detail/core/session.ipp"
