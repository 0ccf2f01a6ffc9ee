#pragma once

// While Python shuts down, it ends a daemon thread that asks for the GIL by unwinding its stack,
// which aborts the process at the first destructor. Such a thread sleeps here instead, as it does
// in Python 3.14.

#include <nanobind/nanobind.h>
#include <unistd.h>

#include <concepts>
#include <exception>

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

}  // namespace udg::python
