#pragma once

#include <algorithm>
#include <array>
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
  Span element;

  friend bool operator==(const GlifComponent&, const GlifComponent&) = default;
};

/// The attributes of a component, with the factors that they state.
inline constexpr std::array<std::pair<std::string_view, double Affine::*>, 6> component_factors{
    {{"xScale", &Affine::a},
     {"xyScale", &Affine::b},
     {"yxScale", &Affine::c},
     {"yScale", &Affine::d},
     {"xOffset", &Affine::e},
     {"yOffset", &Affine::f}}};

/// One glyph of one layer: a `.glif` file of format 1 or 2.
class Glif {
 public:
  /// Throws `Error` with the line and the cause.
  explicit Glif(std::string bytes);

  std::string name;
  SourceLine start;  ///< of its element. The file's path is for the caller to set
  double advance = 0;
  std::vector<char32_t> code_points;
  std::vector<GlifComponent> components;   ///< they may be moved, or all be removed
  std::vector<std::string> anchors;        ///< their names, sorted
  std::vector<std::string> colour_layers;  ///< those that its own `lib` names

  [[nodiscard]] const std::vector<GlifContour>& contours() const {
    return edited_ ? *edited_ : read_;
  }
  [[nodiscard]] const Path& path() const { return path_; }
  [[nodiscard]] bool is_blank() const { return path_.empty() && components.empty(); }

  void set_contours(std::vector<GlifContour> contours);
  void reverse_contours();
  /// Maps the contours, which keep their direction, and the anchors.
  void map_points(const Affine& map);
  /// See `ufo::retype_short_curves`.
  void retype_short_curves();
  /// Rounds the coordinates that were not read as they are. Returns the farthest that a point
  /// moved.
  double round_new_points(int decimals);
  /// The same for anchors and components. Returns the farthest that a component moved.
  double round_placements(int decimals);
  /// Whether all its numbers are well within the limit.
  [[nodiscard]] bool fits_a_source() const;
  [[nodiscard]] bool is_changed() const {
    return has_new_contours() || components != read_components_ ||
           std::ranges::any_of(anchor_points_,
                               [](const GlifPoint& p) { return p.at != p.read_at; });
  }

  /// Whether it has hints or instructions, which hold a hash of the outline that they were made
  /// for.
  [[nodiscard]] bool has_hints() const;

  /// The file as it was, but for what has changed.
  [[nodiscard]] std::string write() const;

 private:
  void read_outline(const Xml& xml, const Element& outline, bool is_format_1, LineCounter& lines);
  [[nodiscard]] bool has_new_contours() const { return edited_ && *edited_ != read_; }
  void write_contours(std::vector<Replacement>& replacements) const;
  void write_placements(std::vector<Replacement>& replacements) const;

  SavedFile file_;
  std::vector<GlifContour> read_;
  std::optional<std::vector<GlifContour>> edited_;
  std::vector<GlifComponent> read_components_;
  std::vector<GlifPoint> anchor_points_;
  Path path_;
};

}  // namespace courbe::font::ufo
