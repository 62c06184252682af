// Repeated points, merged for the search and restored after it.
#include "eax/merged_duplicates.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <set>

#include "helpers/instances.hpp"
#include "helpers/texts.hpp"

namespace swarmtsp::test {
namespace {

TEST(MergedDuplicates, RepeatedPointsAreSearchedOnceAndAllReturn) {
  const Instance instance = make_instance("small_grid", 3000);
  const Problem whole(instance);
  const Neighbours neighbours(whole, 8);
  const eax::MergedDuplicates merged(whole, eax::find_duplicates(whole, neighbours), 8);
  std::set<std::pair<double, double>> distinct;
  for (const auto& point : InstanceData::of(instance).points) distinct.emplace(point.x, point.y);
  ASSERT_EQ(merged.problem().cities(), std::ssize(distinct));

  for (const Tour& tour : {random_tour(merged.problem().cities(), 1),
                           nearest_neighbour_tour(merged.problem(), merged.neighbours())}) {
    const Tour expanded = merged.expand(tour);
    EXPECT_THAT(expanded, testing::WhenSorted(tour_in_order(3000)));
    EXPECT_LE(whole.cost_of(expanded), merged.problem().cost_of(tour));
  }
}

// Steps of 1.4 round to 1, and two of them to 3. The way back is cheapest through the repeats.
TEST(MergedDuplicates, ARepeatIsVisitedApartWhereRoundingPaysForIt) {
  std::string text = "DIMENSION: 82\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
  for (int city = 0; city < 82; ++city) text += fmt::format("{} {} 0\n", city + 1, city % 41 * 1.4);
  const Problem whole(instance_in(text, {.distance = Distance::tsplib}));
  const Neighbours neighbours(whole, 8);
  const eax::MergedDuplicates merged(whole, eax::find_duplicates(whole, neighbours), 8);
  Tour out_and_back;
  for (City point = 0; point < 41; ++point)
    out_and_back.insert(point % 2 == 0 ? out_and_back.end() : out_and_back.begin(), point);
  EXPECT_EQ(merged.problem().cost_of(out_and_back), 119);
  EXPECT_EQ(whole.cost_of(merged.expand(out_and_back)), 80);
}

}  // namespace
}  // namespace swarmtsp::test
