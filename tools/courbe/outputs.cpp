#include "outputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>

#include "console.hpp"
#include "courbe/api/pictures.hpp"
#include "courbe/api/sources.hpp"
#include "courbe/support/files.hpp"
#include "courbe/support/require.hpp"

namespace courbe::cli {
namespace {

namespace fs = std::filesystem;

/// What writing the input's result replaces: with a designspace, its masters go beside it.
std::vector<fs::path> places_taken(const Input& input, const fs::path& destination) {
  std::vector<fs::path> places{destination};
  if (api::source_kind_by_name(destination.string()) == font::SourceKind::designspace) {
    for (const fs::path& ufo : input.ufos()) {
      const fs::path below = fs::proximate(ufo, fs::absolute(input.name).parent_path());
      places.push_back(destination.parent_path() /
                       (*below.begin() == ".." ? ufo.filename() : below));
    }
  }
  return places;
}

/// Throws `Error` if a result would take the place of another input, or of another result.
void refuse_clashes(std::span<const Input> inputs, std::span<const Destination> destinations) {
  std::multimap<FileIdentity, const Input*> readers;
  for (const Input& input : inputs) {
    std::set<std::optional<FileIdentity>> files{input.identity()};
    std::ranges::transform(input.ufos(), std::inserter(files, files.end()), identity_of);
    for (const auto& file : files) {
      if (file) {
        readers.emplace(*file, &input);
      }
    }
  }
  std::map<fs::path, const Input*> writers;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const Input& input = inputs[i];
    for (const fs::path& place : places_taken(input, destinations[i].value_or(""))) {
      const auto file = identity_of(place);
      const auto [first, last] = readers.equal_range(file.value_or(FileIdentity{}));
      if (first != last &&
          std::none_of(first, last, [&](const auto& one) { return one.second == &input; })) {
        throw Error(fmt::format("the result of {} would be written over the input {}", input.name,
                                first->second->name));
      }
      std::error_code error;
      const fs::path real = file ? fs::canonical(place, error) : place;
      if (const auto [other, is_new] = writers.emplace(error ? place : real, &input);
          other->second != &input) {
        throw Error(fmt::format("{} and {} would both be written to {}", other->second->name,
                                input.name, place.string()));
      }
    }
  }
}

std::vector<Destination> plan_folder(std::span<const Input> inputs, const fs::path& folder) {
  std::error_code error;
  const bool is_named_as_file =
      api::output_by_name(folder.string()) || !api::why_not_written(folder.string()).empty();
  if (!fs::is_directory(folder, error) && (fs::exists(folder, error) || is_named_as_file)) {
    throw Error(folder.string() + ": -o must name a folder when there are several inputs");
  }
  std::vector<Destination> destinations;
  for (const Input& input : inputs) {
    destinations.emplace_back(folder / input.relative);
  }
  refuse_clashes(inputs, destinations);
  return destinations;
}

/// Two inputs would each write their own idea of it.
void refuse_shared_masters(std::span<const Input> inputs) {
  std::map<fs::path, const Input*> users;
  for (const Input& input : inputs) {
    const bool is_written = inputs.size() > 1 && api::source_kind_by_name(input.relative.string());
    for (const fs::path& ufo : is_written ? input.ufos() : std::set<fs::path>{}) {
      if (const auto [other, is_new] = users.emplace(ufo, &input); !is_new) {
        throw Error(fmt::format("{} and {} share {}: rewrite one at a time", other->second->name,
                                input.name, ufo.filename().string()));
      }
    }
  }
}

/// SVG under such a name would only mislead.
void refuse_foreign_format(const fs::path& file) {
  if (const std::string cause = api::why_not_written(file.string()); !cause.empty()) {
    throw Error(file.string() + ": " + cause);
  }
}

}  // namespace

