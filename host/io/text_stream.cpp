#include "io/text_stream.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

#include "io/headings.hpp"
#include "support/machine_memory.hpp"
#include "support/printable.hpp"

namespace swarmtsp {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t head_size = 1 << 16;
constexpr std::size_t longest_record = 16'000'000;

struct Signature {
  std::string_view start;
  std::string_view meaning;
};

constexpr std::array byte_order_marks = {
    Signature{"\xFF\xFE\0\0"sv, "UTF-32LE"}, Signature{"\0\0\xFE\xFF"sv, "UTF-32BE"},
    Signature{"\xFF\xFE", "UTF-16LE"}, Signature{"\xFE\xFF", "UTF-16BE"},
    Signature{"\xEF\xBB\xBF", "UTF-8"}};

constexpr std::string_view pickle =
    "a Python pickle, which could run any code and is never read: save the array with numpy.save, "
    "as .npy";

constexpr std::array other_formats = {
    Signature{"\xD0\xCF\x11\xE0", "an old or encrypted workbook: save it as .xlsx or CSV"},
    Signature{"BZh91AY", "packed by bzip2: unpack it first"},
    Signature{"\xFD"
              "7zXZ",
              "packed by xz: unpack it first"},
    Signature{"\x28\xB5\x2F\xFD", "packed by zstd: unpack it first"},
    Signature{"\x1F\x8B", "packed by gzip twice: unpack it first"},
    Signature{"\x80\x02", pickle},
    Signature{"\x80\x03", pickle},
    Signature{"\x80\x04", pickle},
    Signature{"\x80\x05", pickle},
    Signature{"\x89PNG", "a PNG image"},
    Signature{"%PDF-", "a PDF document"}};

// As in <?xml version="1.0" encoding="windows-1251"?>. One that reads as ASCII is no UTF-16.
std::string declared_encoding(std::string_view bytes) {
  const std::string_view tag = bytes.substr(0, std::min<std::size_t>(bytes.find("?>"), 200));
  const std::size_t quote = tag.find_first_of("\"'", tag.find("encoding"));
  if (!tag.starts_with("<?xml") || quote == tag.npos) return "";
  const std::string name(tag.substr(quote + 1, tag.find(tag[quote], quote + 1) - quote - 1));
  return in_lower_case(name).starts_with("utf") ? "" : printable(name, 40);
}

}  // namespace

void require_utf8(const std::string& file, std::int64_t first_line, std::string_view text) {
  if (is_utf8(text)) return;
  for (std::size_t end = 0; is_utf8(text.substr(0, end = text.find('\n'))); ++first_line)
    text.remove_prefix(end + 1);
  fail_in(
      file, first_line,
      "this text is not UTF-8. Save it as UTF-8, or say what it is: --encoding cp1252 for "
      "Western Europe, --encoding cp1250 for Central Europe, or --encoding cp1251 for Cyrillic");
}

