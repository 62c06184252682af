// Text as people save it, piece by piece: decoded to UTF-8, without a byte-order mark, and with
// every line ended by '\n'.
#pragma once

#include <vector>

#include "io/byte_stream.hpp"

namespace swarmtsp {

class TextStream {
 public:
  // Two formats that are not text are handed on as they are.
  enum class Binary : std::uint8_t { none, zip, npy };

  // The encoding is that of the file's byte-order mark, or else the given one, or else that of its
  // XML declaration, or else UTF-8. Throws an Error for any other file that is not text.
  explicit TextStream(const std::filesystem::path& file, std::string encoding = {})
      : bytes_(file), encoding_(std::move(encoding)) {
    begin();
  }
  // For bytes in memory.
  TextStream(std::string name, std::string bytes, std::string encoding)
      : bytes_(std::move(name), std::move(bytes)), encoding_(std::move(encoding)) {
    begin();
  }

  // Starts with at least the first 64 KB. A reader may erase what it is done with.
  std::string text;

  // Appends to `text`. False at the end.
  bool more();
  // Appends all. To be quick to refuse an endless stream, it needs the character that ends each of
  // the format's `records`, and the most that there may be.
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
  std::string encoding_;  // as iconv names it, and empty for UTF-8
  std::shared_ptr<void> converter_;
  double room_ = 0;
  bool had_mark_ = false;
  std::vector<std::string> added_remarks_;
  std::string undecoded_;
  bool after_return_ = false;
};

// Throws an Error that names the faulty line, and --encoding.
void require_utf8(const std::string& file, std::int64_t first_line, std::string_view text);

}  // namespace swarmtsp
