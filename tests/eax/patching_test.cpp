// Joining the subtours that subproblems leave.
#include "eax/patching.hpp"

#include "helpers/instances.hpp"

namespace swarmtsp::test {
namespace {

TEST(Patching, SubtoursAreJoinedWhereThatCostsLeast) {
  // Two squares of side 10, 2 apart. A small problem numbers its cities by x, then y.
  const Problem problem(
      instance_from_text("DIMENSION: 8\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
                         "1 0 0\n2 0 10\n3 10 0\n4 10 10\n5 12 0\n6 12 10\n7 22 0\n8 22 10\n"));
  ThreadPool pool(1);
  eax::Links links = {{1, 2}, {0, 3}, {0, 3}, {1, 2}, {5, 6}, {4, 7}, {4, 7}, {5, 6}};
  eax::patch_subtours({problem, Neighbours(problem, 8), {}, pool}, links, pool);
  EXPECT_EQ(eax::order_of(links).size(), 8U);
  EXPECT_EQ(problem.cost_of(eax::order_of(links)), 64);
}

}  // namespace
}  // namespace swarmtsp::test
