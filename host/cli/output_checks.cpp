#include "cli/output_checks.hpp"

#include "io/headings.hpp"
#include "io/write/output_file.hpp"

namespace swarmtsp::cli {

Flag force_flag() {
  return {"force", "", "let an output replace a file that swarmtsp did not write"};
}

Overwrite overwrite_flag(const Arguments& arguments) {
  return arguments.is_set("force") ? Overwrite::anything : Overwrite::own_result;
}

void check_outputs(const std::vector<Output>& outputs, const std::vector<std::string>& inputs,
                   Overwrite overwrite) {
  for (const Output& output : outputs) {
    const std::filesystem::path file = output.file;
    check_output(file, output.kind, overwrite, inputs);
    for (const Output& other : outputs) {
      if (&other < &output && !is_stream(file) && is_same_file(file, other.file))
        throw OptionError("two outputs would overwrite each other in " + output.file);
    }
    if (output.kind == OutputKind::picture && file.has_extension() &&
        in_lower_case(file.extension().string()) != ".svg")
      throw OptionError("a picture is written as SVG: name the file x.svg, not " + output.file);
  }
}

}  // namespace swarmtsp::cli
