#pragma once

#include <stdexcept>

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

}  // namespace swarmtsp
