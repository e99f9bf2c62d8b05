// Work without the GIL that is safe on a daemon thread when the interpreter exits.
//
// Two things would crash. CPython ends such a thread by unwinding it when it next asks for the GIL,
// which C++ destructors cannot bear. And the process would destroy HDF5 and our own tables under
// threads that still compute. So the exit stops the work and waits, and the thread then sleeps.
#pragma once

#include <Python.h>
#include <unistd.h>

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <thread>

namespace groundsweep::python {

class ReleasedGil {
 public:
  /// Calls `work` without the GIL, and throws what it throws. Long work must watch `exiting()`.
  static void during(const std::function<void()>& work) {
    if (process_ != ::getpid()) {
      // A forked child has none of its parent's calls.
      process_ = ::getpid();
      calls_ = 0;
    }
    ++calls_;
    PyThreadState* const thread = PyEval_SaveThread();
    std::exception_ptr failure;
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
    const bool too_late = exiting_;
    --calls_;
    if (too_late) sleep_forever();
    try {
      PyEval_RestoreThread(thread);
    } catch (...) {
      sleep_forever();
    }
    if (failure) std::rethrow_exception(failure);
  }

  static bool exiting() { return exiting_; }

  /// For Py_AtExit, which runs when no Python code can want a result any more.
  static void stop_all() {
    exiting_ = true;
    while (process_ == ::getpid() && calls_ > 0) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    exiting_ = false;
  }

 private:
  [[noreturn]] static void sleep_forever() {
    for (;;) ::pause();
  }

  static inline pid_t process_ = 0;  ///< The one that `calls_` counts for. The GIL guards it.
  static inline std::atomic<int> calls_ = 0;
  static inline std::atomic<bool> exiting_ = false;
};

}  // namespace groundsweep::python
