#pragma once

// The lowest public level of the library. A stage is one step of the paper's search, applied to a
// whole batch of graphs: making children, canonizing, dropping copies or selecting. Include this
// header to call stages yourself, or to write an operation, a score or a canonizer.
// The constraints are not here. Include udg/constraints.hpp for them.

// The backend that runs kernels, and the team of lanes that each kernel is given.
#include "udg/backend/backend.hpp"
#include "udg/backend/device_vectors.hpp"
#include "udg/backend/team.hpp"
#include "udg/backend/threads.hpp"
#include "udg/backend/vector_choice.hpp"

// Batches of graphs of one size on the device, with count_edges(), unique() and select().
#include "udg/batch/adjacency.hpp"
#include "udg/batch/batch.hpp"
#include "udg/batch/select.hpp"
#include "udg/batch/views.hpp"

// The stage canonize(), and the canonizers that it can use.
#include "udg/canon/canonizer.hpp"
#include "udg/canon/edit.hpp"
#include "udg/canon/incremental.hpp"
#include "udg/canon/view_calls.hpp"
#include "udg/canon/zobrist.hpp"

// The stages children() and parents(), and the operations that propose children.
#include "udg/ops/children.hpp"
#include "udg/ops/completions.hpp"
#include "udg/ops/operation.hpp"
#include "udg/ops/parents.hpp"
#include "udg/ops/ring_product.hpp"
#include "udg/ops/steps.hpp"
