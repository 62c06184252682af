// The choice among the layouts of a table.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <random>

#include "helpers/instances.hpp"
#include "helpers/texts.hpp"

namespace swarmtsp::test {
namespace {

using testing::HasSubstr;

// One symmetric matrix of whole numbers, printed in many ways.
class Printed {
 public:
  explicit Printed(unsigned seed)
      : size_(6 + static_cast<int>(seed % 7)), rows_(size_, std::vector<double>(size_)) {
    std::mt19937 random(seed);
    for (int from = 0; from < size_; ++from) {
      for (int to = 0; to < from; ++to)
        rows_[from][to] = rows_[to][from] = static_cast<double>(30 + random() % 300);
    }
  }

  [[nodiscard]] std::vector<double> distances() const {
    return all_distances(Instance::from_matrix(rows_));
  }

  [[nodiscard]] std::vector<std::string> texts() const {
    const auto all = [](int /*from*/, int /*to*/) { return true; };
    const std::string count = fmt::format("{}\n", size_);
    std::string numbers;
    std::string names = "     ";
    for (int city = 0; city + 1 < size_; ++city) {
      numbers += fmt::format("{:4}", city + 1);
      names += fmt::format("{}{}", city % 2 == 0 ? "   " : " ", name(city));
    }
    const auto numbered = [](int first) {
      return [=](int city) { return fmt::format("{:<3}", city + first); };
    };
    const auto bare = [](int /*city*/) { return std::string(); };
    return {count + rows(all, bare),
            fmt::format("{0} {0}\n", size_) + rows(all, bare),
            rows(all, numbered(1)),
            fmt::format("0{}{:4}\n", numbers, size_) + rows(all, numbered(1)),
            rows(std::less<>(), numbered(0)),
            rows(std::greater_equal<>(), numbered(1)),
            numbers + '\n' + rows(std::greater<>(), numbered(1), 1),
            names + '\n' + rows(std::greater<>(), name, 1),
            count + wrapped(rows(all, bare), 5),
            wrapped(rows(all, bare), 1000),
            count + wrapped(rows(std::greater_equal<>(), bare), 4),
            count + wrapped(rows(std::less_equal<>(), bare), 4),
            "[[" + replaced(std::string(trimmed(rows(all, bare))), "\n", "]\n [") + "]]",
            fmt::format("{} ", size_) + wrapped(rows(all, bare), 1000),
            "d = [" + replaced(rows(all, bare), "\n", ";\n") + "];",
            edges("", 0),
            edges(fmt::format("{} {}\n", size_, size_ * (size_ - 1) / 2), 0),
            edges("source target weight\n", 1)};
  }

 private:
  static std::string name(int city) { return std::string("Town") + static_cast<char>('a' + city); }

  template <class Listed, class Label>
  [[nodiscard]] std::string rows(Listed listed, Label label, int first = 0) const {
    std::string text;
    for (int from = first; from < size_; ++from) {
      text += label(from);
      for (int to = 0; to < size_; ++to)
        text += listed(from, to) ? fmt::format("{:4}", rows_[from][to]) : "";
      text += '\n';
    }
    return text;
  }

  static std::string wrapped(const std::string& rows, int each) {
    std::string text;
    int count = 0;
    for (RowReader row(rows, any_blanks); row.next();) {
      for (const std::string_view cell : row.cells())
        text.append(cell) += ++count % each == 0 ? '\n' : ' ';
    }
    return text;
  }

  [[nodiscard]] std::string edges(std::string text, int first) const {
    for (int from = size_ - 1; from >= 0; --from) {
      for (int to = 0; to < from; ++to)
        text += fmt::format("{} {} {}\n", from + first, to + first, rows_[from][to]);
    }
    return text;
  }

