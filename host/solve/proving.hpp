// What `Options::prove` does to a run: how it shortens the search, and the proof after that.
#pragma once

#include "swarmtsp/solve.hpp"

namespace swarmtsp {

// The default solver spends most of its time on making sure. A run among many is worth less of
// that, and one before a proof less still. What the options set themselves is kept.
Options with_lighter_search(Options options, int cities);

// The options of the search alone, which leave time for a proof if one is asked for. Throws an
// OptionError if the instance is too large for one.
Options options_before_proof(const Instance& instance, Options options);

// Goes on from a search's result if a proof is asked for, in what is left of the time limit.
void prove_if_asked(const Instance& instance, const Options& options, Result& result);

}  // namespace swarmtsp