void TextStream::begin() {
  while (undecoded_.size() < 4 * head_size && bytes_.more(undecoded_)) {
  }
  if (undecoded_.starts_with("PK\x03\x04")) binary_ = Binary::zip;
  if (undecoded_.starts_with("\x93NUMPY")) binary_ = Binary::npy;
  if (binary_ != Binary::none) {
    text = std::exchange(undecoded_, {});
    return;
  }
  for (const auto& [start, meaning] : other_formats) {
    if (undecoded_.starts_with(start))
      fail(0, fmt::format("this is binary data, not text. It is {}", meaning));
  }
  const auto* mark = std::ranges::find_if(
      byte_order_marks, [&](const Signature& one) { return undecoded_.starts_with(one.start); });
  had_mark_ = mark != byte_order_marks.end();
  if (had_mark_) encoding_ = mark->meaning;
  if (had_mark_) undecoded_.erase(0, mark->start.size());
  if (encoding_.empty()) encoding_ = declared_encoding(undecoded_);
  if (const std::string name = in_lower_case(encoding_); name == "utf-8" || name == "utf8")
    encoding_.clear();
  if (!encoding_.empty()) {
    iconv_t converter = iconv_open("UTF-8", encoding_.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
      fail(0, fmt::format("the encoding '{}' is unknown: give another with --encoding", encoding_));
    converter_.reset(converter, iconv_close);
  }
  take_undecoded();
  while (text.starts_with("\uFEFF")) text.erase(0, "\uFEFF"sv.size());
  if (text.find('\0') < head_size)
    fail(0,
         "this is binary data, not text in a known format. If it is UTF-16 with no byte-order "
         "mark, give --encoding utf-16le");
}

void TextStream::take_undecoded() {
  const std::size_t before = text.size();
  if (converter_) {
    constexpr std::size_t longest_letter = 4;
    text.resize(before + longest_letter * undecoded_.size());
    char* from = undecoded_.data();
    char* to = text.data() + before;
    std::size_t unread = undecoded_.size();
    std::size_t room = text.size() - before;
    // The last letter may go on in the next piece.
    if (iconv(converter_.get(), &from, &unread, &to, &room) == SIZE_MAX && errno != EINVAL)
      fail(0, fmt::format("the text is not valid {}: give its --encoding", encoding_));
    text.resize(text.size() - room);
    undecoded_.erase(0, undecoded_.size() - unread);
  } else {
    text += undecoded_;
    undecoded_.clear();
  }
  if (!after_return_ && text.find('\r', before) == std::string::npos) return;
  char* end = text.data() + before;
  bool after_return = after_return_;
  for (const char letter : std::string_view(text).substr(before)) {
    *end = letter == '\r' ? '\n' : letter;
    end += letter == '\n' && after_return ? 0 : 1;
    after_return = letter == '\r';
  }
  after_return_ = after_return;
  text.resize(end - text.data());
}

bool TextStream::more() {
  if (bytes_.more(undecoded_)) {
    take_undecoded();
    return true;
  }
  if (!undecoded_.empty()) fail(0, fmt::format("the {} text is cut short", encoding_));
  return false;
}

// The text, the numbers in it and the search must all fit.
void TextStream::require_room(std::size_t size) {
  if (size < 1'000'000) return;
  if (room_ == 0) room_ = usable_memory() / 4;
  if (static_cast<double>(size) > room_)
    fail(0, fmt::format("the file is too large: the limit is a quarter of the memory, {:.1f} GB",
                        room_ / 1e9));
}

void TextStream::load_bytes() {
  require_room(bytes_.file_size());
  text.reserve(bytes_.file_size());
  while (bytes_.more(text)) require_room(text.size());
}

void TextStream::load_rest(char record_end, std::string_view records, std::size_t most) {
  require_room(bytes_.file_size());
  text.reserve(bytes_.file_size());
  std::size_t count = 0;
  std::size_t seen = 0;
  std::size_t record_start = 0;
  do {
    const std::string_view fresh = std::string_view(text).substr(seen);
    for (std::size_t at = 0; (at = fresh.find(record_end, at)) != fresh.npos; ++at) ++count;
    if (const std::size_t last = fresh.rfind(record_end); last != std::string_view::npos)
      record_start = seen + last;
    seen = text.size();
    if (seen - record_start > longest_record)
      fail(0, fmt::format("one of its {} is too long: the limit is {} bytes", records,
                          longest_record));
    if (count > most) fail(0, fmt::format("it has too many {}: the limit is {}", records, most));
    require_room(seen);
  } while (more());
}

void TextStream::finish() {
  while (bytes_.packed() && bytes_.more(undecoded_)) undecoded_.clear();
}

std::vector<std::string> TextStream::remarks() const {
  std::vector<std::string> remarks;
  if (bytes_.packed()) remarks.emplace_back("gzip");
  if (!encoding_.empty()) remarks.push_back(encoding_);
  remarks.insert(remarks.end(), added_remarks_.begin(), added_remarks_.end());
  return remarks;
}

}  // namespace swarmtsp
