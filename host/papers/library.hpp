// The papers' instances, from a folder of the user's.
#pragma once

#include <map>

#include "papers/reproduction.hpp"

namespace swarmtsp::papers {

struct PaperInstance {
  Instance instance;
  Reference reference;  // TSPLIB's optimum stands in where none is known for these distances
};

class Library {
 public:
  explicit Library(std::optional<std::filesystem::path> folder);

  // Null if the instance is missing.
  const PaperInstance* find(const Row& row, int run);

  std::vector<MissingInstance> missing;

 private:
  std::optional<PaperInstance> read(const Row& row);

  std::optional<std::filesystem::path> folder_;
  std::map<std::string, std::optional<PaperInstance>> known_;
};

}  // namespace swarmtsp::papers
