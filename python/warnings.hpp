#pragma once

#include <mutex>
#include <string>
#include <vector>

#include "swarmtsp/solve.hpp"

namespace swarmtsp::python {

// Keeps what any thread of a search warns of, since only Python's own may raise a warning.
class Warnings {
 public:
  void listen_to(Options& options) {
    options.on_warning = [this](const std::string& text) {
      const std::scoped_lock lock(mutex_);
      texts_.push_back(text);
    };
  }
  std::vector<std::string> take() { return std::move(texts_); }

 private:
  std::mutex mutex_;
  std::vector<std::string> texts_;
};

}  // namespace swarmtsp::python
