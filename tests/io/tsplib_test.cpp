// Reading and writing TSPLIB, on files of our own.
#include <gmock/gmock.h>

#include "helpers/instances.hpp"

namespace swarmtsp::test {
namespace {

using testing::HasSubstr;

std::string nodes(const std::string& type, int cities, const std::string& lines) {
  return "TYPE: TSP\nDIMENSION: " + std::to_string(cities) + "\nEDGE_WEIGHT_TYPE: " + type +
         "\nNODE_COORD_SECTION\n" + lines;
}

std::string weights(const std::string& format, const std::string& numbers) {
  return "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + format +
         "\nEDGE_WEIGHT_SECTION\n" + numbers;
}

const std::string rectangle = nodes("EUC_2D", 4, "1 0 0\n2 3 0\n3 3 4\n4 0 4\nEOF\n");

TEST(Tsplib, EachWeightTypeRoundsAsSpecified) {
  const auto distance = [](const std::string& type, const std::string& lines) {
    return instance_from_text(nodes(type, 2, lines)).distance(0, 1);
  };
  EXPECT_EQ(distance("EUC_2D", "1 0 0\n2 2.5 0"), 3);
  EXPECT_EQ(distance("EUC_2D", "1 0 0\n2 1 1"), 1);
  EXPECT_EQ(distance("EUC_3D", "1 0 0 0\n2 2 3 6"), 7);
  EXPECT_EQ(distance("CEIL_2D", "1 0 0\n2 1 1"), 2);
  EXPECT_EQ(distance("CEIL_2D", "1 0 0\n2 3 4"), 5);
  EXPECT_EQ(distance("ATT", "1 0 0\n2 30 10"), 10);
  EXPECT_EQ(distance("ATT", "1 0 0\n2 30 11"), 11);
  EXPECT_EQ(distance("GEO", "1 0.30 0\n2 -0.30 0"), 112);  // one degree is 111.3 km
  EXPECT_EQ(distance("GEO", "1 0 0\n2 0 180"), 20039);
  EXPECT_EQ(distance("MAN_2D", "1 0 0\n2 1.4 -1.4"), 3);
  EXPECT_EQ(distance("MAN_3D", "1 0 0 0\n2 1 2 4"), 7);
  EXPECT_EQ(distance("MAX_2D", "1 0 0\n2 -2.5 2"), 3);
  EXPECT_EQ(distance("MAX_3D", "1 0 0 0\n2 1 2 4"), 4);
  EXPECT_EQ(distance("XRAY1", "1 359 0 0\n2 2 1 1"), 300);
  EXPECT_EQ(distance("XRAY2", "1 359 0 0\n2 2 1 1"), 240);
  EXPECT_EQ(distance("XRAY2", "1 0 0 0\n2 0 3 1"), 200);
  EXPECT_EQ(distance("XRAY2", "1 0 0 0\n2 0 1 2.3"), 200);
}

TEST(Tsplib, FixedEdgesGoByTheNodesOwnNumbers) {
  const Instance instance = instance_from_text(
      nodes("EUC_2D", 4, "30 0 0\n0 3 0\n7 3 4\n9 0 4\nFIXED_EDGES_SECTION\n7 30\n-1\n"));
  EXPECT_THAT(instance.route().fixed, testing::ElementsAre(std::pair{2, 0}));
  EXPECT_EQ(solve(instance).length, 16);
  EXPECT_EQ(solve(instance_from_text(weights("UPPER_ROW", "inf 1 2 3 4 0"))).length, 10);
}

TEST(Tsplib, EveryMatrixFormatGivesTheSameInstance) {
  const std::vector<std::pair<std::string, std::string>> formats = {
      {"FULL_MATRIX", "9 12 13 14 12 9 23 24\n13 23 9 34 14 24 34 9"},
      {"UPPER_ROW", "12 13 14 23 24 34"},
      {"LOWER_COL", "12 13 14 23 24 34"},
      {"LOWER_ROW", "12 13 23 14 24 34"},
      {"UPPER_COL", "12\n13\n23\n14\n24\n34"},
      {"UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0"},
      {"LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0"},
      {"LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0"},
      {"UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0"}};
  for (const auto& [format, numbers] : formats) {
    const Instance instance = instance_from_text(weights(format, numbers));
    EXPECT_TRUE(instance.symmetric());
    for (int from = 0; from < 4; ++from) {
      for (int to = from + 1; to < 4; ++to)
        EXPECT_EQ(instance.distance(to, from), 10 * from + to + 11) << format;
    }
  }
}

TEST(Tsplib, ExactDistancesUseTheCoordinatesThereAre) {
  const ReadOptions exact{Distance::exact};
  EXPECT_EQ(instance_from_text(nodes("GEO", 2, "1 0 0\n2 0.3 0.4"), exact).distance(0, 1), 0.5);
  const std::string matrix = weights("UPPER_ROW", "1 1 1 1 1 1\n");
  const std::string drawn = matrix + "DISPLAY_DATA_SECTION\n1 0 0\n2 0 2.5\n3 1 1\n4 2 2\n";
  EXPECT_EQ(instance_from_text(drawn).distance(0, 1), 1);
  EXPECT_EQ(instance_from_text(drawn, exact).distance(0, 1), 2.5);
  EXPECT_THAT(error_of([&] { instance_from_text(matrix, exact); }), HasSubstr("need coordinates"));
}

TEST(Tsplib, FilesAreReadAsPeopleSaveThem) {
  const auto with_line_ends = [](const std::string& end) {
    std::string text;
    for (const char letter : rectangle) text += letter == '\n' ? end : std::string(1, letter);
    return text;
  };
  std::string little_endian = "\xFF\xFE";
  std::string big_endian = "\xFE\xFF";
  for (const char letter : with_line_ends("\r\n")) {
    little_endian += {letter, '\0'};
    big_endian += {'\0', letter};
  }
  for (const std::string& text :
       {with_line_ends("\r\n"), with_line_ends("\r"), with_line_ends(" \t\n\n"),
        with_line_ends("\u00A0\n"), "\xEF\xBB\xBF" + rectangle, little_endian, big_endian,
        "COMMENT : EOF\nCOMMENT: DIMENSION: 9\n" + rectangle + "a note after the end",
        std::string(
            "edge_weight_type euc_2d\ntype : tsp (a remark)\ndimension:4\nnode_coord_section :\n"
            "0\t0 0\n10 +3.0 0\n20 0.3e1 4E0\n30 -0 4.")}) {
    EXPECT_EQ(instance_from_text(text).length({0, 1, 2, 3}), 14) << text;
  }
}

TEST(Tsplib, ErrorsNameTheFileTheLineAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "given.tsp: the file is empty"},
      {std::string("\x89PNG\0\0", 6), "given.tsp: this is binary data"},
      {"\x1F\x8B\x08", "given.tsp: the gzip data is cut short"},
      {"TYPE: TSP\n1,2\n", "given.tsp:2: expected a TSPLIB keyword, found '1,2'"},
      {"NAME: a\r\nTYPE: CVRP\r\n", "given.tsp:2: TYPE CVRP is not supported"},
      {"TYPE: TSP\nDIMENSON: 4\n", "given.tsp:2: 'DIMENSON' is not a keyword"},
      {"DIMENSION: 1000000000000\n", "given.tsp:1: DIMENSION must be a whole number from 1 to"},
      {"DIMENSION: 4\nDIMENSION: 5\n", "given.tsp:2: DIMENSION is given twice"},
      {"NODE_COORD_SECTION\n1 0 0\n", "given.tsp:1: DIMENSION must come before"},
      {"DIMENSION: 1\nNODE_COORD_SECTION\n1 0 0\n", "given.tsp: EDGE_WEIGHT_TYPE is missing"},
      {"DIMENSION: 1\nEDGE_WEIGHT_TYPE: ATT\n", "given.tsp: NODE_COORD_SECTION is missing"},
      {nodes("SPECIAL", 1, ""), "given.tsp:3: EDGE_WEIGHT_TYPE SPECIAL is not supported"},
      {nodes("EUC_2D", 15'000'000, "1 0 0\n2 1 1\nEOF"),
       "given.tsp:6: NODE_COORD_SECTION ends after 2 cities"},
      {nodes("EUC_2D", 1, "1 0 0\n2 1 1\n"), "given.tsp:6: NODE_COORD_SECTION has more cities"},
      {nodes("EUC_2D", 2, "1 0 0\n2 1\n"), "given.tsp:6: a coordinate is missing"},
      {nodes("EUC_2D", 2, "1 0 0\n2 1 1 1\n"), "given.tsp:6: this node has not as many"},
      {nodes("EUC_2D", 1, "1 0 0 5\n"), "given.tsp: the nodes have 3 coordinates"},
      {nodes("EUC_2D", 2, "1 0 0\n2 1,5 1\n"), "given.tsp:6: the coordinate '1,5' is not a number"},
      {nodes("EUC_2D", 2, "1 0 0\n2 1 NaN\n"),
       "given.tsp:6: the coordinate 'NaN' is not a finite number"},
      {nodes("EUC_2D", 2, "1 0 0\n1 1 1\n"), "given.tsp:6: node 1 is already on line 5"},
      {nodes("EUC_2D", 1, "1 0 \x1b[2J\n"), "given.tsp:5: the coordinate '?[2J'"},
      {nodes("EUC_2D", 2, "1 0 0\n2 1 1\nFIXED_EDGES_SECTION\n1 3\n-1\n"),
       "given.tsp:8: a fixed edge has node 3, and there is no such node"},
      {weights("UPPER_ROW", "1 2 3\n4 5"), "given.tsp:6: EDGE_WEIGHT_SECTION ends after 5 weights"},
      {weights("UPPER_ROW", "1 2 3 4 5 6\n7"), "given.tsp:6: EDGE_WEIGHT_SECTION has too many"},
      {weights("UPPER_ROW", "1 2 -inf 4 5 6"),
       "given.tsp:5: the weight '-inf' is not a finite number"},
      {weights("FUNCTION", "1"),
       "given.tsp:4: EDGE_WEIGHT_FORMAT FUNCTION is not a matrix format"}};
  for (const auto& given : cases)
    EXPECT_THAT(error_of([&] { instance_from_text(given.first); }), HasSubstr(given.second));
  EXPECT_THAT(error_of([] { read_instance("no/such.tsp"); }),
              HasSubstr("no/such.tsp: cannot read: No such file"));
}

