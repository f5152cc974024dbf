#include "inputs.hpp"

#include <algorithm>

#include "console.hpp"
#include "courbe/api/sources.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/journal.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"
#include "courbe/support/transaction.hpp"

namespace courbe::cli {
namespace {

namespace fs = std::filesystem;

/// A UFO or a Glyphs package is a folder, but one input.
bool is_source_folder(const fs::path& name) {
  std::error_code unreadable;
  const auto kind = api::source_kind_by_name(name.string());
  const auto has = [&](const char* file) { return fs::exists(name / file, unreadable); };
  return fs::is_directory(name, unreadable) &&
         (kind == font::SourceKind::ufo || kind == font::SourceKind::glyphs_package ||
          has("metainfo.plist") || (has("fontinfo.plist") && has("order.plist")));
}

bool is_folder(const std::string& name) {
  std::error_code unreadable;  // Reading it as a file will give the cause.
  return name != "-" && fs::is_directory(name, unreadable) && !is_source_folder(name);
}

/// Others' packages, Git's own files, the files in which macOS keeps another's attributes, and
/// courbe's temporary ones.
bool is_ignored(const std::string& name) {
  return name == "node_modules" || name == ".git" || name.starts_with("._") ||
         name.starts_with(temporary_prefix);
}

/// Of the inputs from `first` on, drops the UFOs that a designspace among them covers.
void drop_masters(std::vector<Input>& inputs, std::size_t first) {
  const auto is_space = [](const Input& input) {
    return api::source_kind_by_name(input.name) == font::SourceKind::designspace;
  };
  std::set<fs::path> covered;
  for (const Input& input : std::span(inputs).subspan(first)) {
    covered.merge(is_space(input) ? input.ufos() : std::set<fs::path>{});
  }
  const auto is_covered = [&](const Input& input) {
    return !is_space(input) && std::ranges::any_of(input.ufos(), [&](const fs::path& ufo) {
      return covered.contains(ufo);
    });
  };
  inputs.erase(
      std::remove_if(inputs.begin() + static_cast<std::ptrdiff_t>(first), inputs.end(), is_covered),
      inputs.end());
}

/// If a killed run has left the source half written, that is undone, and `on_undo` is called before
/// it is read again.
api::Input read_named(const std::string& name, const font::Selection& selection,
                      const std::function<void()>& on_undo) {
  const auto read = [&]() -> api::Input {
    const bool is_whole_folder = is_source_folder(name);
    return {name,      is_whole_folder ? "" : read_file(name), {},
            selection, {read_if_present, list_files},          is_whole_folder};
  };
  api::Input input = read();
  if (Journal::recover_all(api::source_paths(input))) {
    print_warning(name + ": an interrupted write has been undone");
    on_undo();
    input = read();
  }
  return input;
}

}  // namespace

api::Input Input::read() const {
  if (kind == Kind::path_data) {
    return {name, path_data, api::Format::path_data};
  }
  if (kind == Kind::standard_input) {
    return {name, read_standard_input(), {}, selection};
  }
  return read_named(name, selection, [] {});
}

api::Input Input::read(FilesRead& files) const {
  if (kind != Kind::file) {
    return read();
  }
  files.note(name);
  api::Input input = read_named(name, selection, [&] { files.note_again(name); });
  input.files.read = [&files](const std::string& path) {
    files.note(path);
    return read_if_present(path);
  };
  return input;
}

std::optional<FileIdentity> Input::identity() const {
  return kind == Kind::path_data ? std::nullopt
                                 : identity_of(kind == Kind::file ? name : "/dev/stdin");
}

std::set<fs::path> Input::ufos() const {
  std::set<fs::path> found;
  try {
    const auto source = kind == Kind::file ? api::source_kind_by_name(name) : std::nullopt;
    if (source == font::SourceKind::designspace) {
      for (const std::string& path : font::ufos_of(name, read_file(name))) {
        found.insert(fs::weakly_canonical(path));
      }
    } else if (source && source != font::SourceKind::glif) {
      found.insert(fs::weakly_canonical(name));
    }
  } catch (const std::runtime_error&) {  // Reading it will give the cause.
  }
  return found;
}

struct InputList::Walk {
  fs::path folder;
  fs::path top;  ///< what the folder is called in the output
  Wanted wanted;
  std::optional<std::string> skipped;
};

void InputList::declare(Arguments& arguments, const std::string& help) {
  arguments.positional("IN", help + "; - is standard input", names_);
  arguments.option("--path", "DATA", "Path data as an input, such as 'M0 0C1 2 4 3 6 0'",
                   path_data_);
  arguments.option("--exclude", "GLOB",
                   "In a folder, pass over what fits, such as '*.min.svg' or 'flags/**'",
                   excluded_);
  arguments.accept("-r,--recursive");
  arguments.options(api::selection_options().describe(), selecting_);
}

/// As in `.gitignore`, a pattern with no slash but at its end fits a name at any depth.
bool InputList::is_excluded(const fs::path& relative) const {
  return std::ranges::any_of(excluded_, [&](std::string_view pattern) {
    pattern.remove_suffix(pattern.ends_with('/') ? 1 : 0);
    const fs::path compared =
        pattern.find('/') == std::string_view::npos ? relative.filename() : relative;
    pattern.remove_prefix(pattern.starts_with("./") ? 2 : pattern.starts_with('/') ? 1 : 0);
    return matches_glob(compared.generic_string(), pattern);
  });
}

/// Links to folders are not followed, so the walk ends.
void InputList::add_folder(const Walk& walk, const fs::path& below,
                           std::vector<Input>& inputs) const {
  const fs::path folder = below.empty() ? walk.folder : walk.folder / below;
  std::error_code error;
  std::vector<fs::directory_entry> entries(fs::directory_iterator(folder, error), {});
  if (error) {
    inputs.push_back(
        {Input::Kind::file, folder.string(), walk.top / below});  // It fails with the cause.
  }
  std::ranges::sort(entries);
  for (const fs::directory_entry& entry : entries) {
    const std::string name = entry.path().filename();
    if (is_ignored(name) || is_excluded(below / name)) {
      continue;
    }
    const auto format = api::format_by_name(name);
    if (entry.is_directory(error) && format != api::Format::font_source) {
      if (!entry.is_symlink(error) &&
          !(walk.skipped && fs::equivalent(entry, *walk.skipped, error))) {
        add_folder(walk, below / name, inputs);
      }
    } else if (format && (walk.wanted == Wanted::drawings || format == api::Format::svg) &&
               !entry.is_other(error)) {
      inputs.push_back(
          {Input::Kind::file, entry.path().string(), walk.top / below / name, "", selection()});
    }
  }
}

std::vector<Input> InputList::expand(Wanted wanted,
                                     const std::optional<std::string>& skipped) const {
  require(!names_.empty() || !path_data_.empty(),
          "no input: name a file or a folder, or - for standard input (see --help)");
  require(std::ranges::count(names_, "-") <= 1, "standard input can be read only once");
  std::vector<Input> inputs;
  for (const std::string& name : names_) {
    if (name == "-") {
      inputs.push_back({Input::Kind::standard_input, "-", "stdin.svg", "", selection()});
    } else if (is_folder(name)) {
      const std::size_t first = inputs.size();
      // Beside other inputs, a folder keeps its name in the output.
      add_folder({name, names_.size() > 1 ? fs::canonical(name).filename() : "", wanted, skipped},
                 {}, inputs);
      drop_masters(inputs, first);
    } else {
      const fs::path own_name =
          (is_source_folder(name) ? fs::canonical(name) : fs::path(name)).filename();
      inputs.push_back({Input::Kind::file, name, own_name, "", selection()});
    }
  }
  for (std::size_t i = 0; i < path_data_.size(); ++i) {
    inputs.push_back(
        {Input::Kind::path_data, "--path", "path" + std::to_string(i + 1) + ".svg", path_data_[i]});
  }
  if (inputs.empty()) {
    const std::string cause(api::why_not_read(fs::canonical(names_.front()).string()));
    throw Error(names_.front() + ": " +
                (cause.empty() ? "the folder holds no file that this command reads" : cause));
  }
  return inputs;
}

bool InputList::is_batch() const {
  return names_.size() + path_data_.size() > 1 || std::ranges::any_of(names_, is_folder);
}

bool InputList::is_two_folders() const {
  return names_.size() == 2 && path_data_.empty() && std::ranges::all_of(names_, is_folder);
}

std::vector<Input> InputList::expand_folder(std::size_t index) const {
  InputList one = *this;
  one.names_ = {names_[index]};
  return one.expand(Wanted::drawings, names_[1 - index]);
}

}  // namespace courbe::cli
