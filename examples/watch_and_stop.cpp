// Solves points from memory, watches the search, and stops it from the callback.
#include <cmath>
#include <iostream>
#include <swarmtsp/swarmtsp.hpp>

int main() {
  std::vector<swarmtsp::Point> circle(200);
  double angle = 0;
  for (swarmtsp::Point& point : circle) point = {std::cos(++angle), std::sin(angle)};

  std::stop_source stopper;
  const auto watch = [&](const swarmtsp::Progress& progress) {
    std::cout << "iteration " << progress.iterations << ": " << progress.length << '\n';
    if (progress.length < 6.3) stopper.request_stop();
  };
  const auto result =
      swarmtsp::solve(swarmtsp::Instance::from_points(circle),
                      {.time_limit = 60, .on_progress = watch, .stop = stopper.get_token()});
  std::cout << "stopped by " << result.stopped_by << " at length " << result.length << '\n';
}
