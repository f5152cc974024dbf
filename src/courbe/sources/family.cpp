// Opens a source with the reader of its format.

#include "courbe/sources/glyphs/source.hpp"
#include "courbe/sources/paths.hpp"
#include "courbe/sources/project.hpp"
#include "courbe/sources/ufo/source.hpp"

namespace courbe::font {

Family::Family(SourceKind kind, const std::string& path, std::string bytes, const Files& files,
               const Selection& selection)
    : kind_(kind), project_(std::make_shared<sources::Project>()) {
  if (kind == SourceKind::glyphs || kind == SourceKind::glyphs_package) {
    project_->format = std::make_unique<sources::glyphs::Source>(kind, path, std::move(bytes),
                                                                 files, selection, *project_);
  } else {
    project_->format = std::make_unique<sources::ufo::Source>(kind, path, std::move(bytes), files,
                                                              selection, *project_);
  }
}

const std::vector<Warning>& Family::warnings() const { return project_->warnings; }

std::vector<SourceOutput> Family::write(SourceTarget target, std::vector<Warning>& warnings) const {
  return project_->format->write(*project_, target, warnings);
}

std::optional<SourceKind> source_kind_of(std::string_view bytes) {
  if (bytes.starts_with("PK\3\4")) {
    return bytes.find("metainfo.plist") == std::string_view::npos ? std::nullopt
                                                                  : std::optional(SourceKind::ufoz);
  }
  if (sources::glyphs::begins_as_plist(bytes)) {
    return SourceKind::glyphs;
  }
  // The root is the first tag that is no declaration or comment. Wide encodings pad with zeros.
  constexpr std::size_t longest_prologue = 4096;
  std::string start(bytes.substr(0, longest_prologue));
  std::erase(start, '\0');
  for (std::size_t at = start.find('<'); at != std::string::npos; at = start.find('<', at + 1)) {
    const std::string_view tag = std::string_view(start).substr(at + 1);
    if (tag.starts_with("!--")) {
      at = std::min(start.find("-->", at), start.size());
    } else if (!tag.starts_with('?') && !tag.starts_with('!')) {
      const std::string_view name = tag.substr(0, tag.find_first_of(" \t\r\n/>"));
      return name == "glyph"         ? std::optional(SourceKind::glif)
             : name == "designspace" ? std::optional(SourceKind::designspace)
                                     : std::nullopt;
    }
  }
  return std::nullopt;
}

std::vector<std::string> ufos_of(const std::string& path, std::string bytes) {
  const sources::ufo::DesignspaceFile space(std::move(bytes));
  std::vector<std::string> paths;
  for (const sources::ufo::DesignspaceFile::Source& source : space.sources) {
    paths.push_back(sources::resolved(sources::folder_of(path), source.file));
  }
  return paths;
}

}  // namespace courbe::font
