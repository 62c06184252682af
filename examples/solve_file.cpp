// Solves a TSPLIB file and writes the tour: solve_file FILE TOUR
#include <cmath>
#include <iostream>
#include <swarmtsp/swarmtsp.hpp>

int main(int argc, char** argv) try {
  if (argc != 3) throw swarmtsp::OptionError("usage: solve_file FILE TOUR");
  const auto instance = swarmtsp::read_instance(argv[1]);
  const auto result =
      swarmtsp::solve(instance, {.algorithm = "mmas", .seed = 7, .iterations = 500});
  swarmtsp::write_tour(argv[2], instance, result.tour);
  std::cout << std::llround(result.length) << " on " << result.backend << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
