#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "courbe/api/answer.hpp"
#include "courbe/render/picture.hpp"
#include "inputs.hpp"

// Where results go, and in which format.
namespace courbe::cli {

/// A file, or standard output if unset.
using Destination = std::optional<std::filesystem::path>;

/// The arguments `-o` and `--in-place`.
struct OutputChoice {
  std::optional<std::string> output;
  bool in_place = false;

  void declare(Arguments& arguments);

  /// A destination for each input. Throws `Error` if the arguments do not give each its own, or
  /// give one the place of another input.
  [[nodiscard]] std::vector<Destination> plan(std::span<const Input> inputs, bool is_batch) const;
};

/// Throws `Error` if a picture or a report would take the place of an input that it is about.
void refuse_to_replace(std::span<const Input> inputs, const Destination& destination);

/// Whether the destination is the input's own file, by whatever name.
[[nodiscard]] bool replaces(const Destination& destination, const Input& input);

/// By the file's extension. Throws `Error` with the names that would do.
[[nodiscard]] render::Format require_picture_format(const std::filesystem::path& file);

/// Throws `Error` if the name is that of another format than HTML.
void check_report_name(const std::string& name);

/// Writes an object of `"version": 1` and these members to standard output.
void print_json(const api::Json::Object& members);

/// Writes the answer's path to a file, or to standard output if there is none or it is "-". A PNG
/// or PDF file is a diagnostic picture, which shows what `picture` adds.
void write_answer(const api::Answer& answer, const std::optional<std::string>& file,
                  render::Options picture);

/// Writes the bytes, gzipped if the name ends in `.svgz`.
void deliver(const Destination& destination, std::string_view bytes);

/// Writes the bytes as they are. For `last_check`, see `write_file`.
void save(const Destination& destination, std::string_view bytes,
          const std::function<void()>& last_check = {});

}  // namespace courbe::cli
