#include "courbe/sources/ufo/archive.hpp"

#include <fmt/format.h>
#include <minizip/unzip.h>
#include <minizip/zip.h>

#include <algorithm>
#include <array>
#include <memory>

#include "courbe/sources/limits.hpp"
#include "courbe/sources/paths.hpp"
#include "courbe/support/encoding.hpp"
#include "courbe/support/require.hpp"

namespace courbe::sources::ufo {
namespace {

constexpr const char* damaged_archive = "the ZIP archive is damaged or cut short";

/// Stands in for the file that minizip would open.
struct MemoryFile {
  std::string_view input;
  std::string output;
  std::size_t place = 0;

  [[nodiscard]] zlib_filefunc64_def functions() {
    zlib_filefunc64_def calls{};
    calls.opaque = this;
    calls.zopen64_file = [](void* self, const void* /*name*/, int /*mode*/) { return self; };
    calls.zclose_file = calls.zerror_file = [](void* /*self*/, void* /*file*/) { return 0; };
    calls.ztell64_file = [](void* self, void* /*file*/) -> ZPOS64_T { return of(self).place; };
    calls.zread_file = [](void* self, void* /*file*/, void* buffer, uLong size) -> uLong {
      MemoryFile& file = of(self);
      const std::size_t count = file.input.copy(static_cast<char*>(buffer), size, file.place);
      file.place += count;
      return count;
    };
    calls.zwrite_file = [](void* self, void* /*file*/, const void* buffer, uLong size) -> uLong {
      MemoryFile& file = of(self);
      file.output.replace(file.place, size, static_cast<const char*>(buffer), size);
      file.place += size;
      return size;
    };
    calls.zseek64_file = [](void* self, void* /*file*/, ZPOS64_T offset, int from) -> long {
      MemoryFile& file = of(self);
      const std::size_t size = file.input.size() + file.output.size();
      const ZPOS64_T wanted = offset + (from == ZLIB_FILEFUNC_SEEK_CUR   ? file.place
                                        : from == ZLIB_FILEFUNC_SEEK_END ? size
                                                                         : 0);
      file.place = std::min<ZPOS64_T>(wanted, size);
      return wanted <= size ? 0 : -1;
    };
    return calls;
  }

  static MemoryFile& of(void* self) { return *static_cast<MemoryFile*>(self); }
};

/// The stated size is not trusted.
std::string unpack_member(unzFile zip, std::size_t& bytes_left) {
  require(unzOpenCurrentFile(zip) == UNZ_OK,
          "the ZIP archive is damaged, or not packed by deflate");
  std::string bytes;
  std::array<char, 16384> block;
  for (int count = 1; count > 0;) {
    count = unzReadCurrentFile(zip, block.data(), block.size());
    require(count >= 0, damaged_archive);
    if (static_cast<std::size_t>(count) > bytes_left) {
      throw Error(
          fmt::format("unpacked, it is larger than the limit of {} MiB", max_archive_bytes >> 20U),
          Error::Code::past_limit);
    }
    bytes_left -= static_cast<std::size_t>(count);
    bytes.append(block.data(), static_cast<std::size_t>(count));
  }
  require(unzCloseCurrentFile(zip) == UNZ_OK, damaged_archive);
  return bytes;
}

Archive::Member read_member(unzFile zip, std::size_t& bytes_left) {
  unz_file_info64 info{};
  require(unzGetCurrentFileInfo64(zip, &info, nullptr, 0, nullptr, 0, nullptr, 0) == UNZ_OK,
          damaged_archive);
  std::string path(info.size_filename, '\0');
  require(unzGetCurrentFileInfo64(zip, &info, path.data(), path.size(), nullptr, 0, nullptr, 0) ==
              UNZ_OK,
          damaged_archive);
  require((info.flag & 1U) == 0, "the ZIP archive is encrypted");
  std::ranges::replace(path, '\\', '/');  // as old Windows tools write them
  path.erase(0, path.starts_with("./") && path.size() > 2 ? 2 : 0);
  if (!stays_inside(
          std::string_view(path).substr(0, path.size() - (path.ends_with('/') ? 1 : 0)))) {
    throw Error(fmt::format("the name '{}' leads outside the archive", path));
  }
  return {std::move(path), unpack_member(zip, bytes_left), static_cast<std::uint32_t>(info.dosDate),
          static_cast<std::uint32_t>(info.external_fa), static_cast<std::uint32_t>(info.version)};
}

}  // namespace

Archive::Archive(std::string_view bytes) {
  MemoryFile file{bytes};
  zlib_filefunc64_def functions = file.functions();
  const std::unique_ptr<void, int (*)(unzFile)> zip(unzOpen2_64("", &functions), unzClose);
  require(zip != nullptr, damaged_archive);
  std::size_t bytes_left = max_archive_bytes;
  for (int status = unzGoToFirstFile(zip.get()); status != UNZ_END_OF_LIST_OF_FILE;
       status = unzGoToNextFile(zip.get())) {
    require(status == UNZ_OK, damaged_archive);
    if (members_.size() == max_archive_files) {
      throw Error(fmt::format("the archive has more than {} files", max_archive_files));
    }
    const std::string& path = members_.emplace_back(read_member(zip.get(), bytes_left)).path;
    if (!places_.emplace(path, members_.size() - 1).second) {
      throw Error(fmt::format("the archive has two files called '{}'", path));
    }
  }
}

const std::string* Archive::find(const std::string& path) const {
  const auto found = places_.find(path);
  return found == places_.end() ? nullptr : &members_[found->second].bytes;
}

void Archive::put(const std::string& path, std::string bytes) {
  const auto [entry, is_new] = places_.emplace(path, members_.size());
  if (is_new) {
    members_.push_back({path});
  }
  members_[entry->second].bytes = std::move(bytes);
}

std::string Archive::zipped() const {
  constexpr uLong utf8_names = 1U << 11U;
  constexpr int memory_level = 8;
  constexpr const char* failure = "the ZIP archive cannot be made";
  MemoryFile file;
  zlib_filefunc64_def functions = file.functions();
  const auto close = [](zipFile zip) { return zipClose(zip, nullptr); };
  std::unique_ptr<void, decltype(close)> zip(
      zipOpen2_64("", APPEND_STATUS_CREATE, nullptr, &functions));
  require(zip != nullptr, failure);
  for (const Member& member : members_) {
    zip_fileinfo info{};
    info.dosDate = member.date;
    info.external_fa = member.attributes;
    require(zipOpenNewFileInZip4(zip.get(), member.path.c_str(), &info, nullptr, 0, nullptr, 0,
                                 nullptr, Z_DEFLATED, Z_DEFAULT_COMPRESSION, 0, -MAX_WBITS,
                                 memory_level, Z_DEFAULT_STRATEGY, nullptr, 0, member.system,
                                 is_utf8(member.path) ? utf8_names : 0) == ZIP_OK &&
                zipWriteInFileInZip(zip.get(), member.bytes.data(),
                                    static_cast<unsigned>(member.bytes.size())) == ZIP_OK &&
                zipCloseFileInZip(zip.get()) == ZIP_OK,
            failure);
  }
  require(close(zip.release()) == ZIP_OK, failure);
  return std::move(file.output);
}

}  // namespace courbe::sources::ufo
