// Tables of points and places, and GeoJSON.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <numbers>
#include <random>

#include "helpers/instances.hpp"
#include "helpers/texts.hpp"

namespace swarmtsp::test {
namespace {

using testing::HasSubstr;

const std::vector<double> triangle =
    all_distances(Instance::from_points({{0.5, 0}, {3.5, -4}, {1200.25, 7}}));
const std::vector<double> three_places =
    all_distances(Instance::from_places({{48.5, 11.25}, {-33.75, 151.5}, {40.125, -74}}));

TEST(PointTable, GreatCirclesAreThoseOfTheHaversineFormula) {
  std::mt19937 random(1);
  const auto within = [&](double reach) {
    return reach * (static_cast<double>(random() % 2001) / 1000 - 1);
  };
  for (const double reach : {1e-3, 1.0, 4.0, 60.0}) {
    for (int trial = 0; trial < 50; ++trial) {
      const Place a{within(30), within(180)};
      const Place b{a.latitude + within(reach), a.longitude + within(2.9 * reach)};
      constexpr double degree = std::numbers::pi / 180;
      const double half = std::pow(std::sin((b.latitude - a.latitude) * degree / 2), 2) +
                          std::cos(a.latitude * degree) * std::cos(b.latitude * degree) *
                              std::pow(std::sin((b.longitude - a.longitude) * degree / 2), 2);
      EXPECT_NEAR(Instance::from_places({a, b}).distance(0, 1),
                  2 * 6371.0088 * std::asin(std::sqrt(half)), 1e-9);
    }
  }
  EXPECT_NEAR(Instance::from_places({{10, 20}, {-10, -160}}).distance(0, 1),
              std::numbers::pi * 6371.0088, 1e-9);
}

TEST(PointTable, EachWayOfWritingPointsGivesTheSameInstance) {
  for (const std::string text : {
           "0.5 0\n3.5 -4\n1200.25 7",
           ",0,1\n7,0.5,0\n3,3.5,-4\n9,1200.25,7\n",
           "0,1\n0.5,0.0\n3.5,-4.0\n1200.25,7.0\n",
           R"({"0":{"0":0.5,"1":3.5,"2":1200.25},"1":{"2":7,"1":-4,"0":0}})",
           "x,y,,\n0.5mm,0,,Ann\n3.5 mm,-4mm,,\n1200.25mm,7mm,,\n,,,ring first\n* not to scale\n",
           "0.5, 0\n3.5, -4\n1200.25, 7\n",
           "0,5 0\n3,5 -4\n1200,25 7\n",
           "3\n  0.5   0\n  3.5  -4\n1200.25 7\nEOF\n",
           "My 3 holes\n\n5e-1\t+0\n3.5\t\u22124\n1200.25\t7.\n\x1A",
           "Old Mill 0.5 0\nThe Long Barn 3.5 -4\nYard 1200.25 7\n",
           "# x y\n0.5 0\n# moved in May\n3.5 -4\n1200.25 7\n",
           "name x y\nOld Mill 0.5 0\n\"Unit 4\" 3.5 -4\nYard 1200.25 7\n",
           "name      x        y\nUnit 4    0.5      0\nUnit 5    3.5      -4\nYard      1200.25  "
           "7\n",
           "name\tx\ty\na\t\t0.5\t0\nb\t\t3.5\t-4\nc\t\t1200.25\t7\n",
           "| Y | X |\n|---|---|\n| 0 | 0.5 |\n| -4 | 3.5 |\n| 7 | 1200.25 |\n",
           "sep=;\nEasting (m);Northing (m);Elevation\n0,5;0;9\n3,5;-4;1\n1.200,25;7;5\n",
           "x;y\n0.5;0\n3.5;-4\n1'200.25;7\n",
           "x,y\n\"0,5\",0\n\"3,5\",-4\n\"1 200,25\",7\n",
           "x,y\n0.5,0\n3.5,-4\n\"1,200.25\",7\n",
           "Designator,Center-X(mm),Center-Y(mm),z "
           "score\nR1,0.5,0,1\n#2,3.5,-4,2\nR3,1200.25,7,3\n",
           "x and y of the yard,,\nPosX,PosY,max x\n0.5,0,1\nPosX,PosY,max "
           "x\n3.5,-4,1\n1200.25,7,1\n\nSource: a survey\n",
           ",,,\n,stop,xcoord,Y_COORD\n,\"Old\" "
           "Mill,0.5,0\n,\"two\nlines\",3.5,-4\n,Total,1200.25,7\n,Total,1204.25,3\n",
       }) {
    SCOPED_TRACE(text);
    EXPECT_EQ(all_distances(instance_in(text)), triangle);
  }
  EXPECT_EQ(instance_in("Z,y,X\n0,0,0\n6,3,2\n").distance(0, 1), 7);
  EXPECT_EQ(instance_in("0 0\n3 4").distance(0, 1), 5);
  EXPECT_EQ(instance_in("7,9").cities(), 1);
  EXPECT_EQ(instance_in("1 0 0\n2 3 4\n3 9 9\n4 1 1\n").distance(0, 1), 5);
  EXPECT_EQ(instance_in("\"x\" \"y\"\n\"1\" 0 0\n\"2\" 3 4\n\"3\" 9 9\n\"4\" 1 1\n").distance(0, 1),
            5);
}

TEST(PointTable, EachWayOfWritingPlacesGivesTheSameInstance) {
  for (const std::string header :
       {"lat,lon", "LATITUDE,LONGITUDE", " Lat. , Long. ", "lat_deg,lng_deg",
        "Breitengrad,LÄNGENGRAD", "stop_lat,stop_lon", "gpsLatitude,gpsLongitude",
        "Y (lat),X (lon)", "Latitude (°N),Longitude (°E)", "Широта,Долгота", "纬度,经度"}) {
    EXPECT_EQ(all_distances(instance_in(header + "\n48.5,11.25\n-33.75,151.5\n40.125,-74\n")),
              three_places)
        << header;
  }
  for (
      const std::string text : {
          "long name,lon,lat\na,11.25,48.5\nb,151.5,-33.75\nc,-74,40.125\n",
          "lat\tlon\n48,500\t11,250\n-33,750\t151,500\n40,125\t-74,000\n",
          "lat;lon\n48,5° N;11,25°E\n33,75 S;E 151,5\n40,125°;74 w\n",
          "lat,lon\n48°30'N,11° 15′ 0″ E\n-33°45',151°30'\n\"40°07'30\"\"N\",74°W\n",
          R"({"type":"MultiPoint","coordinates":[[11.25,48.5],[151.5,-33.75,20],[-74,40.125]]})",
          R"({"features":[{"geometry":{"coordinates":[11.25,48.5],"type":"Point"},"type":"Feature","bbox":[1,2,3,4]},
               {"type":"Feature","properties":{"coordinates":[0,0]},"geometry":{"coordinates":[[0,0],[1,1]],"type":"LineString"}},
               {"type":"Feature","properties":null,"geometry":{"type":"GeometryCollection","geometries":[
                 {"type":"Point","coordinates":["151.5","-33.75"]},{"type":"Point","coordinates":[-74,40.125]}]}}],"type":"FeatureCollection"})",
      }) {
    SCOPED_TRACE(text);
    EXPECT_EQ(all_distances(instance_in(text)), three_places);
  }
}

