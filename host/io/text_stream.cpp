#include "io/text_stream.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

#include "support/machine_memory.hpp"
#include "support/printable.hpp"
#include "swarmtsp/error.hpp"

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
    Signature{"\xEF\xBB\xBF", ""}};

constexpr std::array other_formats = {
    Signature{"\xD0\xCF\x11\xE0", "an old or encrypted workbook: save it as .xlsx or CSV"},
    Signature{"BZh91AY", "packed by bzip2: unpack it first"},
    Signature{"\xFD"
              "7zXZ",
              "packed by xz: unpack it first"},
    Signature{"\x28\xB5\x2F\xFD", "packed by zstd: unpack it first"},
    Signature{"\x1F\x8B", "packed by gzip twice: unpack it first"},
    Signature{"\x89PNG", "a PNG image"},
    Signature{"%PDF-", "a PDF document"}};

// Digits and separators have a zero on one side.
std::string_view unmarked_utf16(std::string_view bytes) {
  std::array<std::size_t, 2> zeros{};
  for (std::size_t at = 0; at < bytes.size(); ++at) zeros[at % 2] += bytes[at] == '\0' ? 1 : 0;
  for (const int side : {0, 1}) {
    if (zeros[side] > bytes.size() / 4 && zeros[1 - side] <= zeros[side] / 16)
      return side == 0 ? "UTF-16BE" : "UTF-16LE";
  }
  return {};
}

// Appends what it can of `bytes` as UTF-8, and leaves the rest in them.
void convert(const char* encoding, std::string_view& bytes, std::string& text) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw Error(fmt::format("this system cannot decode {}", encoding));
  std::array<char, 1 << 14> piece{};
  for (bool full = true; full;) {
    char* from = const_cast<char*>(bytes.data());
    std::size_t unread = bytes.size();
    char* to = piece.data();
    std::size_t room = piece.size();
    full = iconv(converter, &from, &unread, &to, &room) == SIZE_MAX && errno == E2BIG;
    bytes = {from, unread};
    text.append(piece.data(), to);
  }
  iconv_close(converter);
}

}  // namespace

std::string as_utf8(std::string_view text) {
  if (is_utf8(text)) return std::string(text);
  // One byte at a time is slow in iconv, and five of them mean nothing.
  static const auto letters = [] {
    std::array<std::string, 128> upper_half;
    for (int index = 0; index < 128; ++index) {
      const auto byte = static_cast<char>(128 + index);
      std::string_view one(&byte, 1);
      convert("CP1252", one, upper_half[index]);
      if (!one.empty()) upper_half[index] = "\uFFFD";
    }
    return upper_half;
  }();
  std::string converted;
  converted.reserve(text.size() + text.size() / 8);
  for (const char byte : text) {
    if ((byte & 0x80) == 0) {
      converted += byte;
    } else {
      converted += letters[byte & 0x7F];
    }
  }
  return converted;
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
  for (const auto& [start, encoding] : byte_order_marks) {
    if (had_mark_ || !undecoded_.starts_with(start)) continue;
    had_mark_ = true;
    encoding_ = encoding;
    undecoded_.erase(0, start.size());
  }
  if (!had_mark_) encoding_ = unmarked_utf16(undecoded_);
  take_undecoded();
  while (text.starts_with("\uFEFF")) text.erase(0, "\uFEFF"sv.size());
  if (text.find('\0') < head_size) fail(0, "this is binary data, not text in a known format");
}

void TextStream::take_undecoded() {
  const std::size_t before = text.size();
  if (encoding_.empty()) {
    text += undecoded_;
    undecoded_.clear();
  } else {
    std::string_view rest = undecoded_;
    convert(encoding_.c_str(), rest, text);
    constexpr std::size_t longest_letter = 4;
    if (rest.size() >= longest_letter) fail(0, fmt::format("the {} text is broken", encoding_));
    undecoded_.erase(0, undecoded_.size() - rest.size());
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
  if (is_utf8(text)) return;
  if (had_mark_) {
    text = harmless(text, "\n\t");
  } else {
    text = as_utf8(text);
    encoding_ = "Windows-1252";
  }
}

void TextStream::finish() {
  while (bytes_.packed() && bytes_.more(undecoded_)) undecoded_.clear();
}

std::vector<std::string> TextStream::remarks() const {
  std::vector<std::string> remarks;
  if (bytes_.packed()) remarks.emplace_back("gzip");
  if (!encoding_.empty())
    remarks.push_back(encoding_.starts_with("UTF") ? encoding_.substr(0, 6) : encoding_);
  remarks.insert(remarks.end(), added_remarks_.begin(), added_remarks_.end());
  return remarks;
}

}  // namespace swarmtsp
