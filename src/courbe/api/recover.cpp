#include "courbe/api/recover.hpp"

#include "courbe/api/sources.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/journal.hpp"

namespace courbe::api {
namespace {

std::vector<std::string> masters_named_by([[maybe_unused]] const std::string& designspace) {
#ifdef COURBE_HAS_FONT
  try {
    return font::ufos_of(designspace, read_file(designspace));
  } catch (const Error&) {  // Reading it will give the cause.
  }
#endif
  return {};
}

}  // namespace

bool recover_source(const std::string& path) {
  namespace fs = std::filesystem;
  const auto kind = source_kind_by_name(path);
  std::error_code unreadable;
  if (kind == font::SourceKind::glif) {
    const fs::path ufo = fs::absolute(path, unreadable).parent_path() / "..";
    return fs::exists(ufo / "metainfo.plist", unreadable) && Journal::recover(ufo);
  }
  bool has_undone = (kind || fs::is_directory(path, unreadable)) && Journal::recover(path);
  if (kind == font::SourceKind::designspace && fs::is_regular_file(path, unreadable)) {
    for (const std::string& ufo : masters_named_by(path)) {
      has_undone = Journal::recover(ufo) || has_undone;
    }
  }
  return has_undone;
}

}  // namespace courbe::api
