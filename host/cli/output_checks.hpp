// What each command checks of its outputs before its work, so that no result is lost to a typing
// error and no file to a result.
#pragma once

#include "cli/command.hpp"
#include "io/write/overwriting.hpp"

namespace swarmtsp::cli {

struct Output {
  std::string file;
  OutputKind kind;
};

Flag force_flag();
Overwrite overwrite_flag(const Arguments& arguments);

// Throws what `check_output` does, and an OptionError if two are one file or a picture's name is
// not that of an SVG.
void check_outputs(const std::vector<Output>& outputs, const std::vector<std::string>& inputs,
                   Overwrite overwrite);

}  // namespace swarmtsp::cli
