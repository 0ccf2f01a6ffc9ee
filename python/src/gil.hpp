#pragma once

// While Python shuts down, it ends a daemon thread that asks for the GIL by unwinding its stack,
// which aborts the process at the first destructor. Such a thread sleeps here instead, as it does
// in Python 3.14.

#include <nanobind/nanobind.h>
#include <unistd.h>

#include <chrono>
#include <concepts>
#include <exception>
#include <functional>

namespace udg::python {

/// Other Python threads may run while this lives.
class released_gil {
 public:
  released_gil() = default;
  released_gil(const released_gil&) = delete;
  released_gil& operator=(const released_gil&) = delete;
  ~released_gil() { take(); }

  /// Calls into Python, and returns what that threw.
  template <std::invocable Call>
  std::exception_ptr taken_for(Call call) {
    take();
    std::exception_ptr failure;
    try {
      call();
    } catch (const std::exception&) {
      failure = std::current_exception();
    } catch (...) {
      sleep_for_good();
    }
    state_ = PyEval_SaveThread();
    return failure;
  }

 private:
  [[noreturn]] static void sleep_for_good() {
    for (;;) pause();
  }

  void take() const {
    try {
      PyEval_RestoreThread(state_);
    } catch (...) {
      sleep_for_good();
    }
  }

  PyThreadState* state_ = PyEval_SaveThread();
};

/// Returns a function for the thread that has released the GIL to call often. That function runs
/// Python's signal handlers now and then, and throws what they raise. Otherwise it returns true.
inline std::function<bool()> heeding_ctrl_c(released_gil& gil) {
  using clock = std::chrono::steady_clock;
  return [&gil, last = clock::now()]() mutable {
    if (clock::now() - last < std::chrono::milliseconds(100)) return true;
    const std::exception_ptr raised = gil.taken_for([] {
      if (PyErr_CheckSignals() != 0) throw nanobind::python_error();
    });
    if (raised) std::rethrow_exception(raised);
    last = clock::now();
    return true;
  };
}

}  // namespace udg::python
