#include "analysis/colouring/sat_solver.hpp"

#include <algorithm>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <new>
#include <utility>
#include <vector>

#include "udg/error.hpp"

// Only calls that CaDiCaL 1.5, 2 and 3 all have are used here.
#ifdef UDG_WITH_CADICAL
#include <cadical.hpp>
#endif

namespace udg::detail {

#ifdef UDG_WITH_CADICAL

/// CaDiCaL writes its proof to a FILE, and ignores a failure to write. So the FILE is in memory,
/// and its bytes are passed on to a function that can throw.
class proof_stream {
 public:
  explicit proof_stream(std::function<void(std::string_view)> out)
      : out_(std::move(out)), file_(::open_memstream(&bytes_, &size_)) {
    if (file_ == nullptr) throw std::bad_alloc();
  }
  proof_stream(const proof_stream&) = delete;
  proof_stream& operator=(const proof_stream&) = delete;
  ~proof_stream() {
    std::fclose(file_);
    std::free(bytes_);
  }

  std::FILE* file() const { return file_; }

  void pass_on() {
    if (std::fflush(file_) != 0 || std::ferror(file_) != 0) throw std::bad_alloc();
    out_({bytes_, size_});
    if (std::fseek(file_, 0, SEEK_SET) != 0) throw std::bad_alloc();
  }

 private:
  std::function<void(std::string_view)> out_;
  char* bytes_ = nullptr;
  std::size_t size_ = 0;
  std::FILE* file_;
};

struct sat_solver::state : CaDiCaL::Terminator, CaDiCaL::Learner {
  /// No exception may pass through CaDiCaL, so one is kept until the solver has returned.
  bool terminate() override {
    try {
      if (proof && !stopped) proof->pass_on();
      stopped = stopped || (*go_on && !(*go_on)());
    } catch (...) {
      failure = std::current_exception();
      stopped = true;
    }
    return stopped;
  }

  /// Each conflict gives one learned clause. The result says whether learn() wants its literals.
  bool learning(int /*size*/) override {
    ++conflicts;
    learned.clear();
    return watch != nullptr;
  }

  void learn(int literal) override {
    if (literal != 0) return learned.push_back(literal);
    watch(learned);
  }

  std::uint64_t conflicts = 0;
  std::vector<int> learned;
  std::function<void(std::span<const int>)> watch;
  std::optional<proof_stream> proof;  // This outlives the solver, which writes to it.
  CaDiCaL::Solver solver;
  const std::function<bool()>* go_on = nullptr;
  bool stopped = false;
  std::exception_ptr failure;
};

sat_solver::sat_solver() : state_(std::make_unique<state>()) {
  set_option("quiet", 1);
  // With this option, CaDiCaL 3 adds variables of its own, and then wants ours to be declared.
  set_option("factor", 0);
}

bool sat_solver::set_option(const char* name, int value) { return state_->solver.set(name, value); }

void sat_solver::trace_proof(std::function<void(std::string_view)> out) {
  set_option("binary", 0);
  if (!state_->solver.trace_proof(state_->proof.emplace(std::move(out)).file(), "proof"))
    throw system_error("CaDiCaL cannot write a proof");
}

void sat_solver::add_clause(std::span<const int> literals) {
  for (const int literal : literals) state_->solver.add(literal);
  state_->solver.add(0);
}

void sat_solver::assume(int literal) { state_->solver.assume(literal); }
void sat_solver::freeze(int literal) { state_->solver.freeze(literal); }
void sat_solver::phase(int literal) { state_->solver.phase(literal); }

sat_answer sat_solver::solve(std::optional<std::uint64_t> conflicts,
                             const std::function<bool()>& go_on) {
  CaDiCaL::Solver& solver = state_->solver;
  if (conflicts)
    solver.limit("conflicts", static_cast<int>(std::min<std::uint64_t>(*conflicts, INT_MAX)));
  state_->go_on = &go_on;
  state_->stopped = false;
  solver.connect_terminator(state_.get());
  solver.connect_learner(state_.get());
  const int status = solver.solve();
  solver.disconnect_learner();
  solver.disconnect_terminator();
  if (state_->failure) std::rethrow_exception(std::exchange(state_->failure, nullptr));
  if (state_->proof) state_->proof->pass_on();
  return status == 10   ? sat_answer::satisfiable
         : status == 20 ? sat_answer::unsatisfiable
                        : sat_answer::undecided;
}

std::uint64_t sat_solver::conflicts() const { return state_->conflicts; }

void sat_solver::watch_learning(std::function<void(std::span<const int>)> watch) {
  state_->watch = std::move(watch);
}

bool sat_solver::value(int literal) const {
  // The versions of CaDiCaL differ in what they return for a negative literal.
  return (state_->solver.val(std::abs(literal)) > 0) == (literal > 0);
}

bool sat_solver::failed(int literal) const { return state_->solver.failed(literal); }

#else

struct sat_solver::state {};

sat_solver::sat_solver() {
  throw input_error("colouring needs CaDiCaL; install libcadical-dev, and build again");
}

// No solver can be made, so nothing calls these.
bool sat_solver::set_option(const char*, int) { return false; }
void sat_solver::trace_proof(std::function<void(std::string_view)>) {}
void sat_solver::add_clause(std::span<const int>) {}
void sat_solver::assume(int) {}
void sat_solver::freeze(int) {}
void sat_solver::phase(int) {}
sat_answer sat_solver::solve(std::optional<std::uint64_t>, const std::function<bool()>&) {
  return sat_answer::undecided;
}
std::uint64_t sat_solver::conflicts() const { return 0; }
void sat_solver::watch_learning(std::function<void(std::span<const int>)>) {}
bool sat_solver::value(int) const { return false; }
bool sat_solver::failed(int) const { return false; }

#endif

sat_solver::sat_solver(sat_solver&&) noexcept = default;
sat_solver& sat_solver::operator=(sat_solver&&) noexcept = default;
sat_solver::~sat_solver() = default;

}  // namespace udg::detail
