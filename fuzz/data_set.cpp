// Files of many instances. Each entry has an instance that can be measured, or a fault that names
// its place.
#include "io/sets/data_set.hpp"

#include <sys/mman.h>

#include <cmath>
#include <fstream>

#include "checks.hpp"

using namespace swarmtsp;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const std::string file = "/proc/self/fd/" + std::to_string(memfd_create("data_set", 0));
  std::ofstream(file) << fuzz::text_of(bytes, size);
  DataSet set({file}, {});
  while (const std::optional<SetEntry> entry = set.next()) {
    fuzz::require(entry->place.starts_with(file), "an entry has no place");
    fuzz::require(entry->instance ? entry->fault.empty() : entry->fault.starts_with(entry->place),
                  "a fault does not name its place");
    if (!entry->instance) continue;
    fuzz::require(!std::isnan(entry->instance->distance(0, entry->instance->cities() - 1)),
                  "a distance is no number");
  }
  return 0;
}
