#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "courbe/geometry/affine.hpp"
#include "courbe/sources/points.hpp"

namespace courbe::sources {

struct StoredComponent {
  std::string base;
  Affine transform;
  std::uint32_t line = 0;
  Span element;

  friend bool operator==(const StoredComponent&, const StoredComponent&) = default;
};

/// Changes its transform by `share` of the way from that of `from` to that of `to`.
void shift(StoredComponent& component, const StoredComponent& from, const StoredComponent& to,
           double share);

/// What a format needs to write a glyph back. Each derives its own.
struct GlyphOrigin {
  GlyphOrigin() = default;
  GlyphOrigin(const GlyphOrigin&) = delete;
  GlyphOrigin& operator=(const GlyphOrigin&) = delete;
  virtual ~GlyphOrigin() = default;
};

/// One glyph of one layer: what was read, and what filters have made of it.
class StoredGlyph {
 public:
  /// The anchors have the types and spans of points.
  void set_read(std::vector<StoredContour> contours, std::vector<StoredComponent> parts,
                std::vector<StoredPoint> anchor_points);

  std::string name;
  SourceLine start;
  double advance = 0;
  std::vector<char32_t> code_points;
  std::vector<StoredComponent> components;  ///< they may be moved, reordered, or all be removed
  std::vector<std::string> anchors;         ///< their names, sorted
  std::vector<std::string> anchor_names;    ///< in the order of `anchor_points`
  /// It has hints or instructions that hold a hash of the outline that they were made for.
  bool has_hashed_hints = false;
  std::string_view obstacle;  ///< why no filter may change it; empty if one may
  bool is_as_built = true;    ///< see `Glyph::is_as_built`
  std::shared_ptr<const GlyphOrigin> origin;

  [[nodiscard]] const std::vector<StoredContour>& contours() const {
    return edited_ ? *edited_ : read_;
  }
  [[nodiscard]] const std::vector<StoredContour>& read_contours() const { return read_; }
  [[nodiscard]] const std::vector<StoredComponent>& read_components() const {
    return read_components_;
  }
  /// Requires one of `components`.
  [[nodiscard]] const StoredComponent& as_read(const StoredComponent& component) const;
  [[nodiscard]] const std::vector<StoredPoint>& anchor_points() const { return anchor_points_; }
  [[nodiscard]] const Path& path() const { return path_; }
  [[nodiscard]] bool is_blank() const { return path_.empty() && components.empty(); }

  /// For a reader: the component draws another glyph than the one that its text names.
  void set_base(std::size_t component, const std::string& base);
  void set_contours(std::vector<StoredContour> contours);
  void reverse_contours();
  /// Maps the contours, which keep their direction, and the anchors.
  void map_points(const Affine& map);
  /// See `sources::retype_short_curves`.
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
                               [](const StoredPoint& p) { return p.at != p.read_at; });
  }

  [[nodiscard]] bool has_new_contours() const { return edited_ && *edited_ != read_; }

 private:
  std::vector<StoredContour> read_;
  std::optional<std::vector<StoredContour>> edited_;
  std::vector<StoredComponent> read_components_;
  std::vector<StoredPoint> anchor_points_;
  Path path_;
};

}  // namespace courbe::sources