// A table at random, in a dialect at random.
class SavedTable {
 public:
  explicit SavedTable(unsigned seed)
      : random_(seed), delimiter_(any_of({",", ";", "\t", "|", ", "})), decimal_commas_(heads()) {
    const bool on_globe = heads();
    std::vector<std::vector<std::string>> rows = {
        {on_globe ? any_of({"lat", "Latitude", "LAT"}) : any_of({"x", "X", "X (mm)", "easting"}),
         on_globe ? any_of({"lon", "Longitude", "LNG"}) : any_of({"y", "Y", "Y (mm)", "northing"}),
         any_of({"name", "Name", "STOP"}), "parcels", "note"}};
    std::vector<Point> points;
    std::vector<Place> places;
    for (std::size_t city = 0, cities = 1 + random_() % 12; city < cities; ++city) {
      // A plane's points must not look like degrees.
      const double shift = on_globe ? 0 : 512;
      const Point point = points.emplace_back(Point{coordinate() + shift, coordinate()});
      places.push_back({point.x, point.y});
      names.push_back(
          any_of({"Mühle, Süd", "Unit 4 Block 7", "=Depot", "a \"b\" c", "Œuf; 12", "x|y", "-"}));
      rows.push_back({number(point.x), number(point.y), names.back(), std::to_string(random_() % 9),
                      any_of({"", "ring 2, 3 times"})});
    }
    distances =
        all_distances(on_globe ? Instance::from_places(places) : Instance::from_points(points));
    save(rows);
  }

