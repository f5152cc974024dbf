#include "inputs.hpp"

#include <algorithm>
#include <array>

#include "courbe/support/error.hpp"
#include "courbe/support/text.hpp"
#include "fonts.hpp"

namespace courbe::cli {
namespace {

namespace fs = std::filesystem;

bool is_folder(const std::string& name) {
  std::error_code unreadable;  // Reading it as a file will give the cause.
  return name != "-" && fs::is_directory(name, unreadable);
}

/// Links to folders are not followed, so the walk ends.
void add_folder(const fs::path& folder, const fs::path& relative, WantedExtension wanted,
                const std::optional<std::string>& skipped, std::vector<Input>& inputs) {
  std::error_code error;
  std::vector<fs::directory_entry> entries(fs::directory_iterator(folder, error), {});
  if (error) {
    inputs.push_back({Input::Kind::file, folder.string(), relative});  // It fails with the cause.
  }
  std::ranges::sort(entries);
  for (const fs::directory_entry& entry : entries) {
    const fs::path below = relative / entry.path().filename();
    if (entry.is_directory(error)) {
      if (!entry.is_symlink(error) && !(skipped && fs::equivalent(entry, *skipped, error))) {
        add_folder(entry, below, wanted, skipped, inputs);
      }
    } else if (wanted(extension_of(entry)) && !entry.is_other(error)) {
      inputs.push_back({Input::Kind::file, entry.path().string(), below});
    }
  }
}

}  // namespace

bool is_svg_extension(const std::string& extension) {
  return extension == ".svg" || extension == ".svgz";
}

bool is_font_extension(const std::string& extension) {
  constexpr std::array known{".ttf",   ".otf", ".ttc", ".otc", ".woff",
                             ".woff2", ".pfb", ".pfa", ".t1"};
  return std::ranges::find(known, extension) != known.end();
}

bool is_drawing_extension(const std::string& extension) {
  return is_svg_extension(extension) || is_font_extension(extension);
}

std::string extension_of(const fs::path& file) { return lower_case(file.extension().string()); }

void InputList::declare(Arguments& arguments, const std::string& help) {
  arguments.positional("IN", help + "; - is standard input", names_);
  arguments.option("--path", "DATA", "Path data as an input, such as 'M0 0C1 2 4 3 6 0'",
                   path_data_);
  declare_selection(arguments, selection_);
}

std::vector<Input> InputList::expand(WantedExtension wanted,
                                     const std::optional<std::string>& skipped) const {
  if (names_.empty() && path_data_.empty()) {
    throw Error("no input: name a file or a folder, or - for standard input (see --help)");
  }
  if (std::ranges::count(names_, "-") > 1) {
    throw Error("standard input can be read only once");
  }
  std::vector<Input> inputs;
  for (const std::string& name : names_) {
    if (name == "-") {
      inputs.push_back({Input::Kind::standard_input, "-", "stdin.svg"});
    } else if (is_folder(name)) {
      // Beside other inputs, a folder keeps its name in the output.
      const fs::path top = names_.size() > 1 ? fs::canonical(name).filename() : "";
      add_folder(name, top, wanted, skipped, inputs);
    } else {
      inputs.push_back({Input::Kind::file, name, fs::path(name).filename()});
    }
  }
  for (std::size_t i = 0; i < path_data_.size(); ++i) {
    inputs.push_back(
        {Input::Kind::path_data, "--path", "path" + std::to_string(i + 1) + ".svg", path_data_[i]});
  }
  if (inputs.empty()) {
    throw Error(names_.front() + ": the folder holds no file that this command reads");
  }
  for (Input& input : inputs) {
    input.selection = selection_;
  }
  return inputs;
}

bool InputList::is_batch() const {
  return names_.size() + path_data_.size() > 1 || std::ranges::any_of(names_, is_folder);
}

}  // namespace courbe::cli
