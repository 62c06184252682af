// Work on a thread of its own, while Python's thread answers signals and makes the callbacks.
#pragma once

#include <pybind11/pybind11.h>

#include <condition_variable>
#include <functional>
#include <mutex>
#include <stop_token>

namespace swarmtsp::python {

class BackgroundTask {
 public:
  [[nodiscard]] std::stop_token stop() const { return stop_.get_token(); }
  void request_stop() { stop_.request_stop(); }

  // Called with the GIL, which it releases. An exception from a signal's handler or a callback
  // requests the stop, and is thrown once the work has ended.
  void run(const std::function<void()>& work);

  // The same, and then calls `keep` whatever was thrown, so that Python gets what was done.
  void run_and_keep(const std::function<void()>& work, const std::function<void()>& keep);

  // For the work: has Python's thread call this with the GIL, and waits. After a stop it does not.
  void call_back(const std::function<void()>& callback);

 private:
  void attend(const std::function<void()>* callback);

  std::stop_source stop_;
  std::exception_ptr interruption_;

  std::mutex mutex_;  // guards all below
  std::condition_variable changed_;
  const std::function<void()>* callback_ = nullptr;
  bool done_ = false;
};

}  // namespace swarmtsp::python
