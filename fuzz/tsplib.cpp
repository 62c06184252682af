// TSPLIB instances, with rounded and with exact distances.
#include "checks.hpp"

using namespace swarmtsp;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  for (const Distance distance : {Distance::tsplib, Distance::exact})
    fuzz::checked_instance(fuzz::text_of(bytes, size), {.distance = distance, .format = "tsplib"});
  return 0;
}
