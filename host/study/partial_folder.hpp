// The folder beside a data set's output, which has the finished work until that is written.
#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>

namespace swarmtsp {

class PartialFolder {
 public:
  // Makes it if there is none. Throws an Error if another process is using it. The lock is the
  // system's, so it ends with its process, however that ends.
  explicit PartialFolder(const std::filesystem::path& output);
  PartialFolder(const PartialFolder&) = delete;
  PartialFolder& operator=(const PartialFolder&) = delete;
  // Removes it if nothing is left in it.
  ~PartialFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  [[nodiscard]] bool try_to_lock(const std::filesystem::path& output);

  std::filesystem::path path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> lock_{nullptr, std::fclose};
};

}  // namespace swarmtsp
