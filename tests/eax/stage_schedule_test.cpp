// The sizes of the stages.
#include "eax/stage_schedule.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace swarmtsp::test {
namespace {

TEST(StageSchedule, StagesGrowAndFitTheirBudget) {
  for (const int cities : {20, 3000, 20'000, 1'000'000}) {
    for (const double budget : {3.0, 60.0, 5000.0}) {
      eax::StageSchedule schedule(cities, true, 50, {false, budget > 10, budget > 100 ? 2000 : 0});
      double left = budget;
      for (int count = 0; count < 30 && left > budget / 4; ++count) {
        const eax::Stage stage = schedule.next(left);
        EXPECT_EQ(stage.individuals == 1, count == 0);
        EXPECT_LE(stage.cities, cities);
        EXPECT_LE(1.0 * stage.cities * stage.individuals, core::Tuning{}.most_population_nodes);
        EXPECT_TRUE(schedule.work_of(stage) <= left || stage.individuals <= 4)
            << cities << " " << budget;
        left -= schedule.work_of(stage);
      }
    }
  }
}

TEST(StageSchedule, AgentsSizeTheFirstPopulation) {
  const auto first = [](int cities, bool has_coordinates, int agents) {
    const eax::Stage stage = eax::StageSchedule(cities, has_coordinates, agents).first_population();
    return std::pair{stage.cities, stage.individuals};
  };
  EXPECT_EQ(first(5000, true, 50), std::pair(5000, 50));
  EXPECT_EQ(first(5000, true, 9000), std::pair(5000, 9000));
  EXPECT_EQ(first(9000, false, 30), std::pair(9000, 30));
  EXPECT_EQ(first(9000, true, 1), std::pair(204, 2));
  EXPECT_EQ(first(9000, true, 50), std::pair(400, 4));
  EXPECT_EQ(first(9000, true, 450), std::pair(2000, 20));
}

TEST(StageSchedule, OnlyAgainstTheClockDoIdleTeamsOfAGpuGetIndividuals) {
  const auto first = [](int cities, eax::StageSchedule::Options options) {
    const eax::Stage stage = eax::StageSchedule(cities, true, 50, options).first_population();
    return std::pair{stage.cities, stage.individuals};
  };
  EXPECT_EQ(first(800, {false, true, 2000}), std::pair(800, 400));
  EXPECT_EQ(first(50'000, {false, true, 2000}), std::pair(400, 16));
  EXPECT_EQ(first(500'000, {false, true, 2000}), std::pair(400, 4));
  EXPECT_EQ(first(50'000, {false, false, 2000}), std::pair(400, 4));
  EXPECT_EQ(first(50'000, {true, true, 2000}), std::pair(400, 4));
  EXPECT_EQ(first(50'000, {false, true, 0}), std::pair(400, 4));
}

TEST(StageSchedule, OnlyAFirstPopulationThatIsNotRequiredGivesWayToAShortBudget) {
  for (const bool required : {true, false}) {
    eax::StageSchedule schedule(3000, true, 500, {required, false, 0});
    EXPECT_EQ(schedule.next(1).individuals, 1);
    EXPECT_EQ(schedule.next(1).individuals == 500, required);
    EXPECT_LT(schedule.next(1).individuals, 500);
  }
}

}  // namespace
}  // namespace swarmtsp::test