  int size_;
  std::vector<std::vector<double>> rows_;
};

TEST(Layouts, EachWayOfPrintingAMatrixGivesIt) {
  for (unsigned seed = 0; seed < 28; ++seed) {
    const Printed printed(seed);
    for (const std::string& text : printed.texts()) {
      SCOPED_TRACE(text);
      ASSERT_EQ(all_distances(expect_readable(text)), printed.distances());
    }
  }
}

TEST(Layouts, DistancesThatCountUpAreNoLabels) {
  for (const std::string text :
       {"0 1 2 3 4 5\n1 0 1 2 3 4\n2 1 0 1 2 3\n3 2 1 0 1 2\n4 3 2 1 0 1\n5 4 3 2 1 0\n",
        "1\n2 1\n3 2 1\n4 3 2 1\n5 4 3 2 1\n",
        "0 1 2 3 4 5\n0 1 2 3 4\n0 1 2 3\n0 1 2\n0 1\n0\n"}) {
    EXPECT_EQ(solve(instance_in(text)).length, 10) << text;
  }
  EXPECT_EQ(instance_in("0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0\n").cities(), 4);
}

TEST(Layouts, PointsMayBePaddedWrappedOrInOneCell) {
  const auto expected =
      all_distances(Instance::from_points({{365, 397}, {801, 800}, {921, 969}, {290, 767}}));
  for (const std::string text :
       {"1  365 397\n2  801 800\n3  921 969\n4  290 767\n",
        "1\t365 397\n2\t801 800\n3\t921 969\n4\t290 767\n",
        "365   397\n801\t800\n921\t969\n290\t767\n", "365 397 801 800 921 969 290 767",
        "365 397 801 800 921 969 290 767 output 1 2 3 4 1\n",
        "4\n365 397 801\n800 921 969\n290 767\n",
        "(365, 397)\n(801, 800)\n(921, 969)\n(290, 767)\n",
        "holes = [(365, 397), (801, 800),\n (921, 969), (290, 767),]",
        "tensor([[365., 397.],\n [801., 800.],\n [921., 969.],\n [290., 767.]], "
        "dtype=torch.float64)",
        "WKT\nPOINT (365 397)\nPOINT(801 800)\npoint (921 969)\nPOINT (290 767)\n",
        "name;yx\nA;397, 365\nB;800, 801\nC;969, 921\nD;767, 290\n"}) {
    SCOPED_TRACE(text);
    EXPECT_EQ(all_distances(expect_readable(text)), expected);
  }
  const auto places = all_distances(Instance::from_places({{48.5, 11.25}, {-33.75, 151.5}}));
  for (const std::string text :
       {"name,LatLng\nOld Mill,\"48.5, 11.25\"\nYard,\"-33.75,151.5\"\n",
        "name\tlon/lat\nOld Mill\t(11.25, 48.5)\nYard\t(151.5, -33.75)\n",
        "geometry,name\nPOINT (11.25 48.5),Old Mill\nPOINT Z (151.5 -33.75 3),Yard\n"}) {
    SCOPED_TRACE(text);
    const Instance instance = expect_readable(text);
    EXPECT_EQ(all_distances(instance), places);
    EXPECT_EQ(instance.city_name(0), "Old Mill");
  }
}

TEST(Layouts, NothingIsDroppedOrMergedInSilence) {
  const std::string tsplib =
      "DIMENSION: 1\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\nEOF\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"26 1\n4,20\n30,2\n7,87\n8,1\n", "given:1: this row looks like those below"},
      {"Depot 26 1\nA,4,20\nB,30,2\nC,7,87\n", "given:1: this row looks like those below"},
      {"5\n0\n3 0\n4 5 0\n6 7 8 0\n", "the count is 5, and the matrix below has 4"},
      {"4 6\n0 1 5\n1 2 6\n2 3 7\n3 0 8\n", "does not count the 4 places and 4 edges"},
      {"from,to,km\nA,B,1\nB,C,\n", "given:3: 'km' is empty"},
      {"1 2 3 4 5 6 output 1 2 3 1\n6 5 4 3 2 1 output 1 2 3 1\n", "given:2: a second instance"},
      {"[[[1,2],[3,4]],[[5,6],[7,8]]]", "several instances"},
      {"[[0 1 ... 5]\n [1 0 ... 6]]", "entries left out"},
      {"[[0,0],[3,4],[5,6]", "cut short"},
      {R"({"depot":{"x":0,"y":0},"customers":[{"x":1,"y":2},{"x":3,"y":4}]})",
       "'depot', 'customers'. Choose one with --sheet"},
      {"1 1\n2 4\n3 9\n4 6\n5 5\n\n6 1\n7 3\n8 2\n9 9\n1 7\n",
       "given:7: another block of 5 points"},
      {"instance,x,y\na,1,2\na,3,4\nb,5,6\n", "given:4: 'instance' changes here"},
      {"137,582;867,821;782,64;261,120;507,779;460,483", "no header names x and y"},
      {tsplib + tsplib, "a second instance"}};
  for (const auto& given : cases)
    EXPECT_THAT(error_of([&] { instance_in(given.first); }), HasSubstr(given.second))
        << given.first;
}

TEST(EdgeList, APairHoldsBothWaysUnlessDirectedAndOthersAreNoRoad) {
  const std::string list =
      "Origin;Destination;km;minutes\nMill;Yard;1,5;4\nYard;Mill;2;5\nYard;Dock;3;6\nDock;Dock;;\n";
  EXPECT_THAT(all_distances(instance_in(list, {.undirected = true})),
              testing::ElementsAre(0, 4, HUGE_VAL, 5, 0, 6, HUGE_VAL, 6, 0));
  EXPECT_THAT(all_distances(instance_in(list, {.directed = true, .metric = "distance"})),
              testing::ElementsAre(0, 1.5, HUGE_VAL, 2, 0, 3, HUGE_VAL, HUGE_VAL, 0));
  EXPECT_EQ(instance_in(list, {.missing = 5, .undirected = true}).distance(1, 0), HUGE_VAL);
  EXPECT_EQ(instance_in("Old Mill,Yard,3\nYard,Dock,4\n").city_name(0), "Old Mill");
  EXPECT_EQ(instance_in("Mill,Yard,3\n\nYard,Dock,4\n\nDock,Pier,5\n").cities(), 4);
  const Instance repeated = instance_in("from,to,cost\nA,B,7\nA,B,3\n");
  EXPECT_EQ(repeated.distance(1, 0), 3);
  EXPECT_THAT(repeated.warnings(), testing::ElementsAre(HasSubstr("The least is taken")));
  EXPECT_THAT(error_of([] { solve(instance_in("4 3\n0 1 5\n1 3 6\n3 0 7\n")); }),
              HasSubstr("city 3 (2) cannot be reached"));
}

TEST(Marks, ZerosBetweenRepeatedPlacesAreCostsAndOtherMarksAreAsGiven) {
  EXPECT_EQ(solve(instance_in("0 0 0 4\n0 0 0 4\n0 0 0 4\n4 4 4 0\n")).length, 8);
  EXPECT_EQ(solve(instance_in("0,1,2\n0,0,3\n0,0,0\n", {.missing = 0})).length, 6);
  EXPECT_EQ(instance_in(",A,B,C\nA,0,1,\nB,1,0,2\nC,NA,2,0\n", {.missing = NAN}).distance(0, 2),
            HUGE_VAL);
}

TEST(Tsplib, HarmlessKeywordsAndNamesAreRead) {
  const std::string head =
      "DIMENSION: 2\nBEST_KNOWN: 10\nVEHICLES: 1\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n";
  for (const std::string nodes :
       {"1 0 0 Old Mill\n2 3 4 Yard 7\n", "1 \"Old Mill\" 0 0\n2 Yard 3 4\nEOF\n",
        "Old Mill 0 0\nYard 3 4\nEOF"}) {
    const Instance instance = instance_in(head + nodes);
    EXPECT_EQ(instance.distance(0, 1), 5);
    EXPECT_EQ(instance.city_name(0), "Old Mill");
    EXPECT_THAT(reading_of(instance), HasSubstr("BEST_KNOWN, VEHICLES"));
  }
  EXPECT_THAT(error_of([&] { instance_in("SALESMEN: 3\n" + head); }),
              HasSubstr("'SALESMEN' is not a keyword"));
}

TEST(TourList, MayCountFromZeroComeHomeAndBeginWithItsLength) {
  const Instance instance = four_cities();
  for (const std::string text :
       {"4 2 1 3", "3 1 0 2", "4 2 1 3 4", "3 1 0 2 3", "4\n3 1 0 2\n", "4\n3 1 0 2 3",
        "[3, 1, 0, 2]", "TYPE: TOUR\nTOUR_SECTION\n3\n1\n0\n2\n-1\n"}) {
    TextStream stream("given", text, "");
    EXPECT_EQ(read_tour(stream, instance), Tour({3, 1, 0, 2})) << text;
  }
  for (const std::string text : {"0 1 2 4", "1 2 3 4 2", "0 1 2 3 0 0 0 0"}) {
    TextStream stream("given", text, "");
    EXPECT_THROW(read_tour(stream, instance), Error) << text;
  }
}

}  // namespace
}  // namespace swarmtsp::test
