#pragma once

#include <stdexcept>
#include <string>

namespace swarmtsp {

/// Bad data, or a run that failed. The message names the cause, and the file and line if any.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A wrong call: an unknown name, or a value out of its range.
class OptionError : public Error {
 public:
  using Error::Error;
};

/// There is no tour that keeps the route's constraints, or none was found.
class NoTourError : public Error {
 public:
  NoTourError(const std::string& message, bool proved) : Error(message), proved_(proved) {}

  /// Whether it is certain that none exists.
  [[nodiscard]] bool proved() const { return proved_; }

 private:
  bool proved_;
};

}  // namespace swarmtsp
