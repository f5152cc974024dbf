// The targets for font sources.
#include <algorithm>
#include <array>
#include <map>
#include <string>

#include "courbe/font/source.hpp"
#include "courbe/inspect/check.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "target.hpp"

namespace courbe::fuzz {
namespace {

using Folder = std::map<std::string, std::string>;

font::Family open_in(const Folder& folder, font::SourceKind kind, const std::string& name) {
  const auto read = [&folder](const std::string& path) {
    const auto found = folder.find(path);
    return found == folder.end() ? std::nullopt : std::optional(found->second);
  };
  return {kind, name, folder.at(name), {read}};
}

/// Large numbers only make the filters slow.
bool is_modest(const Drawing& drawing) {
  return drawing.page.size >= 100 && bounds(drawing).longer_side() < 1e4;
}

/// Reads the source, checks it, filters it, writes it, and reads that.
void exercise(Folder folder, font::SourceKind kind, const std::string& name) {
  constexpr std::array filters{"reverse", "quadratic:merge", "mend", "subdivide:extrema", "cubic"};
  font::Family family = open_in(folder, kind, name);
  if (is_modest(family.draw_every_master())) {
    std::ignore = check(family.draw());
    static const std::vector<Filter> all = standard_filters();
    std::size_t choice = 0;
    for (const auto& [path, bytes] : folder) {
      choice += bytes.size();
    }
    family.apply({{parse_step(all, filters[choice % filters.size()])}});
  }
  std::vector<Warning> warnings;
  Folder written = folder;
  for (const font::SourceOutput& output : family.write(font::SourceTarget::in_place, warnings)) {
    written[output.origin] = output.bytes;
    for (const auto& [path, bytes] : output.files) {
      written[output.origin + '/' + path] = bytes;
    }
  }
  for (const font::SourceOutput& output : family.write(font::SourceTarget::copy, warnings)) {
    expect(!output.name.starts_with('/') && std::ranges::count(split(output.name, '/'), "..") == 0,
           "a copy stays in its folder", output.name);
  }
  const Drawing meant = family.draw_every_master();
  try {
    const Drawing read = open_in(written, kind, name).draw_every_master();
    expect(std::ranges::equal(meant.outlines, read.outlines, {}, &Outline::path, &Outline::path),
           "what is written is what was meant");
  } catch (const Error& error) {
    expect(false, "what is written can be read", error.what());
  }
}

void glif(std::string_view bytes) {
  exercise({{"a.glif", std::string(bytes)}}, font::SourceKind::glif, "a.glif");
}

void ufoz(std::string_view bytes) {
  exercise({{"a.ufoz", std::string(bytes)}}, font::SourceKind::ufoz, "a.ufoz");
}

/// Form feeds part the files, and the first line of each is its path.
void designspace(std::string_view bytes) {
  Folder folder{{"a.designspace", ""}};
  for (const std::string_view file : split(bytes, '\f')) {
    const std::size_t end = std::min(file.find('\n'), file.size());
    folder[std::string(file.substr(0, end))] = file.substr(end);
  }
  exercise(std::move(folder), font::SourceKind::designspace, "a.designspace");
}

void glyphs(std::string_view bytes) {
  exercise({{"a.glyphs", std::string(bytes)}}, font::SourceKind::glyphs, "a.glyphs");
}

const std::array source_targets{Target("glif", glif), Target("ufoz", ufoz),
                                Target("designspace", designspace), Target("glyphs", glyphs)};

}  // namespace
}  // namespace courbe::fuzz
