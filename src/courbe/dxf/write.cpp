#include "courbe/dxf/write.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "courbe/approximate/arcs.hpp"
#include "courbe/drawing/distance.hpp"
#include "courbe/drawing/scene.hpp"
#include "courbe/dxf/collect.hpp"
#include "courbe/region/cuts.hpp"
#include "courbe/support/error.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::dxf {
namespace {

/// Arcs that are this near to their chords, in millimetres, are written as lines. It is held
/// between two shares of the tolerance.
constexpr double least_sagitta = 0.002;
constexpr double least_straightening_share = 0.03, most_straightening_share = 0.25;
constexpr double decimals_share = 0.001;  ///< of the tolerance, for rounding

std::string layer_name(Layer layer) { return layer ? fmt::format("RGB_{:06X}", *layer) : "0"; }

/// The nearest of AutoCAD's colours. 7 is black or white, whichever shows; 10 to 249 are 24 hues,
/// each in five levels of brightness, full and pale.
int colour_index(Layer layer) {
  const auto level = [&](unsigned shift) { return (layer.value_or(0) >> shift & 0xffU) / 255.0; };
  const std::array wanted{level(16), level(8), level(0)};
  int best = 7;
  double least = infinity;
  const auto offer = [&](int index, double hue, double saturation, double value) {
    double error = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      const double k = std::fmod(5 - 2 * static_cast<double>(i) + hue / 60, 6);
      error +=
          square(value * (1 - saturation * std::clamp(std::min(k, 4 - k), 0.0, 1.0)) - wanted[i]);
    }
    best = error < least - 1e-9 ? index : best;
    least = std::min(least, error);
  };
  offer(7, 0, 0, 0);
  offer(7, 0, 0, 1);
  offer(8, 0, 0, 0.5);
  offer(9, 0, 0, 0.75);
  for (int i = 0; i < 6; ++i) {
    offer(1 + i, 60 * i, 1, 1);
  }
  constexpr std::array brightness{1.0, 0.8, 0.6, 0.5, 0.3};
  for (int i = 0; i < 240; ++i) {
    const int hue = i / 10 * 15;
    offer(10 + i, hue, i % 2 == 0 ? 1 : 0.5, brightness[static_cast<std::size_t>(i % 10 / 2)]);
  }
  return best;
}

/// Writes group codes and their values, a line each.
class GroupWriter {
 public:
  explicit GroupWriter(int decimals) : decimals_(decimals) {}

  GroupWriter& add(int code, std::string_view value) {
    text += fmt::format("{:3}\n{}\n", code, value);
    return *this;
  }
  GroupWriter& add(int code, int value) { return add(code, std::to_string(value)); }
  GroupWriter& add(Point p) {
    return add(10, number(p.x, decimals_)).add(20, number(p.y, decimals_)).add(30, "0.0");
  }

  static std::string number(double value, int decimals) {
    std::string digits = fmt::format("{:.{}f}", value, decimals);
    digits.erase(std::max(digits.find_last_not_of('0'), digits.find('.') + 1) + 1);
    return digits == "-0.0" ? "0.0" : digits;
  }

  std::string text;

 private:
  int decimals_;
};

/// A vertex has the bulge of the segment that leaves it: the tangent of a quarter of its turn.
struct Vertex {
  Point at;
  double bulge = 0;
};

/// A short arc that is within `flat` of its chord becomes a line, as controllers refuse a tiny one,
/// or take it for a full circle. So does an arc that hardly turns. One of over a half turn is
/// halved, as it depends too much on its ends.
std::vector<Vertex> vertices_of(std::span<const Segment> segments, bool closed, double flat) {
  constexpr double least_bulge = 2e-4;  // a turn of a twentieth of a degree
  const double least_chord = 32 * flat;
  std::vector<Vertex> vertices;
  for (const Segment& segment : segments) {
    const auto* arc = std::get_if<Arc>(&segment);
    const double angle = arc != nullptr ? frame(*arc).angle : 0;
    const double parts = angle > 1.001 * pi ? 2 : 1;
    for (double i = 0; i < parts; ++i) {
      const Point from = point_at(segment, i / parts);
      const double chord = distance(from, point_at(segment, (i + 1) / parts));
      const double bulge = std::tan(angle / parts / 4);
      const bool is_bent =
          bulge * chord / 2 >= flat || (bulge > least_bulge && chord > least_chord);
      vertices.push_back({from, !is_bent ? 0 : arc->positive ? bulge : -bulge});
    }
  }
  if (!closed) {
    vertices.push_back({end_point(segments.back())});
  }
  return vertices;
}

