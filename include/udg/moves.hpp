#pragma once

// The moves, which are beam steps and annealing on a batch of graphs. Include this to write a
// driver.

#include "udg/stages.hpp"

// The beam step.
#include "udg/search/beam_batch.hpp"
#include "udg/search/beam_stepper.hpp"
#include "udg/search/candidate_arrays.hpp"
#include "udg/search/score.hpp"
#include "udg/search/step_settings.hpp"
#include "udg/search/visitation.hpp"

// Annealing.
#include "udg/search/anneal_settings.hpp"
#include "udg/search/batch_annealer.hpp"

// Where beams start, and how their graphs reach the records.
#include "udg/search/band_starts.hpp"
#include "udg/search/beam_starts.hpp"
#include "udg/search/context.hpp"
#include "udg/search/offer_beam.hpp"
