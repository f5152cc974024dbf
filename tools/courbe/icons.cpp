#include "icons.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "batch.hpp"
#include "console.hpp"
#include "courbe/api/icon_font.hpp"
#include "courbe/api/sources.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/journal.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/transaction.hpp"

namespace courbe::cli {
namespace {

namespace fs = std::filesystem;

/// None unless the output is a UFO and some input is an SVG file.
std::vector<Input> icon_inputs(const Rewrite& rewrite) {
  const std::string output = rewrite.outputs.output.value_or("");
  const auto is_svg = [](const Input& input) {
    return api::format_by_name(input.name) == api::Format::svg;
  };
  return api::source_kind_by_name(output) == font::SourceKind::ufo &&
                 std::ranges::any_of(rewrite.inputs.expand(Wanted::drawings, output), is_svg)
             ? rewrite.inputs.expand(Wanted::svg, output)
             : std::vector<Input>();
}

std::size_t count_changed_icons(const std::vector<api::IconResult>& icons) {
  return static_cast<std::size_t>(std::ranges::count_if(
      icons, [](const api::IconResult& icon) { return icon.entry.is_changed; }));
}

void summarise_icons(const std::vector<api::IconResult>& icons, double em, bool writes) {
  const std::size_t failed = count_failures(icons);
  if (failed == icons.size()) {
    return;
  }
  const auto added = static_cast<std::size_t>(
      std::ranges::count_if(icons, [](const api::IconResult& icon) { return icon.entry.is_new; }));
  const auto worst = std::ranges::max_element(icons, {}, &api::IconResult::deviation);
  print_summary(fmt::format("{}{}: {} added, {} replaced; largest deviation {:.2f} of {} units{}{}",
                            counted(icons.size() - failed, "glyph"),
                            failed > 0 ? fmt::format(" ({} more failed)", failed) : "", added,
                            count_changed_icons(icons) - added, worst->deviation, em,
                            icons.size() > 1 ? " in " + worst->input : "",
                            writes ? "" : "; nothing was written"));
}

/// Calls `work`, and puts the name in front of its errors.
template <class Work>
auto about_font(const std::string& name, const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    throw error.within(name);
  }
}

}  // namespace

std::optional<Status> make_icon_font(const Rewrite& rewrite,
                                     std::span<const Setting> icon_settings) {
  const std::vector<Input> inputs = icon_inputs(rewrite);
  if (inputs.empty()) {
    require(icon_settings.empty(),
            "--em, --baseline and --bearings need SVG files and -o NAME.ufo");
    return std::nullopt;
  }
  require(!rewrite.outputs.in_place, "give either -o or --in-place, not both");
  const api::IconOptions options = api::icon_options().read(icon_settings, "--");
  const Chain chain = api::chain_options().read(rewrite.settings, "--");
  const std::string name = rewrite.outputs.output.value();
  const fs::path folder =
      fs::weakly_canonical(fs::absolute(name.substr(0, name.find_last_not_of('/') + 1)));
  const bool writes = !rewrite.dry_run && !rewrite.check;
  Journal::recover(folder);
  if (fs::exists(folder) && !(fs::is_directory(folder) &&
                              (fs::is_empty(folder) || fs::exists(folder / "metainfo.plist")))) {
    throw Error(name + " is in the way: it is neither a UFO nor an empty folder");
  }
  FilesRead files_read;
  const auto read = [&](const std::string& path) {
    files_read.note(path);
    return read_if_present(path);
  };
  const api::IconFont font =
      about_font(name, [&] { return api::IconFont(folder.string(), {read}, options); });
  auto icons = for_each_input<api::IconResult>(inputs, [&](std::size_t i) {
    require(inputs[i].kind == Input::Kind::file,
            "a glyph is named after its file, so it needs one");
    return font.glyph_of(inputs[i].read(), chain);
  });
  const auto files = about_font(name, [&] { return font.files_with(icons); });
  if (writes && !files.empty()) {
    Transaction transaction;
    if (font.exists()) {
      transaction.change_folder(folder, files);
    } else {
      transaction.put_folder(folder, std::nullopt, files);
    }
    transaction.commit([&] { files_read.require_unchanged(); });
  }
  if (rewrite.json) {
    print_json(api::files_report(icons));
  }
  for (const api::IconResult& icon : icons) {
    if (rewrite.check && !rewrite.json && icon.entry.is_changed) {
      write_standard_output(printable(icon.input) + '\n');
    }
  }
  summarise_icons(icons, font.em(), writes);
  return std::max(status_of(icons),
                  rewrite.check && !files.empty() ? Status::found_fault : Status::done);
}

}  // namespace courbe::cli