std::string polyline_of(const std::vector<Vertex>& vertices, bool closed, Layer layer,
                        int decimals) {
  constexpr int bulge_decimals = 12;
  const std::string name = layer_name(layer);
  GroupWriter out(decimals);
  out.add(0, "POLYLINE").add(8, name).add(66, 1).add(Point{}).add(70, closed ? 1 : 0);
  for (const Vertex& vertex : vertices) {
    out.add(0, "VERTEX").add(8, name).add(vertex.at);
    if (vertex.bulge != 0) {
      out.add(42, GroupWriter::number(vertex.bulge, bulge_decimals));
    }
  }
  return std::move(out.add(0, "SEQEND").add(8, name).text);
}

std::string preamble(const Cuts& cuts, int decimals) {
  constexpr int millimetres = 4;
  Box box = bounds(cuts.contours);
  box = box.empty() ? Box{{}, {}} : box;
  GroupWriter out(decimals);
  out.add(999, "Units: millimetres").add(0, "SECTION").add(2, "HEADER");
  out.add(9, "$ACADVER").add(1, "AC1009");
  out.add(9, "$INSUNITS").add(70, millimetres).add(9, "$MEASUREMENT").add(70, 1);
  out.add(9, "$EXTMIN").add(box.min).add(9, "$EXTMAX").add(box.max).add(0, "ENDSEC");

  out.add(0, "SECTION").add(2, "TABLES").add(0, "TABLE").add(2, "LTYPE").add(70, 1);
  out.add(0, "LTYPE").add(2, "CONTINUOUS").add(70, 0).add(3, "Solid line");
  out.add(72, 'A').add(73, 0).add(40, "0.0").add(0, "ENDTAB");
  std::set<Layer> layers(cuts.layers.begin(), cuts.layers.end());
  layers.emplace();
  out.add(0, "TABLE").add(2, "LAYER").add(70, static_cast<int>(layers.size()));
  for (const Layer layer : layers) {
    out.add(0, "LAYER").add(2, layer_name(layer)).add(70, 0).add(62, colour_index(layer));
    out.add(6, "CONTINUOUS");
  }
  return std::move(out.add(0, "ENDTAB").add(0, "ENDSEC").add(0, "SECTION").add(2, "ENTITIES").text);
}

/// Open lines first, and then closed ones from the inside out, as a part that is cut free may fall.
std::vector<std::size_t> cutting_order(const Path& contours) {
  const std::vector<std::size_t> depths = nesting_depths(contours);
  std::vector<std::size_t> order(contours.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) {
    return std::pair(!contours[i].closed(), depths[i]);
  });
  return order;
}

}  // namespace

double millimetre_on(const Page& page) {
  return pixels_in("mm").value() * page.correction_for("mm") * page.pixel;
}

Written write(const Drawing& source, double tolerance) {
  Written written;
  std::optional<Drawing> drawn;
  if (source.read_scene) {
    drawn = source;
    drawn->warnings.clear();
    drawn = as_drawn(std::move(*drawn), clipping_share * tolerance);
    written.warnings = drawn->warnings;
    tolerance *= 1 - clipping_share;
    written.deviation = std::max(drawn->deviation() - source.deviation(), 0.0);
  }
  const double clipped = written.deviation;
  const Drawing& drawing = drawn ? *drawn : source;
  const double millimetre = millimetre_on(drawing.page);
  const double reach = tolerance / millimetre;
  if (!(reach > 1e-12 && reach < 1e12)) {
    throw Error("the tolerance is out of all proportion to a millimetre");
  }
  const int decimals =
      std::max(static_cast<int>(std::ceil(-std::log10(decimals_share * reach))), 6);
  if (drawing.has_other_content) {
    written.warnings.push_back({Warning::Code::not_written,
                                "text and images are not written to DXF; convert text to paths"});
  }
  const Cuts cuts = collect_cuts(drawing, least_straightening_share * reach, written.warnings);

  std::vector<std::string> polylines(cuts.contours.size());
  std::vector<double> deviations(cuts.contours.size());
  parallel_for(polylines.size(), [&](std::size_t i) {
    const Contour& contour = cuts.contours[i];
    // A dot that is hardly larger than the tolerance must still look like itself.
    const double own = std::clamp(bounds(contour).longer_side() / 16, reach / 64, reach);
    const double flat =
        std::clamp(least_sagitta, least_straightening_share * own, most_straightening_share * own);
    const auto arcs = to_biarcs(contour.segments(), (1 - decimals_share) * own - flat);
    if (!arcs) {
      throw Error(cuts.outlines[i]->name + " needs too many arcs; raise the tolerance");
    }
    polylines[i] = polyline_of(vertices_of(arcs->segments, contour.closed(), flat),
                               contour.closed(), cuts.layers[i], decimals);
    deviations[i] = arcs->deviation + flat + decimals_share * own;
  });
  written.text = preamble(cuts, decimals);
  for (const std::size_t i : cutting_order(cuts.contours)) {
    written.text += polylines[i];
    written.deviation = std::max(written.deviation, clipped + deviations[i] * millimetre);
  }
  written.text += GroupWriter(decimals).add(0, "ENDSEC").add(0, "EOF").text;
  return written;
}

}  // namespace courbe::dxf
