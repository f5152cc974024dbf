#include "config.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "annotations.hpp"
#include "console.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"
#include "findings.hpp"

namespace courbe::cli {
namespace {

namespace fs = std::filesystem;

/// A key that a section may have.
struct ConfigKey {
  api::OptionInfo info;
  std::function<void(const std::string&)> check;  ///< throws `Error` for a bad value
};

template <class Options>
void add_keys(const api::OptionTable<Options>& table, std::vector<ConfigKey>& keys) {
  for (const api::OptionInfo& info : table.describe()) {
    keys.push_back(
        {info, [&table, name = std::string(info.name)](const std::string& value) {
           // With `minify`, every option is valid by itself.
           std::ignore = table.read(std::vector<Setting>{{"minify", "true"}, {name, value}});
         }});
  }
}

/// Where results go, and whether files are overwritten, is only for the command line to say.
std::vector<ConfigKey> keys_of(const ConfigSection& section) {
  std::vector<ConfigKey> keys;
  if (section.is_for_check) {
    add_keys(api::check_options(), keys);
  } else {
    add_keys(api::simplify_options(), keys);
    add_keys(api::run_options(), keys);
  }
  if (!section.glob) {
    keys.push_back({{.name = "exclude", .value = "GLOB", .repeats = true}, [](const auto&) {}});
  }
  if (!section.glob && section.is_for_check) {
    keys.push_back(
        {{"fail-on", "LEVEL"}, [](const auto& text) { std::ignore = parse_fail_level(text); }});
    keys.push_back(
        {{"format", "FORMAT"}, [](const auto& text) { std::ignore = parse_report_format(text); }});
    keys.push_back({{"baseline", "FILE"}, [](const auto&) {}});
    keys.push_back({{"all"}, [](const auto&) {}});
  }
  return keys;
}

void check_entry(const ConfigEntry& entry, std::span<const ConfigKey> keys) {
  const auto key =
      std::ranges::find(keys, entry.key, [](const ConfigKey& one) { return one.info.name; });
  if (key == keys.end()) {
    require(entry.key != "in-place" && entry.key != "output",
            "only the command line says where results go");
    std::vector<std::string> names;
    std::ranges::for_each(keys, [&](const ConfigKey& one) { names.emplace_back(one.info.name); });
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    throw Error(unknown_name("key", entry.key, names));
  }
  if (key->info.value.empty() != (entry.kind == ConfigEntry::Kind::boolean)) {
    throw Error(entry.key + (key->info.value.empty() ? " takes true or false, without quotes"
                                                     : " takes a value, and not true or false"));
  }
  if (entry.kind == ConfigEntry::Kind::list && !key->info.repeats) {
    throw Error(entry.key + " takes one value");
  }
  std::ranges::for_each(entry.values, key->check);
}

void check_section(const ConfigSection& section) {
  const std::vector<ConfigKey> keys = keys_of(section);
  for (const ConfigEntry& entry : section.entries) {
    try {
      check_entry(entry, keys);
    } catch (const Error& error) {
      throw Error::at_line(entry.line, error.what(), Error::Code::bad_option);
    }
  }
}

std::optional<std::string> find_config() {
  std::error_code unreadable;
  fs::path way;
  for (fs::path folder = fs::current_path(unreadable); !folder.empty(); way /= "..") {
    if (fs::exists(folder / "courbe.toml", unreadable)) {
      return (way / "courbe.toml").string();
    }
    folder = folder.has_relative_path() ? folder.parent_path() : "";
  }
  return std::nullopt;
}

/// As in `.gitignore`: a pattern with no slash but at its end fits a name at any depth, and one
/// that fits a folder fits all in it.
bool fits_config_glob(const fs::path& file, std::string_view glob) {
  glob.remove_suffix(glob.ends_with('/') ? 1 : 0);
  const bool is_name = glob.find('/') == std::string_view::npos;
  glob.remove_prefix(glob.starts_with("./") ? 2 : glob.starts_with('/') ? 1 : 0);
  for (fs::path part = file; !part.empty(); part = part.parent_path()) {
    if (matches_glob((is_name ? part.filename() : part).generic_string(), glob)) {
      return true;
    }
  }
  return false;
}

/// A key takes the place of its earlier values, but those that are NAME=VALUE add to them.
void forget_setting(std::vector<Setting>& settings, std::string_view name) {
  if (name != "set" && name != "threshold") {
    std::erase_if(settings, [&](const Setting& one) { return one.name == name; });
  }
}

}  // namespace

void Config::Choice::declare(Arguments& arguments) {
  arguments.option("--config", "FILE",
                   "Take settings from this file (default: the nearest courbe.toml)", file);
  arguments.flag("--no-config", is_off, "Read no file of settings");
}

Config::Config(const Choice& choice, Part part) {
  require(!choice.file || !choice.is_off, "give --config or --no-config, not both");
  name_ = choice.file ? *choice.file : choice.is_off ? "" : find_config().value_or("");
  if (name_.empty()) {
    return;
  }
  naming(name_, [&] {
    const std::string extension = api::extension_of(name_);
    require(extension != ".js" && extension != ".mjs" && extension != ".cjs",
            "SVGO's configuration is not read: write its settings as a courbe.toml");
    sections_ = parse_config(read_file(name_));
    std::ranges::for_each(sections_, check_section);
  });
  folder_ = fs::weakly_canonical(fs::absolute(name_).parent_path());
  for (const ConfigSection& section : sections_) {
    for (const ConfigEntry& entry : section.entries) {
      if (entry.key == "exclude" && (!section.is_for_check || part == Part::check)) {
        excluded_.insert(excluded_.end(), entry.values.begin(), entry.values.end());
      }
    }
  }
  std::erase_if(sections_, [&](const ConfigSection& section) {
    return section.is_for_check != (part == Part::check);
  });
}

fs::path Config::path_within(const Input& input) const {
  if (input.kind != Input::Kind::file) {
    return {};
  }
  // A file that is a link counts where it stands.
  const fs::path whole = fs::absolute(input.name);
  for (const fs::path& file :
       {whole.lexically_normal(), fs::weakly_canonical(whole.parent_path()) / whole.filename()}) {
    if (const fs::path path = file.lexically_relative(folder_);
        !path.empty() && *path.begin() != "..") {
      return path;
    }
  }
  return {};
}

std::vector<Setting> Config::settings_for(const Input& input,
                                          std::span<const Setting> flags) const {
  const fs::path path = !sections_.empty() && sections_.back().glob ? path_within(input) : "";
  std::vector<Setting> settings;
  for (const ConfigSection& section : sections_) {
    if (section.glob && !fits_config_glob(path, *section.glob)) {
      continue;
    }
    for (const ConfigEntry& entry : section.entries) {
      forget_setting(settings, entry.key);
      for (const std::string& value : entry.values) {
        settings.push_back({entry.key, value});
      }
    }
  }
  std::ranges::for_each(flags, [&](const Setting& flag) { forget_setting(settings, flag.name); });
  settings.insert(settings.end(), flags.begin(), flags.end());
  return settings;
}

std::optional<std::string> Config::value_of(std::string_view key) const {
  for (const ConfigSection& section : sections_) {
    if (const auto entry = std::ranges::find(section.entries, key, &ConfigEntry::key);
        !section.glob && entry != section.entries.end()) {
      return entry->values.front();
    }
  }
  return std::nullopt;
}

std::optional<std::string> Config::path_of(std::string_view key) const {
  const auto value = value_of(key);
  return value ? std::optional((fs::path(name_).parent_path() / *value).string()) : std::nullopt;
}

void Config::drop_excluded(std::vector<Input>& inputs) const {
  if (excluded_.empty()) {
    return;
  }
  const std::size_t count = std::erase_if(inputs, [&](const Input& input) {
    const fs::path path = path_within(input);
    return std::ranges::any_of(
        excluded_, [&](const std::string& glob) { return fits_config_glob(path, glob); });
  });
  if (count > 0) {
    print_summary(fmt::format("{} excludes {}", name_, counted(count, "file")));
  }
}

}  // namespace courbe::cli
