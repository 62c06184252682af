// The method `auto`: the ant system that did best in bench/tune.py, with Or-opt.
#include "methods/registry.hpp"

namespace swarmtsp {

Options automatic_choice(Options options, int /*cities*/) {
  if (!options.preset.empty() || !options.parameters.empty()) {
    throw OptionError("auto takes no preset or parameter: name an algorithm too, such as mmas");
  }
  options.algorithm = "mmas";
  if (options.local_search.empty()) options.local_search = "oropt";
  return options;
}

}  // namespace swarmtsp
