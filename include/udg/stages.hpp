#pragma once

// The lowest level: stages and kernels. Come here to write an operation, a score or a canonizer.
// ops/constraint.hpp, ops/min_distance.hpp and ops/triangle_free.hpp come with constraints.hpp.

// Where kernels run, and the team that a kernel is given.
#include "udg/backend/backend.hpp"
#include "udg/backend/device_vectors.hpp"
#include "udg/backend/team.hpp"
#include "udg/backend/threads.hpp"
#include "udg/backend/traffic.hpp"
#include "udg/backend/vector_choice.hpp"

// Graphs of one size on the device: counting, unique() and select().
#include "udg/batch/adjacency.hpp"
#include "udg/batch/batch.hpp"
#include "udg/batch/select.hpp"
#include "udg/batch/views.hpp"

// canonize(), and the canonizers.
#include "udg/canon/canonizer.hpp"
#include "udg/canon/edit.hpp"
#include "udg/canon/incremental.hpp"
#include "udg/canon/view_calls.hpp"
#include "udg/canon/zobrist.hpp"

// children() and parents(), and the operations.
#include "udg/ops/children.hpp"
#include "udg/ops/completions.hpp"
#include "udg/ops/operation.hpp"
#include "udg/ops/parents.hpp"
#include "udg/ops/ring_product.hpp"
#include "udg/ops/steps.hpp"
