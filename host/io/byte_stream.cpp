#include "io/byte_stream.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <system_error>
#include <utility>

#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

constexpr std::size_t piece_size = 1 << 16;

[[noreturn]] void fail_to_read(const std::string& file) {
  fail_in(file, 0, "cannot read: " + std::generic_category().message(errno));
}

}  // namespace

void fail_in(const std::string& file, std::int64_t line, std::string_view cause) {
  throw Error(line == 0 ? fmt::format("{}: {}", file, cause)
                        : fmt::format("{}:{}: {}", file, line, cause));
}

// Numbers pack to a third or so, and a bomb to a thousandth.
void require_believable_packing(const std::string& file, std::string_view kind, std::size_t packed,
                                std::size_t unpacked) {
  constexpr std::size_t always_unpacked = 64'000'000;
  constexpr std::size_t best_packing = 100;
  if (unpacked <= std::max(always_unpacked, best_packing * packed)) return;
  fail_in(file, 0,
          fmt::format("the {} data is too large for its file: it unpacks to over {} times its "
                      "size, which is the limit. If that is right, give it unpacked",
                      kind, best_packing));
}

ByteStream::ByteStream(const std::filesystem::path& file)
    : name_(file == "-" ? "standard input" : file.string()),
      descriptor_(file == "-" ? dup(STDIN_FILENO) : open(file.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) fail_to_read(name_);
  if (struct stat status{}; fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode))
    file_size_ = status.st_size;
}

ByteStream::ByteStream(std::string name, std::string bytes)
    : name_(std::move(name)), file_size_(bytes.size()), waiting_(std::move(bytes)) {}

ByteStream::~ByteStream() {
  if (inflater_) inflateEnd(inflater_.get());
  if (descriptor_ >= 0) close(descriptor_);
}

bool ByteStream::read_piece(std::string& bytes) {
  if (descriptor_ < 0) return false;
  const std::size_t before = bytes.size();
  bytes.resize(before + piece_size);
  ssize_t count = 0;
  while ((count = read(descriptor_, bytes.data() + before, piece_size)) < 0) {
    if (errno != EINTR) fail_to_read(name_);
  }
  bytes.resize(before + count);
  // A terminal would wait for a second end.
  if (count == 0) close(std::exchange(descriptor_, -1));
  return count > 0;
}

bool ByteStream::more(std::string& bytes) {
  if (!std::exchange(begun_, true)) {
    while (waiting_.size() < 2 && read_piece(waiting_)) {
    }
    if (waiting_.starts_with("\x1F\x8B")) {
      inflater_ = std::make_unique<z_stream>();
      constexpr int gzip_with_any_window = 16 + MAX_WBITS;
      if (inflateInit2(inflater_.get(), gzip_with_any_window) != Z_OK) throw std::bad_alloc();
    }
  }
  if (inflater_) return unpack_piece(bytes);
  if (waiting_.empty()) return read_piece(bytes);
  bytes += std::exchange(waiting_, {});
  return true;
}

// A gzip file may have several members, and zeros after them.
bool ByteStream::unpack_piece(std::string& bytes) {
  if (waiting_.empty() && !read_piece(waiting_)) {
    if (!between_members_) fail_in(name_, 0, "the gzip data is cut short");
    return false;
  }
  if (between_members_ && waiting_[0] == '\0') return false;
  const std::size_t before = bytes.size();
  bytes.resize(before + 4 * piece_size);
  z_stream& stream = *inflater_;
  stream.next_in = reinterpret_cast<Bytef*>(waiting_.data());
  stream.avail_in = waiting_.size();
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data() + before);
  stream.avail_out = 4 * piece_size;
  const int status = inflate(&stream, Z_NO_FLUSH);
  if (status != Z_OK && status != Z_STREAM_END)
    fail_in(name_, 0,
            fmt::format("the gzip data is damaged: {}",
                        stream.msg != nullptr ? stream.msg : zError(status)));
  between_members_ = status == Z_STREAM_END;
  packed_bytes_ += waiting_.size() - stream.avail_in;
  waiting_.erase(0, waiting_.size() - stream.avail_in);
  bytes.resize(bytes.size() - stream.avail_out);
  unpacked_bytes_ += bytes.size() - before;
  if (between_members_) inflateReset(&stream);
  require_believable_packing(name_, "gzip", packed_bytes_, unpacked_bytes_);
  return true;
}

}  // namespace swarmtsp
