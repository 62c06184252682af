// The instances of many files, one at a time, so that any number needs little memory.
#pragma once

#include "io/sets/instance_source.hpp"

namespace swarmtsp {

class DataSet {
 public:
  // Looks through each file, and so throws an OptionError for one that cannot be read twice, or
  // not as the options say.
  DataSet(std::vector<std::string> files, SetOptions options);

  // How many entries the files promise.
  [[nodiscard]] std::size_t count() const { return count_; }
  // Nothing at the end. A bad instance is an entry with a fault, and so is all that is left of a
  // file which cannot be read on.
  std::optional<SetEntry> next();

 private:
  [[nodiscard]] std::unique_ptr<InstanceSource> open(const std::string& file) const;

  std::vector<std::string> files_;
  SetOptions options_;
  std::size_t count_ = 0;
  std::size_t opened_ = 0;
  std::unique_ptr<InstanceSource> source_;
};

}  // namespace swarmtsp
