// What a published time, or the report of a fault, must say of the program and the machine.
#pragma once

#include "io/json.hpp"

namespace swarmtsp {

// An object of texts: version, cuda, compiler, system and driver.
Json machine_json();

}  // namespace swarmtsp
