// Text as people save it, piece by piece: without a byte-order mark, with UTF-16 and UTF-32 turned
// into UTF-8, and with every line ended by '\n'.
#pragma once

#include <vector>

#include "io/byte_stream.hpp"

namespace swarmtsp {

class TextStream {
 public:
  // Two formats that are not text are handed on as they are.
  enum class Binary : std::uint8_t { none, zip, npy };

  // Throws an Error for any other file that is not text.
  explicit TextStream(const std::filesystem::path& file) : bytes_(file) { begin(); }
  TextStream(std::string name, std::string bytes) : bytes_(std::move(name), std::move(bytes)) {
    begin();
  }

  // Starts with at least the first 64 KB. A reader may erase what it is done with.
  std::string text;

  // Appends to `text`. False at the end.
  bool more();
  // Appends all, as UTF-8 even if it was Windows-1252. To be quick to refuse an endless stream, it
  // needs the character that ends each of the format's `records`, and the most that there may be.
  void load_rest(char record_end, std::string_view records, std::size_t most);
  // The same for binary data.
  void load_bytes();
  // For a reader that stops early: the checksum of gzip comes last.
  void finish();

  [[nodiscard]] Binary binary() const { return binary_; }
  [[nodiscard]] const std::string& name() const { return bytes_.name(); }
  [[noreturn]] void fail(std::int64_t line, std::string_view cause) const {
    fail_in(name(), line, cause);
  }

  void add_remark(std::string remark) { added_remarks_.push_back(std::move(remark)); }
  // For the line on how the file was read: "gzip", "UTF-16", and those that were added.
  [[nodiscard]] std::vector<std::string> remarks() const;
  [[nodiscard]] bool plain_utf8() const { return encoding_.empty() && !had_mark_; }

 private:
  void begin();
  void take_undecoded();
  void require_room(std::size_t size);

  ByteStream bytes_;
  Binary binary_ = Binary::none;
  std::string encoding_;  // as iconv names it
  double room_ = 0;
  bool had_mark_ = false;
  std::vector<std::string> added_remarks_;
  std::string undecoded_;
  bool after_return_ = false;
};

// Unchanged if it is UTF-8, and otherwise taken for Windows-1252.
std::string as_utf8(std::string_view text);

}  // namespace swarmtsp
