// For each reader that its seeds are enough to reach, since the content tells the format.
#include "checks.hpp"

using namespace swarmtsp;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const std::string text = fuzz::text_of(bytes, size);
  fuzz::checked_instance(text, {});
  fuzz::checked_instance(
      text, {.directed = size % 2 == 0, .missing = 0, .metric = "distance", .revisit = true});
  return 0;
}
