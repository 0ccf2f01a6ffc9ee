#pragma once

// The core: lattices, batches, canonizers, operations and searches. It needs only Thrust and fmt.

#include "udg/batch/adjacency.hpp"
#include "udg/batch/select.hpp"
#include "udg/canon/incremental.hpp"
#include "udg/canon/zobrist.hpp"
#include "udg/graph/minkowski_sum.hpp"
#include "udg/lattice/by_name.hpp"
#include "udg/lattice/candidates.hpp"
#include "udg/lattice/exact_position.hpp"
#include "udg/ops/children.hpp"
#include "udg/ops/parents.hpp"
#include "udg/ops/ring_product.hpp"
#include "udg/records/baselines.hpp"
#include "udg/records/published.hpp"
#include "udg/search/auto.hpp"
#include "udg/search/drive.hpp"
#include "udg/search/paper.hpp"
#include "udg/search/plain.hpp"
#include "udg/version.hpp"
