#pragma once

#include <string>

#include "swarmtsp/instance.hpp"

namespace swarmtsp {

// The TSPLIB file of an instance from `generate_instance`.
std::string generated_instance_text(const Instance& instance);

}  // namespace swarmtsp
