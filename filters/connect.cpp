#include "courbe/smooth/connect.hpp"

#include <algorithm>

#include "courbe/geometry/box_index.hpp"
#include "filters.hpp"
#include "guards.hpp"

namespace courbe {
namespace {

struct ConnectSettings {
  std::optional<bool> close;
  bool reverse = false;
  std::optional<Distance> gap;
};

/// The ends of the open contours of all outlines, on the page.
class OpenEnds {
 public:
  explicit OpenEnds(const Drawing& drawing) {
    for (const Outline& outline : drawing.outlines) {
      for (const Box& end : outline.glyph ? std::vector<Box>() : ends_of(outline)) {
        ends_.push_back(end);
        owners_.push_back(&outline);
      }
    }
    index_.emplace(ends_);
  }

  /// Whether the outline is one piece of a longer line.
  [[nodiscard]] bool meets_another(const Outline& outline, double reach) const {
    return std::ranges::any_of(ends_of(outline), [&](const Box& end) {
      return !index_->each_meeting(end.inflated(reach),
                                   [&](std::uint32_t i) { return owners_[i] == &outline; });
    });
  }

 private:
  static std::vector<Box> ends_of(const Outline& outline) {
    std::vector<Box> ends;
    for (const Contour& contour : outline.path) {
      for (const Point end : {contour.start_point(), contour.end_point()}) {
        const Point on_page = outline.to_page()(end);
        if (contour.start_point() != contour.end_point() && is_finite(on_page)) {
          ends.push_back({on_page, on_page});
        }
      }
    }
    return ends;
  }

  std::vector<Box> ends_;
  std::vector<const Outline*> owners_;
  std::optional<detail::BoxIndex> index_;
};

Path connect_path(const Path& path, const ConnectSettings& options, const OpenEnds& ends,
                  Job& job) {
  std::optional<bool> close = options.close;
  if (!close && ends.meets_another(job.outline(), job.page_tolerance())) {
    job.warn(Warning::Code::partly_done,
             "it is not closed, as it meets another element; weld joins those");
    close = false;
  }
  Connected result =
      connect(path, {close, options.reverse, options.gap ? job.length(*options.gap) : infinity});
  if (result.gaps_left > 0) {
    job.warn(Warning::Code::partly_done,
             "a gap was left, as only a loop or a cusp would bridge it");
  }
  if (result.g1_ends > 0) {
    job.warn(Warning::Code::partly_done,
             "a join is only G1, as a retracted handle has no curvature to match");
  }
  if (result.path != path) {
    warn_of_markers(job);
  }
  return std::move(result.path);
}

}  // namespace

Filter connect_filter() {
  return FilterBuilder<ConnectSettings>("connect",
                                        "Bridge open contours, or close one, with G2 joins.")
      .option("close", &ConnectSettings::close, "close the result; by default, only a lone contour")
      .option("reverse", &ConnectSettings::reverse, "turn a contour round if its end is the nearer")
      .option("gap", &ConnectSettings::gap, "wider gaps stay open")
      .needs_curvature()
      .reshapes()
      .for_drawing([](Drawing& drawing, const ConnectSettings& options, double tolerance) {
        const OpenEnds ends(drawing);
        change_paths(drawing, tolerance, [&](const Path& path, Job& job) {
          return connect_path(path, options, ends, job);
        });
      });
}

}  // namespace courbe
