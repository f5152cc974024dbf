#include "courbe/api/sources.hpp"

#include <algorithm>
#include <array>

#include "courbe/support/error.hpp"

namespace courbe::api {

std::optional<font::SourceKind> source_kind_by_name(std::string_view name) {
  constexpr std::array<std::string_view, 6> extensions{".glif",        ".ufo",    ".ufoz",
                                                       ".designspace", ".glyphs", ".glyphspackage"};
  const auto found =
      std::ranges::find(extensions, extension_of(name.substr(0, name.find_last_not_of('/') + 1)));
  return found == extensions.end()
             ? std::nullopt
             : std::optional(static_cast<font::SourceKind>(found - extensions.begin()));
}

font::SourceKind kind_of_folder(const Input& folder) {
  const auto named = source_kind_by_name(folder.name);
  const auto has = [&](const char* file) {
    return folder.files.read(folder.name + file).has_value();
  };
  const bool is_package =
      named == font::SourceKind::glyphs_package ||
      (!named && folder.files.read && !has("/metainfo.plist") && has("/order.plist"));
  return is_package ? font::SourceKind::glyphs_package : font::SourceKind::ufo;
}

std::vector<std::string> source_paths(const Input& input) {
  const auto kind = input.is_folder ? font::SourceKind::ufo : source_kind_by_name(input.name);
  if (!kind) {
    return {};
  }
  if (kind == font::SourceKind::glif) {
    return {input.name.substr(0, input.name.rfind('/') + 1) + ".."};
  }
  std::vector<std::string> paths{input.name};
#ifdef COURBE_HAS_FONT
  if (kind == font::SourceKind::designspace) {
    try {
      std::ranges::move(font::ufos_of(input.name, input.bytes), std::back_inserter(paths));
    } catch (const Error&) {  // Opening it will give the cause.
    }
  }
#endif
  return paths;
}

#ifdef COURBE_HAS_FONT

font::Family open_family(Input input) {
  // The name of a damaged file tells which reader should say what is wrong with it.
  font::SourceKind kind = font::SourceKind::ufo;
  if (input.is_folder) {
    kind = kind_of_folder(input);
  } else {
    kind = font::source_kind_of(input.bytes)
               .value_or(source_kind_by_name(input.name).value_or(font::SourceKind::glif));
    kind = kind == font::SourceKind::ufo ? font::SourceKind::ufoz : kind;
  }
  return {kind, input.name, std::move(input.bytes), input.files, input.selection};
}

SourceRewrite rewrite_source(Input input, const RewriteOptions& options,
                             font::SourceTarget target) {
  SourceRewrite rewritten{{{input.name}}};
  RewriteResult& result = rewritten.result;
  result.format = Format::font_source;
  result.bytes_in = input.bytes.size();
  font::Family family = open_family(std::move(input));
  font::SourceChanges changes = family.apply(options.chain, options.decimals);
  result.warnings = family.warnings();
  std::ranges::move(changes.warnings, std::back_inserter(result.warnings));
  result.repairs = std::move(changes.repairs);
  result.tolerance = changes.tolerance;
  result.deviation = changes.deviation;
  result.nodes_in = changes.nodes_in;
  result.nodes_out = changes.nodes_out;
  rewritten.outputs = family.write(target, result.warnings);
  result.changed = std::ranges::any_of(rewritten.outputs, &font::SourceOutput::is_changed);
  result.bytes_out = rewritten.outputs[0].bytes.size();
  return rewritten;
}

void apply(const Chain& chain, Source& source) {
  if (!source.family || chain.steps.empty()) {
    chain.apply(source.drawing);
    return;
  }
  font::SourceChanges changes = source.family->apply(chain);
  source.drawing = source.family->draw();
  std::ranges::move(changes.warnings, std::back_inserter(source.drawing.warnings));
}

#else

font::Family open_family(Input /*input*/) {
  throw Error("this build of courbe lacks the libraries for font sources");
}

SourceRewrite rewrite_source(Input input, const RewriteOptions& /*options*/,
                             font::SourceTarget /*target*/) {
  std::ignore = open_family(std::move(input));
  return {};
}

void apply(const Chain& chain, Source& source) { chain.apply(source.drawing); }

#endif

}  // namespace courbe::api
