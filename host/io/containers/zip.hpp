// A zip archive, by minizip. Nothing is ever unpacked to the disk.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <string_view>

namespace swarmtsp {

class ZipArchive {
 public:
  // The bytes must outlast it.
  ZipArchive(std::string file, std::string_view bytes);
  explicit ZipArchive(const std::filesystem::path& file);
  ZipArchive(const ZipArchive&) = delete;
  ZipArchive& operator=(const ZipArchive&) = delete;
  ~ZipArchive() = default;

  // For each member's name, where the archive lists it.
  struct Entry {
    std::uint64_t offset;
    std::uint64_t number;
  };
  [[nodiscard]] const std::map<std::string, Entry>& members() const { return members_; }
  [[nodiscard]] const std::string& file() const { return file_; }

  void begin_member(const std::string& member);
  // Appends some of that member. False at its end.
  bool more(std::string& bytes);
  // Hands on the member piece by piece, and at its end an empty one.
  void unpack(const std::string& member, const std::function<void(std::string_view)>& take);

 private:
  struct Cursor {
    std::string_view bytes;
    std::size_t at = 0;
  };

  static void* open(Cursor& cursor);
  void list_members();
  [[noreturn]] void fail_as_damaged() const;

  std::string file_;
  Cursor cursor_;
  std::unique_ptr<void, int (*)(void*)> handle_;
  std::map<std::string, Entry> members_;
  std::size_t packed_;
  std::size_t unpacked_ = 0;
  bool in_member_ = false;
};

}  // namespace swarmtsp
