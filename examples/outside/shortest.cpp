// Prints the length of a short tour: shortest FILE
#include <cstdio>
#include <swarmtsp/swarmtsp.hpp>

int main(int argc, char** argv) try {
  if (argc != 2) throw swarmtsp::OptionError("usage: shortest FILE");
  std::printf("%.15g\n", swarmtsp::solve(swarmtsp::read_instance(argv[1])).length);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
