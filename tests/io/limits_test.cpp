// Files that are too large, endless or damaged.
#include <gmock/gmock.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <thread>

#include "helpers/instances.hpp"
#include "helpers/texts.hpp"

namespace swarmtsp::test {
namespace {

using testing::HasSubstr;

// The writer goes on until the reader gives up.
std::string error_for_endless(const std::string& start, const std::string& repeated) {
  const Folder folder;
  const std::string pipe = folder.path("pipe");
  mkfifo(pipe.c_str(), 0600);
  std::signal(SIGPIPE, SIG_IGN);
  const std::jthread writer([&] {
    std::string piece;
    while (piece.size() < 60'000) piece += repeated;
    std::ofstream out(pipe, std::ios::binary);
    for (out << start; out << piece;) {
    }
  });
  return error_of([&] { read_instance(pipe); });
}

TEST(Limits, AnEndlessStreamIsRefused) {
  const std::string head =
      "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\n";
  const std::vector<std::array<std::string, 3>> cases = {
      {"", std::string(1, '\0'), "binary data"},
      {"x,y\n", "1", "one of its lines is too long"},
      {"", "1,", "one of its lines is too long"},
      {"", "\n", "too many lines"},
      {head + "COMMENT: ", "a ", "the line is too long"},
      {head, "COMMENT: a\n", "the header is too long"},
      {head, " \n", "the gap after this line is too long"},
      {head + "EDGE_WEIGHT_SECTION\n", "1", "a word is too long"},
      {head + "EDGE_WEIGHT_SECTION\n", "1 ", "too many weights"},
      {head + "FIXED_EDGES_SECTION\n", "1 2\n", "more fixed edges than a tour has"},
      {"{\"features\":", "[", "one of its values is too long"},
      {"", gzipped(std::string(1 << 20, '\n')), "too many lines"},
      {"", gzipped(std::string(999'999, ' ') + '\n'), "the gzip data is too large"}};
  for (const auto& [start, repeated, message] : cases)
    EXPECT_THAT(error_for_endless(start, repeated), HasSubstr(message));
}

TEST(Limits, ASizeThatCannotFitIsRefusedBeforeAnythingIsAllocated) {
  EXPECT_THAT(
      error_of([] {
        instance_in(
            "DIMENSION: 9000000\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: "
            "UPPER_ROW\nEDGE_WEIGHT_SECTION\n1");
      }),
      HasSubstr("given:4: a matrix of dimension 9000000 is too large: it needs 1296000.0 GB"));
  EXPECT_THAT(error_of([] {
                instance_in(replaced(std::string(240'000, '1'), "1", "1,") + "1",
                            {.format = "matrix"});
              }),
              HasSubstr("a matrix of dimension 240001 is too large"));
  EXPECT_THAT(error_of([] { instance_in("{\"properties\":" + std::string(200, '[')); }),
              HasSubstr("nested too deeply"));
  const Folder folder;
  std::string rows;
  while (rows.size() < 300'000) rows += "1,2\n";
  std::filesystem::resize_file(folder.write("vast.csv", rows), std::size_t{1} << 42);
  EXPECT_THAT(error_of([&] { read_instance(folder.path("vast.csv")); }),
              HasSubstr("the file is too large"));
}

TEST(Limits, PiecesOfALongFileJoinUpInAnyEncoding) {
  const Folder folder;
  std::string table = "name,x,y\r\n";
  std::string nodes = "DIMENSION: 30000\r\nEDGE_WEIGHT_TYPE: EUC_2D\r\nNODE_COORD_SECTION\r\n";
  for (int city = 1; city <= 30'000; ++city) {
    table += "\U0001F69A," + std::to_string(city) + ",0\r\n";
    nodes += std::to_string(city) + "\u00A0" + std::to_string(city) + " 0\r\n";
  }
  for (const std::string& text : {table, nodes}) {
    for (const std::string& bytes : {text, encoded(text, "UTF-16"),
                                     gzipped(text.substr(0, 999)) + gzipped(text.substr(999))}) {
      EXPECT_EQ(read_instance(folder.write("long", bytes)).length(tour_in_order(30'000)),
                2 * 29'999);
    }
    EXPECT_THAT(
        error_of([&] { read_instance(folder.write("long", replaced(text, "29999", "2999x"))); }),
        HasSubstr(text == table ? "long:30000: " : "long:30002: "));
  }
}

TEST(Limits, DamagedGzipIsNeverReadAsFewerCities) {
  for (const std::string text :
       {"x,y\n1,2\n3,4\n5,6\n",
        "DIMENSION: 1\nEDGE_WEIGHT_TYPE: ATT\nNODE_COORD_SECTION\n1 0 0\nEOF\n"}) {
    std::string bytes = gzipped(text);
    for (std::size_t size = 2; size < bytes.size(); ++size)
      EXPECT_THAT(error_of([&] { instance_in(bytes.substr(0, size)); }),
                  HasSubstr("the gzip data is cut short"));
    bytes[bytes.size() - 6] ^= 1;
    EXPECT_THAT(error_of([&] { instance_in(bytes); }), HasSubstr("the gzip data is damaged"));
  }
}

}  // namespace
}  // namespace swarmtsp::test
