// Matrices as tables.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <random>

#include "helpers/instances.hpp"
#include "helpers/texts.hpp"

namespace swarmtsp::test {
namespace {

using testing::HasSubstr;

TEST(MatrixTable, EachShapeGivesTheSameInstance) {
  const auto expected = all_distances(Instance::from_matrix(
      {{0, 12, 13, 14}, {12, 0, 0.5, -24}, {13, 0.5, 0, HUGE_VAL}, {14, -24, HUGE_VAL, 0}}));
  for (const std::string text :
       {"0 12 13 14\n12 0 0.5 -24\n13 0.5 0 inf\n14 -24 Infinity 0",
        "4\n9999 12 13 14\n12 9999 0.5 -24\n13 0.5 9999 INF\n14 -24 \u221E 9999",
        "Minutes in week 12\n\n;12;13;14\n12;;0,5;-24\n13;0,5;;inf\n14;-24;inf;\n",
        "x,12,13,14\n12,x,0.5,-24\n13,0.5,x,inf\n14,-24,inf,x\n",
        "0\n12 0\n13 0.5 0\n14 -24 inf 0\n", "12\n13 0.5\n14 -24 inf\n",
        "0 12 13 14\n0 0.5 -24\n0 inf\n0\n", "12 13 14\n0.5 -24\ninf\n",
        ",12,13,14\n,,0.5,-24\n,,,inf\n,,,\n",
        ",0,1,2,3\n0,0,12,13,14\n1,12,0,0.5,-24\n2,13,0.5,0,inf\n3,14,-24,inf,0\n",
        "0,1,2,3\n0,12,13,14\n12,0,0.5,-24\n13,0.5,0,inf\n14,-24,inf,0\n",
        "1,0,12,13,14\n2,12,0,0.5,-24\n3,13,0.5,0,inf\n4,14,-24,inf,0\n",
        "   7 8 5 6\n7 0 12 13 14\n8 12 0 0.5 -24\n5 13 0.5 0 inf\n6 14 -24 inf 0\n"}) {
    SCOPED_TRACE(text);
    EXPECT_EQ(all_distances(instance_in(text)), expected);
  }
  for (const std::string text :
       {"km,W,X,Y,Z\nW,-,12,13,14\nX,12,-,0.5,-24\nY,13,0.5,-,inf\nZ,14,-24,inf,-\n",
        "W,0,12,13,14\nX,12,0,0.5,-24\nY,13,0.5,0,inf\nZ,14,-24,inf,0\n",
        "W X Y Z\nW 0 12 13 14\nX 12 0 0.5 -24\nY 13 0.5 0 inf\nZ 14 -24 inf 0\n",
        "Roads,,\n,,z,note,w,y,x\n,W,14,a,0,13,12\n,X,-24,,12,0.5,0\n,Y,inf,b,13,0,0.5\n,Z,0,,14,"
        "inf,-24\n",
        ",W,X,Y,Z\nW,,,,\nX,12,,,\nY,13,0.5,,\nZ,14,-24,inf,\n",
        ",W,X,Y\nX,12,,\nY,13,0.5,\nZ,14,-24,inf\n",
        ",W,X,Y,Z\nX,12,,,\nY,13,0.5,,\nZ,14,-24,inf,\n", "W\nX,12\nY,13,0.5\nZ,14,-24,inf\n",
        ",W,X,Y,Z\nW,0,12,13,14\nX,,0,0.5,-24\nY,,,0,inf\nZ,,,,0\n",
        ",W,X,Y,Z\nW,-,12,13,14\nX,-,-,0.5,-24\nY,-,-,-,inf\nZ,-,-,-,-\n",
        ",X,Y,Z\nW,12,13,14\nX,,0.5,-24\nY,,,inf\n"}) {
    SCOPED_TRACE(text);
    const Instance instance = instance_in(text);
    EXPECT_EQ(all_distances(instance), expected);
    EXPECT_EQ(instance.city_name(0) + instance.city_name(3), "WZ");
  }
}

TEST(MatrixTable, TheSmallestAreReadToo) {
  EXPECT_EQ(instance_in("0").cities(), 1);
  EXPECT_EQ(instance_in(",A\nA,0\n").cities(), 1);
  EXPECT_EQ(solve(instance_in(",A,B\nA,0,3\nB,4,0\n")).length, 7);
  EXPECT_EQ(solve(instance_in(",A,B\nA,0,\nB,4,0\n")).length, 8);
  EXPECT_EQ(solve(instance_in(",A,B\nA,,\nB,4,\n")).length, 8);
  EXPECT_EQ(solve(instance_in("0 1 9\n9 0 2\n3 9 0\n")).length, 6);
}

TEST(MatrixTable, AnyShapeAndDialectGivesTheMatrixThatWasSaved) {
  for (unsigned seed = 0; seed < 2000; ++seed) {
    std::mt19937 random(seed);
    const auto one_in = [&](unsigned count) { return random() % count == 0; };
    const int cities = one_in(40) ? 150 : 4 + static_cast<int>(random() % 8);
    const int half = static_cast<int>(random() % 3) - 1;  // below the diagonal, both, or above
    const bool top_labels = one_in(2);
    const bool side_labels = one_in(2);
    const std::string delimiter = std::array{",", ";", "\t", " ", ", "}[random() % 5];
    const std::string diagonal = one_in(3) && delimiter != " " ? "" : "0";
    const auto label = [&](int city) {
      return fmt::format("{}{}", delimiter == " " ? "Dock" : "Dock No. ", city);
    };
    const Instance saved =
        make_instance(half == 0 && one_in(2) ? "negative_real" : "uniform", cities, seed);

    std::string text = one_in(3) ? "Driving times\n\n" : "";
    for (int to = 0; to < cities && top_labels; ++to)
      text += (to > 0 || side_labels ? delimiter : "") + label(to) + (to + 1 == cities ? "\n" : "");
    for (int from = 0; from < cities; ++from) {
      std::vector<std::string> cells(side_labels ? 1 : 0, label(from));
      for (int to = 0; to < cities; ++to) {
        const std::string number = replaced(fmt::format("{}", saved.distance(from, to)), ".",
                                            delimiter == ";" ? "," : ".");
        cells.push_back(from == to ? diagonal : (to - from) * half < 0 ? "" : number);
      }
      text += fmt::format("{}\n", fmt::join(cells, delimiter));
    }
    SCOPED_TRACE(text.substr(0, 500));
    const Instance instance = expect_readable(text);
    ASSERT_EQ(all_distances(instance), all_distances(saved));
    ASSERT_EQ(instance.city_name(cities - 1), top_labels || side_labels ? label(cities - 1) : "");
  }
}

TEST(MatrixTable, AHalfOfZerosIsPaddingUnlessTheyAreSaidToBeCosts) {
  const std::string padded = "0,1,2\n0,0,3\n0,0,0\n";
  EXPECT_EQ(instance_in(padded).distance(2, 1), 3);
  EXPECT_THAT(reading_of(instance_in(padded)), HasSubstr("one half is all zeros"));
  EXPECT_EQ(instance_in(padded, {.missing = HUGE_VAL}).distance(2, 1), 0);
}

TEST(MatrixTable, ErrorsNameTheCell) {
  const std::string square = ",A,B,C,D\nA,0,1,2,3\nB,4,0,5,6\nC,7,8,0,9\nD,1,2,3,0\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {replaced(square, "5", ""), "given:3: 'C' is empty. To forbid an edge, write inf"},
      {replaced(square, "5", "NaN"), "given:3: 'C' has 'NaN', which is not a number"},
      {replaced(square, "5", "-inf"), "given:3: 'C' has '-inf'"},
      {replaced(square, "5,", ""),
       "given:3: the matrix is not square: it has 4 rows, and row 2 has 3 entries"},
      {replaced(square, "D,1,2,3,0\n", ""), "not square: 'D' has a column and no row"},
      {replaced(square, ",A,B,C", ",B,A,E"),
       "the labels of the columns are not those of the rows"}};
  for (const auto& given : cases)
    EXPECT_THAT(error_of([&] { instance_in(given.first); }), HasSubstr(given.second));
}

}  // namespace
}  // namespace swarmtsp::test
