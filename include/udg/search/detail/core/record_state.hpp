#pragma once

// Records as part of a saved state, or of a message between ranks.

#include <vector>

#include "udg/records/record.hpp"
#include "udg/search/state.hpp"

namespace udg::detail {

/// The record's lattice must be one of `lattices`, and is stored as its index there. A compact
/// record has a 0 before its size. Version 1 of the state has no compact records.
void write_record(state_writer& out, const record& each, const std::vector<any_lattice>& lattices);

record read_record(state_reader& in, const std::vector<any_lattice>& lattices);

/// Writes each record with the value of its objective, if it has one, but without its question.
void write_records(state_writer& out, const std::vector<record>& list,
                   const std::vector<any_lattice>& lattices);

/// The records that are read answer this question. It must have an objective if, and only if, the
/// records that were written had one.
std::vector<record> read_records(state_reader& in, const std::vector<any_lattice>& lattices,
                                 const question& asked = {});

}  // namespace udg::detail

#ifndef UDG_COMPILED
#include "udg/search/detail/core/record_state.ipp"
#endif
