#include "cli/output_checks.hpp"
#include "io/write/output_file.hpp"
#include "io/write/writers.hpp"

namespace swarmtsp::cli {
namespace {

int run_generate(const Arguments& arguments) {
  const std::optional<int> cities = arguments.number<int>("cities");
  if (!cities) throw OptionError("generate needs --cities N");
  const std::string kind = arguments.text("kind").value_or("uniform");
  if (kind != "uniform" && kind != "clustered")
    throw OptionError("unknown kind '" + kind + "': choose uniform or clustered");
  const std::optional<std::string> output = arguments.text("output");
  if (output) check_output(*output, OutputKind::instance, overwrite_flag(arguments));
  const std::string text = generated_instance_text(
      generate_instance(*cities, kind == "uniform" ? Layout::uniform : Layout::clustered,
                        arguments.number<std::uint64_t>("seed").value_or(1)));
  if (output) {
    write_text(*output, text);
  } else {
    print(text);
  }
  return 0;
}

}  // namespace

Command generate_command() {
  return {"generate",
          "Make a random TSPLIB instance",
          {},
          {{"cities", "N", "how many"},
           {"kind", "KIND", "uniform (default) or clustered", "uniform,clustered"},
           {"seed", "N", "one seed gives one instance (default 1)"},
           {"output", "FILE", "write it here instead of to standard output"},
           force_flag()},
          run_generate};
}

}  // namespace swarmtsp::cli
