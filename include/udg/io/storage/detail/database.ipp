#pragma once

#include "udg/io/storage/database.hpp"

#include <utility>

#include "udg/io/storage/detail/spool.hpp"

#ifndef UDG_WITHOUT_LIBZIP
#include "udg/io/formats/detail/npz.hpp"
#endif

namespace udg {

UDG_DETAIL_ONCE database_writer::database_writer(std::filesystem::path path, any_lattice lattice,
                                                 std::size_t memory_bytes,
                                                 const std::string& constraint, archive_packer pack,
                                                 const std::string& objective)
    : pack_(std::move(pack)) {
#ifndef UDG_WITHOUT_LIBZIP
  if (!pack_) pack_ = detail::pack_with_libzip;
#endif
  if (!pack_) throw input_error("writing an npz needs libzip; install libzip-dev, and build again");
  spool_ = std::make_unique<detail::spool>(std::move(path), std::move(lattice), memory_bytes,
                                           constraint, objective);
}

UDG_DETAIL_ONCE database_writer::~database_writer() = default;

UDG_DETAIL_ONCE void database_writer::add(std::uint64_t hash,
                                          std::span<const std::int32_t> coordinates, double value) {
  spool_->add(hash, coordinates, value);
}

UDG_DETAIL_ONCE void database_writer::flush() { spool_->flush(); }

UDG_DETAIL_ONCE std::size_t database_writer::finish() { return spool_->finish(pack_); }

}  // namespace udg
