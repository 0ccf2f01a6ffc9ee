#include "udg/io/formats/npy.hpp"

#include <cstddef>

#include "io/formats/notes.hpp"
#include "io/formats/npy_array.hpp"
#include "udg/io/formats/lattice_file.hpp"

namespace udg {

std::string to_npy(const graph& g) {
  constexpr std::size_t longest_notes = 9000;  // NumPy refuses a header of over 10,000 bytes.
  std::string notes = detail::notes_text({{"lattice", lattice_to_json(g.lattice())}});
  if (notes.size() > longest_notes) notes = detail::notes_text({{"lattice", nullptr}});
  return detail::integer_npy(g.coordinates(), fmt::format("{}, {}", g.size(), g.lattice().rank()),
                             notes);
}

std::string to_npy(std::span<const std::complex<double>> positions) {
  return detail::plane_npy(positions);
}

}  // namespace udg
