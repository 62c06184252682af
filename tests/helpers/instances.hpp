// Small seeded instances of every kind, and files to read them from.
#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <string>
#include <vector>

#include "swarmtsp/swarmtsp.hpp"

namespace swarmtsp::test {

// Names for `make_instance`: each metric, and the shapes that break careless code.
const std::vector<std::string>& instance_kinds();
Instance make_instance(const std::string& kind, int cities, unsigned seed = 1);

// Points along the streets around so many square blocks each way. Its many tours of nearly one
// length make it hard to prove, the more so the longer a block's side.
Instance street_grid(int blocks, int side);

// The nineteen of the papers.
std::vector<std::string> method_names();

// This local search, or the method's own if that is more.
std::string at_least_own_search(const std::string& method, const std::string& local_search);

// Its three tours have the lengths 10, 20 and 22. Each edge is in two of them.
Instance four_cities(double one_way_extra = 0);
inline const Tour tour_10 = {0, 1, 2, 3};  // edges 01 12 23 03; also the nearest-neighbour tour
inline const Tour tour_20 = {0, 1, 3, 2};  // edges 01 13 23 02
inline const Tour tour_22 = {0, 2, 1, 3};  // edges 02 12 13 03

Tour tour_in_order(int cities);
Tour random_tour(int cities, unsigned seed);

// A folder that is removed with its owner.
class Folder {
 public:
  Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  [[nodiscard]] std::string path(const std::string& name) const { return (root_ / name).string(); }
  // Returns the file's path.
  [[nodiscard]] std::string write(const std::string& name, const std::string& bytes) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  [[nodiscard]] std::vector<std::string> names() const;

 private:
  std::filesystem::path root_;
};

std::string read_text(const std::filesystem::path& file);

Instance instance_from_text(const std::string& text, const ReadOptions& options = {});

// The message of the exception that `action` throws.
template <class Exception = Error, class Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const Exception& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

// The card kit has its own copies of the files that the CUDA tests read.
inline std::filesystem::path kit_or(const char* folder) {
  const char* kit = std::getenv("SWARMTSP_KIT");
  return kit != nullptr ? kit : folder;
}

inline std::filesystem::path library_path(const std::string& name) {
  return kit_or(SWARMTSP_SHARED_DIR) / "instances" / name;
}

}  // namespace swarmtsp::test

#define SKIP_WITHOUT_LIBRARY()                                                \
  if (!std::filesystem::exists(swarmtsp::test::library_path("optima.csv"))) { \
    GTEST_SKIP() << "TSPLIB is not in " << swarmtsp::test::library_path("");  \
  }
