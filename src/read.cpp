// The compiled form of io/read/.

#define UDG_DETAIL_BUILDS_LIBRARY

#include "udg/io/read/detail/read.ipp"
#include "udg/io/read/detail/check.ipp"
#include "udg/io/read/detail/expressions.ipp"
#include "udg/io/read/detail/own_lattice.ipp"
#include "udg/io/read/detail/question.ipp"
#include "udg/io/read/detail/targets_file.ipp"
#include "udg/io/read/detail/unit.ipp"
