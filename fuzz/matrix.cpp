// Matrices as tables.
#include "checks.hpp"

using namespace swarmtsp;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  fuzz::checked_instance(fuzz::text_of(bytes, size), {.format = "matrix"});
  return 0;
}
