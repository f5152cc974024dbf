#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace courbe::sources::ufo {

/// The files of a ZIP archive, in memory.
class Archive {
 public:
  struct Member {
    std::string path;  ///< a folder's ends in a slash
    std::string bytes;
    // As the archive records them:
    std::uint32_t date = 0x210000;  ///< 1 January 1980, the first that it can
    std::uint32_t attributes = 0;
    std::uint32_t system = 0;
  };

  Archive() = default;
  /// Throws `Error` if it is damaged or too large, or if a path in it leads outside.
  explicit Archive(std::string_view bytes);

  [[nodiscard]] const std::vector<Member>& members() const { return members_; }
  /// Null if there is none.
  [[nodiscard]] const std::string* find(const std::string& path) const;
  /// Replaces a member's bytes, or adds one at the end.
  void put(const std::string& path, std::string bytes);

  [[nodiscard]] std::string zipped() const;

 private:
  std::vector<Member> members_;
  std::map<std::string, std::size_t> places_;
};

}  // namespace courbe::sources::ufo
