// Tours as tables, maps and pictures.
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "helpers/routes.hpp"
#include "helpers/texts.hpp"
#include "io/write/plot.hpp"
#include "io/write/projection.hpp"
#include "io/write/writers.hpp"
#include "support/printable.hpp"

namespace swarmtsp::test {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(Writers, ATableHasTheUsersOwnRowsWithLegsAndRunningDistance) {
  const Instance instance =
      instance_in("Plan\nname,x,y,visit\n\"Mill, old\",0,0,May\n=cmd(),3,-4,\n\n@b,3,0.0,+49 30\n");
  EXPECT_EQ(tour_text(TourFormat::csv, instance, {1, 0, 2}),
            "name,x,y,visit,visit_2,input_position,leg_to_next,running_distance\n"
            "'=cmd(),3,-4,,1,2,5,5\n\"Mill, old\",0,0,May,2,1,3,8\n'@b,3,0.0,'+49 30,3,3,4,12\n");
  EXPECT_THAT(tour_text(TourFormat::tsv, instance.with_route({.open = true}), {1, 0, 2}),
              testing::EndsWith("\t3\t3\t0\t8\n"));
  EXPECT_EQ(tour_text(TourFormat::csv,
                      instance_in(encoded("Ort;x;y\nKöln;0;0\nBonn;1,5;0\n", "CP1252"),
                                  {.encoding = "cp1252"}),
                      {0, 1}),
            "\uFEFFOrt;x;y;visit;input_position;leg_to_next;running_distance\nKöln;0;0;1;1;1,5;1,"
            "5\nBonn;1,5;0;2;2;1,5;3\n");
  EXPECT_THAT(tour_text(TourFormat::csv, instance_in(",A,B\nA,0,3\nB,4,0\n"), {1, 0}),
              HasSubstr("name,visit,input_position,leg_to_next,running_distance\nB,1,2,4,4\n"));
}

TEST(Writers, EachFormatGivesBackItsTour) {
  const Folder folder;
  for (const std::string& kind : instance_kinds()) {
    for (const unsigned seed : {0U, 3U}) {
      const int cities = seed == 0 ? 1 : 9;
      const Instance instance =
          make_instance(kind, cities).with_route(possible_route(cities, seed, 1, 1));
      for (const std::string ending : {".tour", ".CSV", ".tsv", ".json", ".geojson", ".gpx"}) {
        if (ending[1] == 'g' && kind != "places" && kind != "geo") {
          EXPECT_THROW(write_tour(folder.path("a" + ending), instance, random_tour(cities, seed)),
                       OptionError);
          continue;
        }
        write_tour(folder.path("a" + ending), instance, random_tour(cities, seed));
        EXPECT_EQ(read_tour(folder.path("a" + ending), instance), random_tour(cities, seed))
            << kind << ending;
      }
    }
  }
  EXPECT_EQ(read_tour(folder.write("list", "2 1\n4 3\n"), four_cities()), (Tour{1, 0, 3, 2}));
  EXPECT_EQ(read_tour(folder.write("sheet", "Input Position;Note\n2;a\n1\n4\n3\n"), four_cities()),
            (Tour{1, 0, 3, 2}));
  for (const char* text : {"<gpx,x,y\na,0,0\nb,1,1\n", "[id];x;y\nTOUR_SECTION;0;0\n1,2,3;1;1\n"}) {
    write_tour(folder.path("a.csv"), instance_in(text), {1, 0});
    EXPECT_EQ(read_tour(folder.path("a.csv"), instance_in(text)), (Tour{1, 0})) << text;
  }
}

TEST(Writers, WhatIsWrittenReadsAsTheSameInstanceInItsNewOrder) {
  const std::string features =
      R"([{"type":"Feature","id":7,"properties":{"name":"a,\"b\"","kg":[1]},"geometry":{"type":"Point","coordinates":[179,-17,5]}},
                                   {"type":"MultiPoint","coordinates":[[-179.5,-16],[178,-15]]}])";
  for (const Instance& instance : {make_instance("places", 30), instance_in(features),
                                   instance_in("n;lat;lon\n\"a\nb\";1,5;2\nc;3;4,25\n")}) {
    const Tour tour = random_tour(instance.cities(), 4);
    for (const TourFormat format : {TourFormat::csv, TourFormat::tsv, TourFormat::geojson}) {
      const Instance again = instance_in(tour_text(format, instance, tour));
      ASSERT_EQ(again.cities(), instance.cities());
      for (int place = 0; place < again.cities(); ++place)
        EXPECT_NEAR(again.distance(0, place), instance.distance(tour[0], tour[place]), 1e-9);
    }
  }
  const auto map = nlohmann::json::parse(
      tour_text(TourFormat::geojson, instance_in(features).with_route({.open = true}), {0, 1, 2}));
  EXPECT_EQ(map["features"][0]["geometry"]["coordinates"].size(), 3)
      << "it is cut twice at the 180th meridian";
  EXPECT_EQ(map["features"][1]["id"], 7);
  EXPECT_EQ(map["features"][1]["properties"]["kg"][0], 1);
  EXPECT_EQ(map["features"][3]["properties"]["running_distance"],
            map["features"][0]["properties"]["length_km"]);
}

