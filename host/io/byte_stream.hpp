// The bytes of a file, of standard input or of memory, unpacked if they are gzip.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

struct z_stream_s;

namespace swarmtsp {

// Throws an Error that names the file. Line 0 stands for it as a whole.
[[noreturn]] void fail_in(const std::string& file, std::int64_t line, std::string_view cause);

void require_believable_packing(const std::string& file, std::string_view kind, std::size_t packed,
                                std::size_t unpacked);

class ByteStream {
 public:
  // "-" is standard input.
  explicit ByteStream(const std::filesystem::path& file);
  ByteStream(std::string name, std::string bytes);
  ByteStream(const ByteStream&) = delete;
  ByteStream& operator=(const ByteStream&) = delete;
  ~ByteStream();

  // Appends some. False at the end.
  bool more(std::string& bytes);

  [[nodiscard]] const std::string& name() const { return name_; }
  // Known after the first `more`.
  [[nodiscard]] bool packed() const { return inflater_ != nullptr; }
  // 0 for a pipe.
  [[nodiscard]] std::size_t file_size() const { return file_size_; }

 private:
  bool read_piece(std::string& bytes);
  bool unpack_piece(std::string& bytes);

  std::string name_;
  int descriptor_ = -1;
  std::size_t file_size_ = 0;
  bool begun_ = false;
  std::string waiting_;  // read, but not yet handed on or unpacked
  std::unique_ptr<z_stream_s> inflater_;
  bool between_members_ = false;
  std::size_t packed_bytes_ = 0;
  std::size_t unpacked_bytes_ = 0;
};

}  // namespace swarmtsp
