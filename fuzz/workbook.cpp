// The XML of a workbook's sheet, strings and styles, which a zip file's checksums would keep from
// changing.
#include <zlib.h>

#include "checks.hpp"

using namespace swarmtsp;

namespace {

// Four bytes, the lowest first. Two fields of two bytes may share them.
std::string word(std::size_t value) {
  std::string bytes;
  for (const int shift : {0, 8, 16, 24}) bytes += static_cast<char>(value >> shift);
  return bytes;
}

std::string stored_in_zip(const std::vector<std::pair<std::string, std::string>>& members) {
  std::string files;
  std::string directory;
  const std::string two_zeros(2, '\0');
  for (const auto& [name, text] : members) {
    const uLong sum = crc32_z(0, reinterpret_cast<const Bytef*>(text.data()), text.size());
    std::string header = word(20) + two_zeros + word(0);
    header.append(word(sum))
        .append(word(text.size()))
        .append(word(text.size()))
        .append(word(name.size()));
    directory.append("PK\1\2")
        .append(two_zeros)
        .append(header)
        .append(10, '\0')
        .append(word(files.size()))
        .append(name);
    files.append("PK\3\4").append(header).append(name).append(text);
  }
  return files + directory + "PK\5\6" + word(0) + word(members.size() * 0x10001) +
         word(directory.size()) + word(files.size()) + two_zeros;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const auto workbook = [](const std::string& xml) {
    return stored_in_zip(
        {{"xl/workbook.xml", R"(<sheet name="A" id="1"/>)"},
         {"xl/_rels/workbook.xml.rels", R"(<r><Relationship Id="1" Type="/worksheet" Target="a"/>)"
                                        R"(<Relationship Id="2" Type="/sharedStrings" Target="a"/>)"
                                        R"(<Relationship Id="3" Type="/styles" Target="a"/></r>)"},
         {"xl/a", xml}});
  };
  static const bool is_read =
      fuzz::checked_instance(workbook("<row><c><v>1</v></c><c><v>2</v></c></row>"), {}).has_value();
  fuzz::require(is_read, "the workbook around the input is faulty");
  fuzz::checked_instance(workbook(fuzz::text_of(bytes, size)), {});
  return 0;
}
