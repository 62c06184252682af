// Journals of studies. One is refused and left as it is, or it keeps what it had and takes a run.
#include "study/journal.hpp"

#include <sys/mman.h>

#include <sstream>

#include "checks.hpp"
#include "support/fingerprint.hpp"
#include "swarmtsp/error.hpp"

using namespace swarmtsp;

// The fuzzers are built without the solver.
std::string_view swarmtsp::solver_fingerprint() { return "fuzz"; }

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  static const std::string file = "/proc/self/fd/" + std::to_string(memfd_create("journal", 0));
  const std::string text = fuzz::text_of(bytes, size);
  std::ofstream(file) << text;
  bool refused = false;
  try {
    Outcome outcome;
    outcome.trace.emplace_back();
    Journal(file).add("new", outcome);
  } catch (const Error&) {
    refused = true;
  }
  std::ostringstream after;
  after << std::ifstream(file).rdbuf();
  fuzz::require(refused ? after.str() == text : after.str().starts_with(text), "it was changed");
  fuzz::require(refused || Journal(file).find("new") != nullptr, "the new run is lost");
  return 0;
}
