// The part of udg/analysis/colouring.hpp that writes files.

#include <string_view>

#include "analysis/colouring/formula.hpp"
#include "io/formats/cnf.hpp"
#include "udg/analysis/colouring.hpp"
#include "udg/io/storage/files.hpp"

namespace udg {

std::filesystem::path formula_path_of(const std::filesystem::path& proof) {
  if (proof.extension() == ".cnf") {
    throw input_error("{} is the name that the formula gets; end the proof's name in .drat",
                      proof.string());
  }
  return std::filesystem::path(proof).replace_extension(".cnf");
}

colourability prove_uncolourable(const abstract_graph& g, std::size_t colours,
                                 const std::filesystem::path& proof,
                                 const colouring_options& options, bool replaces) {
  detail::stop_test stop(options.time, options.go_on);
  atomic_file formula_file(formula_path_of(proof));
  atomic_file proof_file(proof);
  detail::colouring_formula formula(g, colours);
  formula.break_symmetry(stop);
  detail::sat_solver solver;
  solver.trace_proof([&](std::string_view bytes) { proof_file.write(bytes); });
  const colourability verdict = formula.solve_with(solver, options.conflicts, stop).verdict;
  if (verdict != colourability::no) return verdict;
  detail::write_cnf([&](std::string_view bytes) { formula_file.write(bytes); }, formula);
  for (atomic_file* each : {&formula_file, &proof_file})
    replaces ? each->commit() : each->commit_new();
  return verdict;
}

}  // namespace udg