  std::string bytes;
  std::string unmarked_encoding;
  std::vector<std::string> names;
  std::vector<double> distances;

 private:
  bool heads() { return random_() % 2 == 0; }
  std::string any_of(const std::vector<std::string>& choices) {
    return choices[random_() % choices.size()];
  }
  double coordinate() { return (static_cast<double>(random_() % 16000) * 100 + 1 - 800'000) / 1e4; }
  [[nodiscard]] std::string number(double value) const {
    return replaced(fmt::format("{}", value), ".", decimal_commas_ ? "," : ".");
  }

  void save(const std::vector<std::vector<std::string>>& rows) {
    Tour columns = random_tour(5, random_());
    std::erase_if(columns, [&](int column) { return column > 2 && heads(); });
    const bool all_quoted = random_() % 4 == 0;
    const std::string empty_row = any_of({"\n", delimiter_ + delimiter_ + "\n"});
    std::string text = any_of({"", "Round 12, north\n", "Name: week 3\n" + empty_row});
    for (const auto& row : rows) {
      std::vector<std::string> cells;
      for (const int column : columns) {
        const bool quoted = all_quoted || row[column].find_first_of(
                                              std::string{delimiter_[0], '"'}) != std::string::npos;
        cells.push_back(quoted ? '"' + replaced(row[column], "\"", "\"\"") + '"' : row[column]);
      }
      text +=
          fmt::format("{}\n{}", fmt::join(cells, delimiter_), random_() % 5 == 0 ? empty_row : "");
    }
    text = replaced(text, "\n", any_of({"\n", "\r\n", "\r"}));
    const std::string encoding =
        any_of({"UTF-8", "UTF-8", "CP1252", "UTF-16LE", "UTF-16BE", "UTF-32LE"});
    const bool is_marked = encoding != "CP1252" && heads();
    if (!is_marked && encoding != "UTF-8") unmarked_encoding = encoding;
    bytes = encoded((is_marked ? "\uFEFF" : "") + text, encoding.c_str());
    if (random_() % 4 == 0) bytes = gzipped(bytes);
  }

  std::mt19937 random_;
  std::string delimiter_;
  bool decimal_commas_;
};

TEST(PointTable, AnyDialectGivesTheInstanceThatWasSaved) {
  for (unsigned seed = 0; seed < 3000; ++seed) {
    const SavedTable saved(seed);
    SCOPED_TRACE(fmt::format("seed {}:\n{}", seed, saved.bytes));
    const Instance instance = expect_readable(saved.bytes, {.encoding = saved.unmarked_encoding});
    ASSERT_EQ(all_distances(instance), saved.distances);
    for (int city = 0; city < instance.cities(); ++city)
      ASSERT_EQ(instance.city_name(city), saved.names[city]);
  }
}

TEST(PointTable, TheSummarySaysHowItWasRead) {
  EXPECT_EQ(reading_of(instance_in(
                gzipped(encoded("Plan\nOrt;kg;Länge;Breite\nKöln;3;6,96;50,94\n", "CP1252")),
                {.encoding = "cp1252"})),
            "a table (gzip, cp1252, semicolons, decimal commas): latitude from 'Breite', "
            "longitude from 'Länge', "
            "name from 'Ort'; great circles in km; not used: 'kg'; skipped 1 line of titles, "
            "totals or remarks");
  const Instance metres = instance_in(
      R"({"type":"FeatureCollection","crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::27700"}},"features":[
      {"type":"Feature","id":4,"properties":{"id":9,"Name":"Mill"},"geometry":{"type":"Point","coordinates":[400000,0]}},
      {"type":"Feature","id":5,"geometry":{"type":"Point","coordinates":[400003,4]}}]})");
  EXPECT_EQ(reading_of(metres), "GeoJSON points: straight lines in urn:ogc:def:crs:EPSG::27700");
  EXPECT_EQ(metres.distance(0, 1), 5);
  EXPECT_EQ(metres.city_name(0) + metres.city_name(1), "Mill5");
}

