#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace swarmtsp {

// A string for each of millions of cities, in one allocation.
class Strings {
 public:
  void push_back(std::string_view text) {
    letters_ += text;
    ends_.push_back(letters_.size());
  }
  // Past the end, with empty ones between.
  void set(std::size_t index, std::string_view text) {
    ends_.resize(index, letters_.size());
    push_back(text);
  }
  [[nodiscard]] bool empty() const { return letters_.empty(); }
  // Empty past the end.
  [[nodiscard]] std::string_view at(std::size_t index) const {
    if (index >= ends_.size()) return {};
    const std::size_t begin = index == 0 ? 0 : ends_[index - 1];
    return std::string_view(letters_).substr(begin, ends_[index] - begin);
  }

 private:
  std::string letters_;
  std::vector<std::size_t> ends_;
};

}  // namespace swarmtsp
