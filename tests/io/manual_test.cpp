// The examples of docs/formats.md and docs/outputs.md.
#include <gmock/gmock.h>

#include "helpers/instances.hpp"
#include "helpers/texts.hpp"
#include "io/write/writers.hpp"

namespace swarmtsp::test {
namespace {

std::vector<std::string> examples_in(const std::string& name) {
  std::istringstream page(read_text(SWARMTSP_SOURCE_DIR "/docs/" + name));
  std::vector<std::string> examples;
  bool in_example = false;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("```")) {
      in_example = line != "```";  // a command has no language
      if (in_example) examples.emplace_back();
    } else if (in_example) {
      examples.back() += line + '\n';
    }
  }
  return examples;
}

TEST(FormatsPage, EachInstanceHasItsLength) {
  std::vector<double> lengths;
  for (const std::string& example : examples_in("formats.md"))
    lengths.push_back(solve(instance_in(example)).length);
  const double drilling = 12.5 + 7.25 + std::hypot(12.5, 7.25);
  EXPECT_THAT(lengths, testing::Pointwise(testing::DoubleNear(0.1),
                                          {4153.0, drilling, 25.5, 12.0, 25.0, 4153.0, 12.0}));
}

TEST(FormatsPage, EachTourIsWhatIsWritten) {
  const Folder folder;
  const Instance trip = read_instance(folder.write("trip.csv", examples_in("formats.md").at(0)))
                            .with_route({.open = true, .start = 0});
  std::vector<std::string> written;
  for (const TourFormat format : {TourFormat::csv, TourFormat::json, TourFormat::geojson,
                                  TourFormat::gpx, TourFormat::tsplib})
    written.push_back(tour_text(format, trip, solve(trip).tour));
  EXPECT_EQ(examples_in("outputs.md"), written);
}

}  // namespace
}  // namespace swarmtsp::test
