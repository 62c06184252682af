#include "io/write/output_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <system_error>

#include "swarmtsp/error.hpp"

namespace swarmtsp {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const fs::path& file, int code) {
  throw Error(
      fmt::format("{}: cannot write: {}", file.string(), std::generic_category().message(code)));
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

bool write_all(int output, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(output, text.data(), text.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) text.remove_prefix(count);
  }
  return true;
}

// A new file beside the one it will replace. It is removed unless it is committed.
class TemporaryFile {
 public:
  explicit TemporaryFile(const fs::path& file)
      : file_(file),
        target_(target_of(file)),
        temporary_(temporary_beside(target_)),
        output_(open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) {
    if (output_.number() < 0) fail(file, errno);
  }
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile() { unlink(temporary_.c_str()); }

  void append(std::string_view text) const {
    if (!write_all(output_.number(), text)) fail(file_, errno);
  }

  void commit(std::string_view text) const {
    if (struct stat old{}; stat(target_.c_str(), &old) == 0) fchmod(output_.number(), old.st_mode);
    if (!write_all(output_.number(), text) || fsync(output_.number()) != 0 ||
        rename(temporary_.c_str(), target_.c_str()) != 0) {
      fail(file_, errno);
    }
  }

 private:
  static fs::path target_of(const fs::path& file) {
    std::error_code error;
    std::error_code ignored;
    // A link stays a link, also if its target is not there yet.
    fs::path target = fs::weakly_canonical(file, error);
    while (!error && fs::is_symlink(fs::symlink_status(target, ignored)))
      target =
          fs::weakly_canonical(target.parent_path() / fs::read_symlink(target, ignored), error);
    if (error) fail(file, error.value());
    if (!target.has_filename() || fs::is_directory(target, error)) fail(file, EISDIR);
    if (access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail(file, errno);
    return target;
  }

  static fs::path temporary_beside(const fs::path& target) {
    static std::atomic<int> count = 0;
    return target.parent_path() / fmt::format(".swarmtsp-{}-{}", getpid(), count++);
  }

  fs::path file_;
  fs::path target_;
  fs::path temporary_;
  Descriptor output_;
};

}  // namespace

// /dev/stdout may lead to a file, which the shell has open.
bool is_stream(const fs::path& file) {
  std::error_code ignored;
  return fs::is_other(file, ignored) || file == "/dev/stdout" || file == "/dev/stderr" ||
         file.parent_path() == "/dev/fd";
}

void write_text(const fs::path& file, std::string_view text) {
  if (!is_stream(file)) return TemporaryFile(file).commit(text);
  const Descriptor output(file == "/dev/stdout"
                              ? dup(STDOUT_FILENO)
                              : open(file.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  if (output.number() < 0 || !write_all(output.number(), text)) fail(file, errno);
}

void write_copy(const fs::path& file, const fs::path& original) {
  const TemporaryFile copy(file);
  const Descriptor input(open(original.c_str(), O_RDONLY | O_CLOEXEC));
  std::string piece(1 << 20, '\0');
  for (ssize_t size = 0; (size = read(input.number(), piece.data(), piece.size())) != 0;) {
    if (size < 0 && errno != EINTR) fail(file, errno);
    if (size > 0) copy.append(std::string_view(piece).substr(0, size));
  }
  copy.commit({});
}

void require_writable(const fs::path& file) {
  if (!is_stream(file)) {
    const TemporaryFile trial(file);
  } else if (access(file.c_str(), W_OK) != 0) {
    fail(file, errno);
  }
}

}  // namespace swarmtsp