void OutputChoice::declare(Arguments& arguments) {
  arguments.option("-o,--output", "OUT", "The file or folder to write (default: standard output)",
                   output);
  arguments.flag("-i,--in-place", in_place, "Replace each input file");
}

std::vector<Destination> OutputChoice::plan(std::span<const Input> inputs, bool is_batch) const {
  require(!in_place || !output, "give either -o or --in-place, not both");
  refuse_shared_masters(inputs);
  if (in_place) {
    std::vector<Destination> destinations;
    for (const Input& input : inputs) {
      require(input.kind == Input::Kind::file, "--in-place works on files only");
      destinations.emplace_back(input.name);
    }
    return destinations;
  }
  if (!output || *output == "-") {
    require(!is_batch, "several inputs or a folder need -o FOLDER or --in-place");
    return {std::nullopt};
  }
  std::error_code error;
  // A source goes under a name like its own, or else into a folder.
  const bool is_source = !is_batch &&
                         (api::source_kind_by_name(inputs[0].relative.string()) ||
                          fs::is_directory(inputs[0].name, error)) &&
                         inputs[0].relative.extension() != ".png";
  if (is_source && api::source_kind_by_name(*output)) {
    return {output->substr(0, output->find_last_not_of('/') + 1)};
  }
  const bool is_folder_name = is_source && !api::output_by_name(*output) &&
                              api::why_not_written(*output).empty() &&
                              !fs::is_other(*output, error);
  if (is_batch || is_folder_name || output->ends_with('/') || fs::is_directory(*output, error)) {
    return plan_folder(inputs, *output);
  }
  if (api::extension_of(*output) != ".dxf") {
    refuse_foreign_format(*output);
  }
  return {*output};
}

void refuse_to_replace(std::span<const Input> inputs, const Destination& destination) {
  std::error_code error;
  for (const Input& input : inputs) {
    if (input.kind == Input::Kind::file && destination &&
        fs::equivalent(input.name, *destination, error)) {
      throw Error("the output " + destination->string() + " is an input too; give it another name");
    }
  }
}

bool replaces(const Destination& destination, const Input& input) {
  const auto file = destination ? identity_of(*destination) : std::nullopt;
  return file && file == input.identity();
}

void check_report_name(const std::string& name) {
  const std::string extension = api::extension_of(name);
  if (extension != ".html" && extension != ".htm" &&
      (api::output_by_name(name) || !api::why_not_written(name).empty())) {
    throw Error(name + ": the report is HTML, so give it a name that ends in .html");
  }
}

render::Format require_picture_format(const fs::path& file) {
  const auto output = api::output_by_name(file.string());
  if (!output) {
    throw Error(file.string() + ": the name of a picture must end in .png, .svg, .svgz or .pdf");
  }
  return api::picture_format(*output);
}

void print_json(const api::Json::Object& members) {
  api::write_json(members, write_standard_output);
}

void write_answer(const api::Answer& answer, const std::optional<std::string>& file,
                  render::Options picture) {
  const Destination destination = file && *file != "-" ? Destination(*file) : std::nullopt;
  refuse_foreign_format(destination.value_or(""));
  const api::Source source = api::source_of(answer);
  picture.style.format =
      api::picture_format(api::output_by_name(file.value_or("")).value_or(api::Output::svg));
  const bool is_picture = picture.style.format != render::Format::svg;
  deliver(destination, is_picture ? render::draw(source.drawing, picture) : api::encode(source));
}

void deliver(const Destination& destination, std::string_view bytes) {
  const bool is_compressed =
      api::output_by_name(destination.value_or("").string()) == api::Output::svgz;
  save(destination, is_compressed ? std::string_view(api::gzip(bytes)) : bytes);
}

void save(const Destination& destination, std::string_view bytes,
          const std::function<void()>& last_check) {
  if (destination) {
    write_file(*destination, bytes, last_check);
  } else {
    write_standard_output(bytes);
    note_standard_output(bytes);
  }
}

}  // namespace courbe::cli