TEST(PointTable, ColumnsAreAskedForByHeadingNumberOrRole) {
  for (const char* columns : {"x=to_x, y=to_y", "to_x,to_y", "3,4", "X=3,Y=TO_Y", "id,-,x,y"})
    EXPECT_EQ(instance_in("from_x,from_y,to_x,to_y\n1,1,0,0\n1,1,3,4\n", {.columns = columns})
                  .distance(0, 1),
              5)
        << columns;
  EXPECT_EQ(
      all_distances(instance_in("48.5 11.25\n-33.75 151.5\n40.125 -74", {.columns = "lat,lon"})),
      three_places);
  for (const auto& given : {std::pair{"x=1", "needs one pair"},
                            {"x=1,y=1", "uses column 1 twice"},
                            {"x=a,y=c", "asks for 'c'"},
                            {"w=1,y=2", "no role 'w'"}})
    EXPECT_THAT(error_of<OptionError>([&] { instance_in("a,b\n1,2\n", {.columns = given.first}); }),
                HasSubstr(given.second));
}

TEST(PointTable, NoRowIsDroppedInSilence) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"name,x,y\na,1,2\nb,,\nc,3,4\n", "given:3: x is missing"},
      {"name,x,y\na,1,2\nb: rear,,\n", "given:3: x is missing"},
      {"name,x,y\na,1,2\nb", "given:3: x is missing"},
      {"name,x,y\na,1,2\n\nb\nc,3,4\n", "given:4: x is missing"},
      {"name,x,y\n\"a\nb\",1,2\nc,1,NaN\n", "given:4: y 'NaN' is not a number"},
      {"name,x,y\na,1,5,2,5\n", "given:2: this row has 5 cells, and the header has 3"},
      {"id x y w\n1 5 6 7\n5 6 7\n", "given:3: this row has 3 cells"},
      {"x;y\n1,5;2\n2.5;3\n", "given:3: x '2.5' is not a number with a decimal comma"},
      {"x,y\n1,inf\n", "given:2: y inf is out of range"},
      {"1,NaN\n1,2\n3,4\n5,6\n", "given:1: y 'NaN' is not a number"},
      {"a,1,\nb,1,2\nc,3,4\nd,5,6\n", "given:1: y is missing"},
      {"7\n1 2\n3 4\n5 6\n", "given:1: this row is neither a point nor the count"},
      {"lat,lon\n123,5\n", "given:2: latitude 123 is out of range"},
      {"lat,lon\n12 E,5\n", "given:2: latitude '12 E' is not a number"},
      {"x,y\n", "given: there is a header, but no cities"},
      {"Dear reader,\nhello\n", "given: no coordinates were found"},
      {"PK\x03\x04", "save the sheet as CSV"},
      {R"({"type":"Point","coordinates":[1,)", "given:1: this is not valid JSON"},
      {"{\"type\":\"Point\",\n\"é\":1 \"b\":2}", "given:2: this is not valid JSON at column 7"},
      {R"({"type":"Point","coordinates":[1,2]} 3)", "this is not valid JSON"},
      {R"({"type":"Point","coordinates":[1,2],"id":"\udc00"})", "half of a surrogate pair"},
      {R"({"type":"Point","coordinates":[1,2],"\udc00":1})", "half of a surrogate pair"},
      {"// stops\n{\"type\":\"Point\",\"coordinates\":[1,2]}", "given:1: this is not valid JSON"},
      {R"({"type":"Point","coordinates":[1,null,2]})", "the coordinate 'null' is not a number"},
      {R"({"type":"Point","coordinates":[40,100]})", "GeoJSON has the longitude first"},
      {R"({"type":"Polygon","coordinates":[[[1,2],[3,4]]]})", "'Polygon' is not a point"},
      {"{\"features\":[\n{\"type\":\"Feature\",\"properties\":{\"name\":\"Mill\"},\"geometry\":"
       "null}]}",
       "feature 1: the feature 'Mill' has no coordinates"},
      {R"({"type":"FeatureCollection","features":[]})", "there are no points"}};
  for (const auto& given : cases)
    EXPECT_THAT(error_of([&] { instance_in(given.first); }), HasSubstr(given.second));
}

}  // namespace
}  // namespace swarmtsp::test
