#include "io/containers/zip.hpp"

#include <minizip/unzip.h>

#include <array>

#include "io/byte_stream.hpp"
#include "support/printable.hpp"

namespace swarmtsp {

// minizip reads through these functions as it would from a file.
void* ZipArchive::open(Cursor& cursor) {
  zlib_filefunc64_def functions{};
  functions.opaque = &cursor;
  functions.zopen64_file = [](void* opaque, const void*, int) { return opaque; };
  functions.zread_file = [](void*, void* stream, void* into, uLong size) -> uLong {
    Cursor& own = *static_cast<Cursor*>(stream);
    const std::size_t copied = own.bytes.copy(static_cast<char*>(into), size, own.at);
    own.at += copied;
    return copied;
  };
  functions.ztell64_file = [](void*, void* stream) -> ZPOS64_T {
    return static_cast<Cursor*>(stream)->at;
  };
  functions.zseek64_file = [](void*, void* stream, ZPOS64_T offset, int origin) -> long {
    Cursor& own = *static_cast<Cursor*>(stream);
    const std::size_t base = origin == ZLIB_FILEFUNC_SEEK_SET   ? 0
                             : origin == ZLIB_FILEFUNC_SEEK_CUR ? own.at
                                                                : own.bytes.size();
    if (offset > own.bytes.size() - base) return -1;
    own.at = base + offset;
    return 0;
  };
  functions.zclose_file = functions.zerror_file = [](void*, void*) { return 0; };
  return unzOpen2_64("", &functions);
}

ZipArchive::ZipArchive(std::string file, std::string_view bytes)
    : file_(std::move(file)),
      cursor_{bytes},
      handle_(open(cursor_), unzClose),
      packed_(bytes.size()) {
  list_members();
}

ZipArchive::ZipArchive(const std::filesystem::path& file)
    : file_(file.string()),
      handle_(unzOpen64(file.c_str()), unzClose),
      packed_(ByteStream(file).file_size()) {
  list_members();
}

void ZipArchive::list_members() {
  constexpr std::size_t most_members = 10'000;
  if (!handle_) fail_as_damaged();
  std::size_t count = 0;
  for (int status = unzGoToFirstFile(handle_.get()); status != UNZ_END_OF_LIST_OF_FILE;
       status = unzGoToNextFile(handle_.get())) {
    std::array<char, 1024> name{};
    unz64_file_pos position{};
    unz_file_info64 info{};
    if (status != UNZ_OK || unzGetFilePos64(handle_.get(), &position) != UNZ_OK ||
        unzGetCurrentFileInfo64(handle_.get(), &info, name.data(), name.size() - 1, nullptr, 0,
                                nullptr, 0) != UNZ_OK)
      fail_as_damaged();
    // The field then only says that the size stands elsewhere.
    if (info.compressed_size == UINT32_MAX || info.uncompressed_size == UINT32_MAX)
      fail_in(file_, 0, "this build's minizip cannot read so large an archive: unpack it first");
    if (++count > most_members)
      fail_in(file_, 0,
              "the zip archive has too many files: the limit is " + std::to_string(most_members));
    members_.emplace(name.data(), Entry{position.pos_in_zip_directory, position.num_of_file});
  }
}

void ZipArchive::begin_member(const std::string& member) {
  const auto found = members_.find(member);
  if (found == members_.end()) fail_in(file_, 0, "the archive lacks its part " + printable(member));
  const unz64_file_pos position{found->second.offset, found->second.number};
  if (unzGoToFilePos64(handle_.get(), &position) != UNZ_OK ||
      unzOpenCurrentFile(handle_.get()) != UNZ_OK)
    fail_as_damaged();
  in_member_ = true;
}

bool ZipArchive::more(std::string& bytes) {
  constexpr unsigned piece = 1 << 16;
  if (!in_member_) return false;
  const std::size_t before = bytes.size();
  bytes.resize(before + piece);
  const int size = unzReadCurrentFile(handle_.get(), bytes.data() + before, piece);
  bytes.resize(before + std::max(size, 0));
  in_member_ = size > 0;
  if (size < 0 || (size == 0 && unzCloseCurrentFile(handle_.get()) != UNZ_OK)) fail_as_damaged();
  require_believable_packing(file_, "zip", packed_, unpacked_ += size);
  return in_member_;
}

void ZipArchive::unpack(const std::string& member,
                        const std::function<void(std::string_view)>& take) {
  begin_member(member);
  for (std::string piece; more(piece); piece.clear()) take(piece);
  take({});
}

void ZipArchive::fail_as_damaged() const {
  fail_in(file_, 0,
          "the workbook or zip archive is damaged, cut short or encrypted. Get it again, or save "
          "the sheet as CSV");
}

}  // namespace swarmtsp
