#include "cli/warnings.hpp"

#include <mutex>
#include <vector>

#include "cli/command.hpp"
#include "io/json.hpp"

namespace swarmtsp::cli {
namespace {

std::mutex warnings_mutex;
std::vector<std::string> warnings_so_far;

}  // namespace

void warn(const std::string& message) {
  const std::scoped_lock lock(warnings_mutex);
  warnings_so_far.push_back(message);
  complain("warning: " + message);
}

// As text, since the object may hold a million cities.
std::string with_warnings(std::string json) {
  const std::scoped_lock lock(warnings_mutex);
  return json.insert(json.rfind('}'), ",\"warnings\":" + json_text(warnings_so_far));
}

}  // namespace swarmtsp::cli
