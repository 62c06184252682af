// A file that a run saves its tour in, which may have a tour from an earlier run.
#pragma once

#include <optional>

#include "io/write/overwriting.hpp"

namespace swarmtsp::cli {

class TourFile {
 public:
  // It has been checked as an output.
  explicit TourFile(std::string name) : name_(std::move(name)) {}

  [[nodiscard]] const std::string& name() const { return name_; }

  // It reads the file once at most.
  bool has_shorter(const Instance& instance, double length) {
    if (!length_) length_ = saved_length(name_, instance);
    return *length_ < length;
  }

  void write(const Instance& instance, const Tour& tour, double length) {
    write_tour(name_, instance, tour, Overwrite::anything);
    length_ = length;
  }

 private:
  std::string name_;
  std::optional<double> length_;
};

}  // namespace swarmtsp::cli
