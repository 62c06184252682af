#include "io/text_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <iconv.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <system_error>

#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& file, std::string_view action, int code) {
  throw Error(fmt::format("{}: cannot {}: {}", file.string(), action,
                          std::generic_category().message(code)));
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }

  [[nodiscard]] int number() const { return number_; }

 private:
  int number_;
};

bool is_utf16(std::string_view bytes) {
  return bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
}

void require_text(const fs::path& file, std::string_view start) {
  if (start.starts_with("\x1F\x8B")) {
    throw Error(
        fmt::format("{}: the file is compressed; unpack it with gunzip first", file.string()));
  }
  if (!is_utf16(start) && start.find('\0') != std::string_view::npos) {
    throw Error(
        fmt::format("{}: this is binary data, or UTF-16 with no byte-order mark, not TSPLIB text",
                    file.string()));
  }
}

std::string read_bytes(const fs::path& file) {
  const Descriptor input(open(file.c_str(), O_RDONLY | O_CLOEXEC));
  if (input.number() < 0) fail(file, "read", errno);
  std::string bytes;
  std::array<char, 1 << 16> chunk{};
  while (const ssize_t count = read(input.number(), chunk.data(), chunk.size())) {
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail(file, "read", errno);
    if (bytes.empty()) require_text(file, {chunk.data(), static_cast<std::size_t>(count)});
    bytes.append(chunk.data(), count);
  }
  return bytes;
}

std::string from_utf16(const fs::path& file, std::string bytes) {
  std::string text(2 * bytes.size(), '\0');
  char* from = bytes.data();
  char* to = text.data();
  std::size_t unread = bytes.size();
  std::size_t room = text.size();
  iconv_t converter = iconv_open("UTF-8", "UTF-16");
  if (reinterpret_cast<std::intptr_t>(converter) == -1) fail(file, "decode UTF-16", errno);
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  if (unread != 0) {
    throw Error(fmt::format("{}: the UTF-16 text is broken at byte {}", file.string(),
                            bytes.size() - unread));
  }
  text.resize(text.size() - room);
  return text;
}

bool write_all(int output, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(output, text.data(), text.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) text.remove_prefix(count);
  }
  return true;
}

// A device or a pipe is written in place: renaming over it would destroy it.
bool is_stream(const fs::path& file) {
  std::error_code ignored;
  return fs::is_other(file, ignored);
}

// A new file beside the one it will replace. It is removed unless it is committed.
class Draft {
 public:
  explicit Draft(const fs::path& file)
      : file_(file),
        target_(target_of(file)),
        draft_(draft_beside(target_)),
        output_(open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {
    if (output_.number() < 0) fail(file, "write", errno);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() { unlink(draft_.c_str()); }

  void commit(std::string_view text) const {
    if (struct stat old{}; stat(target_.c_str(), &old) == 0) fchmod(output_.number(), old.st_mode);
    if (!write_all(output_.number(), text) || fsync(output_.number()) != 0 ||
        rename(draft_.c_str(), target_.c_str()) != 0) {
      fail(file_, "write", errno);
    }
  }

 private:
  static fs::path target_of(const fs::path& file) {
    std::error_code error;
    fs::path target = fs::weakly_canonical(file, error);  // a link stays a link
    if (error) fail(file, "write", error.value());
    if (!target.has_filename() || fs::is_directory(target, error)) fail(file, "write", EISDIR);
    if (access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail(file, "write", errno);
    return target;
  }

  static fs::path draft_beside(const fs::path& target) {
    static std::atomic<int> drafts = 0;
    return target.parent_path() / fmt::format(".swarmtsp-{}-{}", getpid(), drafts++);
  }

  fs::path file_;
  fs::path target_;
  fs::path draft_;
  Descriptor output_;
};

}  // namespace

std::string read_text(const fs::path& file) {
  std::string text = read_bytes(file);
  if (is_utf16(text)) text = from_utf16(file, std::move(text));
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  for (std::size_t at = text.find('\r'); at != std::string::npos; at = text.find('\r', at)) {
    text[at] = text[at + 1] == '\n' ? ' ' : '\n';
  }
  return text;
}

void write_text(const fs::path& file, std::string_view text) {
  if (!is_stream(file)) return Draft(file).commit(text);
  const Descriptor output(open(file.c_str(), O_WRONLY | O_CLOEXEC));
  if (output.number() < 0 || !write_all(output.number(), text)) fail(file, "write", errno);
}

void require_writable(const fs::path& file) {
  if (!is_stream(file)) {
    const Draft trial(file);
  } else if (access(file.c_str(), W_OK) != 0) {
    fail(file, "write", errno);
  }
}

}  // namespace swarmtsp
