// Stops, and after a form feed their costs.
#include "checks.hpp"

using namespace swarmtsp;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const std::string text = fuzz::text_of(bytes, size);
  const std::size_t split = text.find('\f');
  if (split != std::string::npos)
    fuzz::check_stops_and_costs(text.substr(0, split), text.substr(split + 1),
                                {.revisit = size % 2 == 0});
  return 0;
}
