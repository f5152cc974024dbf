#pragma once

#include <optional>
#include <string>
#include <vector>

#include "courbe/font/ufo/points.hpp"
#include "courbe/geometry/affine.hpp"

namespace courbe::font::ufo {

struct GlifComponent {
  std::string base;
  Affine transform;
  std::uint32_t line = 0;
};

/// One glyph of one layer: a `.glif` file of format 1 or 2.
class Glif {
 public:
  /// Throws `Error` with the line and the cause.
  explicit Glif(std::string bytes);

  std::string name;
  SourceLine start;  ///< of its element. The file's path is for the caller to set
  double advance = 0;
  std::vector<char32_t> code_points;
  std::vector<GlifComponent> components;
  std::vector<std::string> anchors;  ///< their names, sorted

  [[nodiscard]] const std::vector<GlifContour>& contours() const {
    return edited_ ? *edited_ : read_;
  }
  [[nodiscard]] const Path& path() const { return path_; }
  [[nodiscard]] bool is_blank() const { return path_.empty() && components.empty(); }

  void set_contours(std::vector<GlifContour> contours);
  void reverse_contours();
  /// Rounds the coordinates that were not read as they are. Returns the farthest that a point
  /// moved.
  double round_new_points(int decimals);
  [[nodiscard]] bool is_changed() const { return edited_ && *edited_ != read_; }

  /// Whether it has hints or instructions, which hold a hash of the outline that they were made
  /// for.
  [[nodiscard]] bool has_hints() const;

  /// The file as it was, but for the contours that have changed.
  [[nodiscard]] std::string write() const;

 private:
  void read_outline(const Xml& xml, const Element& outline, bool has_anchor_points,
                    LineCounter& lines);

  SavedFile file_;
  std::vector<GlifContour> read_;
  std::optional<std::vector<GlifContour>> edited_;
  Path path_;
};

}  // namespace courbe::font::ufo