TEST(TourFile, WhatIsWrittenIsReadBack) {
  const Folder folder;
  const Instance instance = make_instance("uniform", 50);
  write_tour(folder.path("a.tour"), instance, random_tour(50, 1));
  write_tour(folder.path("a.tour"), instance, random_tour(50, 2));
  EXPECT_EQ(read_tour(folder.path("a.tour"), instance), random_tour(50, 2));
  EXPECT_THAT(folder.names(), testing::ElementsAre("a.tour"));
}

TEST(TourFile, ShuffledNodesKeepTheirNumbers) {
  const Folder folder;
  const Instance instance = instance_from_text(nodes("EUC_2D", 4, "3 3 4\n1 0 0\n4 0 4\n2 3 0\n"));
  write_tour(folder.path("a.tour"), instance, {1, 3, 0, 2});
  EXPECT_THAT(
      folder.read("a.tour"),
      HasSubstr("Length 14\nTYPE : TOUR\nDIMENSION : 4\nTOUR_SECTION\n1\n2\n3\n4\n-1\nEOF\n"));
  EXPECT_EQ(read_tour(folder.path("a.tour"), instance), (Tour{1, 3, 0, 2}));
}

TEST(TourFile, ErrorsNameTheFault) {
  const Folder folder;
  const Instance instance = instance_from_text(rectangle);
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"TOUR_SECTION\n1 2\n3 2\n-1", "a.tour:3: city 2 is visited twice, first on line 2"},
      {"TOUR_SECTION\n1 2 4\n-1\nEOF", "city 3 is missing"},
      {"TOUR_SECTION\n0 1 2 4\n", "a.tour:2: there is no city 0"},
      {"TOUR_SECTION\n1 2 3.5 4\n", "a.tour:2: the city 3.5 is not a whole number"},
      {"TOUR_SECTION\n1 2 x 3 4\n", "a.tour:2: expected a city"},
      {"TOUR_SECTION\n1 2 3 4 -1\n4 3 2 1 -1", "a.tour:3: a second tour"},
      {"DIMENSION: 5\nTOUR_SECTION\n", "a.tour:1: DIMENSION is 5"},
      {"NAME: a\n", "a.tour: TOUR_SECTION is missing"},
      {rectangle, "a.tour:1: TYPE is TSP"}};
  for (const auto& given : cases) {
    EXPECT_THAT(error_of([&] { read_tour(folder.write("a.tour", given.first), instance); }),
                HasSubstr(given.second));
  }
}

TEST(TourFile, AFailedWriteLeavesTheOldFileAndALinkStaysALink) {
  const Folder folder;
  const Instance instance = instance_from_text(rectangle);
  const std::string old = folder.write("old.tour", "precious");
  EXPECT_THROW(write_tour(old, instance, {0, 1, 1, 2}, Overwrite::anything), Error);
  EXPECT_THROW(write_tour(old, instance, {0, 1, 2, 3}), OptionError);
  EXPECT_EQ(folder.read("old.tour"), "precious");
  std::filesystem::create_symlink(old, folder.path("link.tour"));
  write_tour(folder.path("link.tour"), instance, {0, 1, 2, 3}, Overwrite::anything);
  EXPECT_TRUE(std::filesystem::is_symlink(folder.path("link.tour")));
  EXPECT_THAT(folder.read("old.tour"), HasSubstr("TOUR_SECTION"));
}

}  // namespace
}  // namespace swarmtsp::test
