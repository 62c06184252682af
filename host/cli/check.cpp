#include "cli/instance_flags.hpp"
#include "cli/warnings.hpp"
#include "report/result_report.hpp"

namespace swarmtsp::cli {
namespace {

int run_check(const Arguments& arguments) {
  const Instance instance = InstanceFlags(arguments).read(arguments.operands[0]);
  const bool json = arguments.is_set("json");
  double length = 0;
  try {
    length = instance.length(read_tour(arguments.operands[1], instance));
  } catch (const Error& error) {
    print(json ? with_warnings(invalid_tour_json(instance, error.what()))
               : "not a valid tour of " + instance.name() + "\n");
    throw;
  }
  print(json ? with_warnings(valid_tour_json(instance, length))
             : valid_tour_text(instance, length));
  return 0;
}

}  // namespace

Command check_command() {
  return {"check",
          "Tell whether a tour is valid, and how long it is",
          {"FILE", "TOUR"},
          InstanceFlags::after({{"json", "", "print the answer as one JSON object"}}),
          run_check};
}

}  // namespace swarmtsp::cli
