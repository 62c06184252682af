// The whole public API. It throws on failure, and never prints or exits.
#pragma once

#include "swarmtsp/algorithms.hpp"
#include "swarmtsp/colony.hpp"
#include "swarmtsp/devices.hpp"
#include "swarmtsp/error.hpp"
#include "swarmtsp/files.hpp"
#include "swarmtsp/instance.hpp"
#include "swarmtsp/solve.hpp"
