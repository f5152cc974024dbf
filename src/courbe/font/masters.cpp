#include "courbe/font/masters.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

#include "courbe/font/tables.hpp"
#include "courbe/interpolate/blend.hpp"

namespace courbe::font::detail {
namespace {

constexpr std::size_t most_combined_axes = 3;
constexpr std::size_t most_ends = 64;
constexpr std::size_t most_cached_positions = 4096;

std::vector<Normalized> ends_of(const std::vector<Axis>& axes) {
  std::vector<Normalized> ends{Normalized(axes.size())};
  for (std::size_t a = 0; a < axes.size() && ends.size() < most_ends; ++a) {
    const std::size_t starts = axes.size() <= most_combined_axes ? ends.size() : 1;
    for (std::size_t i = 0; i < starts; ++i) {
      for (const double side : {-1, 1}) {
        if ((side < 0 ? axes[a].least : axes[a].most) != axes[a].normal) {
          Normalized end = ends[i];
          end[a] = side;
          ends.push_back(std::move(end));
        }
      }
    }
  }
  return ends;
}

/// A CFF2 contour has no closing line where it happens to end at its start.
void match_closing_lines(std::vector<Master>& masters) {
  for (std::size_t i = 0; i < masters[0].path.size(); ++i) {
    std::size_t most = 0;
    for (const Master& master : masters) {
      most = std::max(most, i < master.path.size() ? master.path[i].size() : 0);
    }
    for (Master& master : masters) {
      if (i < master.path.size() && master.path[i].size() + 1 == most && most > 1) {
        std::vector<Segment> segments = master.path[i].segments();
        segments.emplace_back(Line{master.path[i].end_point(), master.path[i].end_point()});
        master.path[i] = Contour(segments, Closure::closed);
      }
    }
  }
}

class VariableFont {
 public:
  VariableFont(const Face& face, ExactOutlines exact)
      : exact_(std::move(exact)),
        axes_(face.axes()),
        gvar_(face.is_truetype() ? face.table("gvar") : Table{}),
        ends_(ends_of(axes_)),
        shared_peaks_(font_peaks(face.table("CFF2").bytes, axes_.size())) {
    for (const AxisMap& map : axis_maps(face.table("avar").bytes, axes_.size())) {
      from_mapped_.push_back(map.inverse());
    }
  }

  [[nodiscard]] std::vector<Master> masters(std::uint32_t glyph) const {
    std::vector<Master> all{draw(glyph, ends_[0])};
    const auto add = [&](const std::vector<Normalized>& positions, bool may_repeat) {
      for (const Normalized& position : positions) {
        if (std::ranges::count(all, position, &Master::normalized) == 0) {
          Master master = draw(glyph, position);
          if (may_repeat || std::ranges::count(all, master.path, &Master::path) == 0) {
            all.push_back(std::move(master));
          }
        }
      }
    };
    add(glyph_peaks(gvar_.bytes, glyph, axes_.size()), true);
    add(shared_peaks_, true);
    add(ends_, false);
    match_closing_lines(all);
    return all;
  }

  [[nodiscard]] Master draw(std::uint32_t glyph, const Normalized& position) const {
    auto [master, font] = at(position);
    master.path = font.draw(glyph);
    return std::move(master);
  }

 private:
  /// All of a master but its path, and the font that draws that.
  [[nodiscard]] std::pair<Master, ExactOutlines> at(const Normalized& position) const {
    const std::scoped_lock lock(mutex_);
    if (const auto found = fonts_.find(position); found != fonts_.end()) {
      return found->second;
    }
    if (fonts_.size() == most_cached_positions) {
      fonts_.clear();
    }
    Location location;
    for (std::size_t a = 0; a < axes_.size(); ++a) {
      const double share = from_mapped_[a](position[a]);
      const double end = share < 0 ? axes_[a].least : axes_[a].most;
      const double value = std::lerp(axes_[a].normal, end, std::abs(share));
      // A master at a whole value is stored to within a step or two of it.
      const double slack = 2 * std::abs(end - axes_[a].normal) / normalized_steps;
      location.push_back(
          {axes_[a].tag, std::abs(value - std::round(value)) <= slack ? std::round(value) : value});
    }
    return fonts_
        .emplace(position, std::pair(Master{to_text(location), {}, location, position},
                                     exact_.at_normalized(position)))
        .first->second;
  }

  ExactOutlines exact_;
  std::vector<Axis> axes_;
  Table gvar_;
  std::vector<Normalized> ends_, shared_peaks_;
  std::vector<AxisMap> from_mapped_;
  mutable std::map<Normalized, std::pair<Master, ExactOutlines>> fonts_;
  mutable std::mutex mutex_;
};

VariationAxis variation_axis(const Axis& axis, const AxisMap& avar) {
  VariationAxis result{axis.tag, axis.least, axis.normal, axis.most};
  const AxisMap plain{{{-1, -1}, {0, 0}, {1, 1}}};
  for (const auto& [share, mapped] : (avar.points.empty() ? plain : avar).points) {
    const double end = share < 0 ? axis.least : axis.most;
    if (share == 0 || end != axis.normal) {
      result.to_normalized.points.emplace_back(std::lerp(axis.normal, end, std::abs(share)),
                                               mapped);
    }
  }
  return result;
}

}  // namespace

std::shared_ptr<const Variations> variations_of(const Face& face, const ExactOutlines& exact) {
  const auto variations = std::make_shared<Variations>();
  const std::vector<Axis> axes = face.axes();
  const std::vector<AxisMap> maps = axis_maps(face.table("avar").bytes, axes.size());
  std::ranges::transform(axes, maps, std::back_inserter(variations->axes), variation_axis);
  // Without HVAR, HarfBuzz looks for the advances in the glyf table, even if there is none.
  const bool advances_vary = face.is_truetype() || !face.table("HVAR").bytes.empty();
  variations->draw = [exact, advances_vary](std::uint32_t glyph, const Location& location) {
    Position position(location.size());
    std::ranges::transform(location, position.begin(), &AxisPosition::value);
    const ExactOutlines font = exact.at(position);
    return GlyphInstance{font.draw(glyph), (advances_vary ? font : exact).advance(glyph)};
  };
  return variations;
}

void add_masters(Typeface& typeface, const Face& face, const ExactOutlines& exact) {
  const auto font = std::make_shared<const VariableFont>(face, exact);
  typeface.masters = [font](std::uint32_t glyph) { return font->masters(glyph); };
  typeface.half_way = [font](std::uint32_t glyph, const Master& a, const Master& b) {
    return font->draw(glyph, middle_of(a.normalized, b.normalized));
  };
}

}  // namespace courbe::font::detail
