// Tours, in every format.
#include "checks.hpp"

using namespace swarmtsp;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const Instance instance = Instance::from_points({{0, 0}, {3, 0}, {3, 4}, {0, 4}});
  fuzz::checked_tour(fuzz::text_of(bytes, size), instance);
  return 0;
}
