#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "courbe/render/picture.hpp"
#include "inputs.hpp"
#include "source.hpp"

// Where results go, and in which format.
namespace courbe::cli {

/// A file, or standard output if unset.
using Destination = std::optional<std::filesystem::path>;

inline constexpr const char* fonts_are_not_written =
    "fonts cannot be written: give -o an SVG file or a folder";

/// The arguments `-o` and `--in-place`.
struct OutputChoice {
  std::optional<std::string> output;
  bool in_place = false;

  void declare(Arguments& arguments);

  /// A destination for each input. Throws `Error` if the arguments do not give each its own.
  [[nodiscard]] std::vector<Destination> plan(std::span<const Input> inputs, bool is_batch) const;
};

/// Throws `Error` if a picture or a report would take the place of the input that it is about.
void refuse_to_replace(const Input& input, const Destination& destination);

/// The result as SVG.
[[nodiscard]] std::string encode(const Source& source);

/// How to paint that SVG, if the destination's name asks for PNG or PDF.
[[nodiscard]] std::optional<render::DocumentOptions> painting_for(const Source& source,
                                                                  const Destination& destination,
                                                                  std::optional<int> width);

/// Writes the bytes, gzipped if the name ends in `.svgz`. Returns how many were written.
std::size_t deliver(const Destination& destination, std::string_view bytes);

/// The same for a file whose name has no say.
std::size_t save(const std::filesystem::path& file, std::string_view bytes, bool compressed);

}  // namespace courbe::cli