TEST(Writers, UsersTextStaysText) {
  const Instance instance =
      instance_in("name,lat,lon\n</text><script>&'\x1b[2J\u009B\u202E\uFFFF,1,2\nb,3,4\n");
  for (const std::string& text :
       {tour_plot(instance, {0, 1}), tour_text(TourFormat::gpx, instance, {0, 1})}) {
    EXPECT_THAT(text, HasSubstr("&lt;/text&gt;&lt;script&gt;&amp;&#39;?[2J???"));
    EXPECT_THAT(text, Not(HasSubstr("<script")));
  }
  for (const TourFormat format : {TourFormat::csv, TourFormat::json, TourFormat::geojson}) {
    const std::string text = tour_text(format, instance, {0, 1});
    EXPECT_EQ(text, harmless(text, "\n"));
  }
  EXPECT_EQ(nlohmann::json::parse(tour_text(TourFormat::json, instance, {0, 1}))["names"][0],
            instance.city_name(0));
  EXPECT_EQ(printable("äöü\xC3", 2), "äö...");
  EXPECT_EQ(printable("\xC3\xC0\xAF\xED\xA0\x80"), "??????");
}

TEST(Plot, SmallInstancesGetNamesAndLargeOnesStaySmall) {
  EXPECT_THAT(tour_plot(instance_in("name,x,y\nMill,0,0\nYard,3,4\n"), {0, 1}),
              HasSubstr(">2. Yard</text>"));
  const Instance large = make_instance("uniform", 100'000);
  const std::string picture = tour_plot(large, solve(large, {.time_limit = 0}).tour);
  EXPECT_THAT(picture.size(), testing::AllOf(testing::Gt(400'000), testing::Lt(1'000'000)));
}

TEST(Plot, EveryKindOfInstanceHasFiniteCoordinates) {
  for (const std::string& kind : instance_kinds()) {
    for (const int cities : {1, 2, 20}) {
      const Instance instance = make_instance(kind, cities).with_route({.open = cities != 2});
      const Result result = solve(instance, {.algorithm = "as", .iterations = 2, .trails = true});
      for (const std::string& picture :
           {tour_plot(instance, result.tour), trail_plot(instance, result.tour, result.trails)})
        EXPECT_THAT(picture, Not(testing::ContainsRegex("nan|inf|[ m]-?[0-9]{8,}[ \"].*/>$")))
            << kind << cities;
    }
  }
}

TEST(Plot, ARegionKeepsItsShapeAtAPoleAndAcrossTheDateLine) {
  for (const auto& places : std::vector<std::vector<Place>>{{{60, 10}, {61, 10}, {60, 12}},
                                                            {{-17, 179}, {-18, -179}, {-16, 178}},
                                                            {{89, 0}, {89, 120}, {88, -120}}}) {
    const Instance instance = Instance::from_places(places);
    const Projection projection(InstanceData::of(instance));
    for (int city = 0; city < 3; ++city) {
      const Point from = projection.project(places[city]);
      const Point to = projection.project(places[(city + 1) % 3]);
      EXPECT_NEAR(
          std::hypot(to.x - from.x, to.y - from.y) / instance.distance(city, (city + 1) % 3), 1,
          1e-3);
    }
  }
}

}  // namespace
}  // namespace swarmtsp::test
