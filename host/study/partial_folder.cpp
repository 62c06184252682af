#include "study/partial_folder.hpp"

#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <cerrno>

#include "swarmtsp/error.hpp"

namespace swarmtsp {

PartialFolder::PartialFolder(const std::filesystem::path& output)
    : path_(output.string() + ".partial") {
  while (!try_to_lock(output)) {
  }
}

// False if a run that was just ending has removed the folder or the lock's file meanwhile.
bool PartialFolder::try_to_lock(const std::filesystem::path& output) {
  std::error_code error;
  create_directory(path_, error);
  if (!error) lock_.reset(std::fopen((path_ / "lock").c_str(), "ae"));
  if (!error && !lock_ && errno == ENOENT && !exists(path_)) return false;
  if (!error && !lock_) error.assign(errno, std::generic_category());
  if (error) throw Error(fmt::format("cannot make {}: {}", path_.string(), error.message()));
  // A file system with no locks at all gives another error, and is used without one.
  if (flock(fileno(lock_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw Error(fmt::format(
        "another run is writing {} already: wait for its end, or give the output another name",
        output.string()));
  }
  struct stat locked {};
  return fstat(fileno(lock_.get()), &locked) != 0 || locked.st_nlink > 0;
}

// A network's file system keeps a removed file in its folder for as long as that is open.
PartialFolder::~PartialFolder() {
  std::error_code ignored;
  remove(path_ / "lock", ignored);
  lock_.reset();
  remove(path_, ignored);
}

}  // namespace swarmtsp
