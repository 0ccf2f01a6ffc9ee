// The part of udg::compiled that runs on the backend.

#define UDG_DETAIL_BUILDS_LIBRARY
#define UDG_DETAIL_BUILDS_KERNELS

#include "udg/batch/detail/device_lattice.ipp"
#include "udg/canon/detail/incremental.ipp"
#include "udg/canon/detail/zobrist.ipp"
#include "udg/run/detail/engine.ipp"
#include "udg/search/detail/anneal/annealer.ipp"
#include "udg/search/detail/auto.ipp"
#include "udg/search/detail/beam/band_starts.ipp"
#include "udg/search/detail/beam/engine.ipp"
#include "udg/search/detail/beam/offer.ipp"
#include "udg/search/detail/beam/visitation.ipp"
#include "udg/search/detail/constraint/model.ipp"
#include "udg/search/detail/sizing.ipp"
