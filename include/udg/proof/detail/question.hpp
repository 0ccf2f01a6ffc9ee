#pragma once

// OLD: the former name of graph_family.

#include "udg/proof/detail/graph_family.hpp"

namespace udg::detail::proving {

using question = graph_family;

}  // namespace udg::detail::proving
