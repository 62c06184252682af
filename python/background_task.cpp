#include "background_task.hpp"

#include <thread>

namespace swarmtsp::python {

void BackgroundTask::attend(const std::function<void()>* callback) {
  if (interruption_) return;
  const pybind11::gil_scoped_acquire gil;
  try {
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
    if (callback != nullptr) (*callback)();
  } catch (const std::exception&) {
    interruption_ = std::current_exception();
    stop_.request_stop();
  }
}

void BackgroundTask::run(const std::function<void()>& work) {
  std::exception_ptr failure;
  {
    const pybind11::gil_scoped_release released;
    const std::jthread worker([&] {
      try {
        work();
      } catch (...) {
        failure = std::current_exception();
      }
      const std::scoped_lock lock(mutex_);
      done_ = true;
      changed_.notify_all();
    });
    std::unique_lock lock(mutex_);
    while (!done_) {
      changed_.wait_for(lock, std::chrono::milliseconds(50),
                        [&] { return done_ || callback_ != nullptr; });
      if (done_) break;
      attend(callback_);
      callback_ = nullptr;
      changed_.notify_all();
    }
  }
  if (interruption_) std::rethrow_exception(interruption_);
  if (failure) std::rethrow_exception(failure);
}

void BackgroundTask::run_and_keep(const std::function<void()>& work,
                                  const std::function<void()>& keep) {
  try {
    run(work);
  } catch (const std::exception&) {
    keep();
    throw;
  }
  keep();
}

void BackgroundTask::call_back(const std::function<void()>& callback) {
  if (stop_.stop_requested()) return;
  std::unique_lock lock(mutex_);
  callback_ = &callback;
  changed_.notify_all();
  changed_.wait(lock, [&] { return callback_ == nullptr; });
}

}  // namespace swarmtsp::python
