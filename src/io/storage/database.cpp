#include "udg/io/storage/database.hpp"

#include <utility>

#include "io/storage/spool.hpp"

#ifdef UDG_WITH_LIBZIP
#include "io/formats/npz.hpp"
#endif

namespace udg {

database_writer::database_writer(std::filesystem::path path, any_lattice lattice,
                                 std::size_t memory_bytes, const question& asked,
                                 archive_packer pack)
    : pack_(std::move(pack)) {
#ifdef UDG_WITH_LIBZIP
  if (!pack_) pack_ = detail::pack_with_libzip;
#endif
  if (!pack_) throw input_error("writing an npz needs libzip; install libzip-dev, and build again");
  spool_ =
      std::make_unique<detail::spool>(std::move(path), std::move(lattice), memory_bytes, asked);
}

database_writer::~database_writer() = default;

void database_writer::add(std::uint64_t hash, std::span<const std::int32_t> coordinates,
                          double value) {
  spool_->add(hash, coordinates, value);
}

void database_writer::flush() { spool_->flush(); }

std::size_t database_writer::finish() { return spool_->finish(pack_); }

}  // namespace udg
