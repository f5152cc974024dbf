// Writes a layer by replacing the text of what has changed. A node that has survived keeps its
// text, user data included, with only the values that differ replaced.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "courbe/numeric/scalar.hpp"
#include "courbe/sources/glyphs/layer.hpp"
#include "courbe/sources/writing.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::glyphs {
namespace {

using Replacements = std::vector<spans::Replacement>;
using Texts = std::vector<std::string>;

std::string edited(Value value, Replacements replacements) {
  return replaced_in(value.file().text(), value.span(), std::move(replacements));
}

/// The list with other members, and the spaces that it has between its own.
std::string list_with(Value list, const Texts& members) {
  const std::string_view text = list.file().text();
  const std::vector<Value> old = list.items();
  const std::string_view first_space =
      old.empty() ? list.file().line_end()
                  : Span{list.span().begin + 1, old[0].span().begin}.in(text);
  std::string result = "(";
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (i > 0 && old.size() > 1) {
      const std::size_t next = std::min(i, old.size() - 1);
      result += Span{old[next - 1].span().end, old[next].span().begin}.in(text);
    } else {
      result.append(i > 0 ? "," : "").append(first_space);
    }
    result += members[i];
  }
  return old.empty() || members.empty()
             ? result.append(first_space).append(")")
             : result.append(Span{old.back().span().end, list.span().end}.in(text));
}

/// A key that the dictionary lacks goes where Glyphs would put it, in the order of the alphabet.
spans::Replacement with_entry(Value dictionary, std::string_view key, std::string value) {
  if (const Value own = dictionary[key]) {
    return {own.span(), std::move(value)};
  }
  const std::vector<Value> entries = dictionary.entries();
  const auto next = std::ranges::find_if(entries, [&](Value entry) { return entry.key() > key; });
  const std::uint32_t at =
      next == entries.end() ? dictionary.span().end - 1 : next->key_span().begin;
  return {{at, at}, fmt::format("{} = {};{}", key, value, dictionary.file().line_end())};
}

/// A path's points in the order of the file.
std::vector<StoredPoint> in_file_order(const StoredContour& contour) {
  std::vector<StoredPoint> points = contour.points;
  std::rotate(points.begin(), points.begin() + (contour.is_open() ? 0 : 1), points.end());
  return points;
}

/// The numbers by which hints name nodes: of the path among the shapes, and of the node in it.
class Numbering {
 public:
  using Place = std::pair<std::size_t, std::size_t>;

  void add(std::size_t shape, const StoredContour& contour) {
    paths_[shape] = in_file_order(contour);
  }

  /// Null if there is none.
  [[nodiscard]] const StoredPoint* at(Place place) const {
    const auto path = paths_.find(place.first);
    return path == paths_.end() || place.second >= path->second.size()
               ? nullptr
               : &path->second[place.second];
  }

  /// Of a point that has survived, or else of one of its kind that lies where it lay.
  [[nodiscard]] std::optional<Place> find(const StoredPoint& old) const {
    std::optional<Place> found;
    for (const auto& [shape, points] : paths_) {
      for (std::size_t i = 0; i < points.size(); ++i) {
        if (points[i].element == old.element) {
          return Place{shape, i};
        }
        if (points[i].at == old.at && points[i].is_node() == old.is_node()) {
          found = {shape, i};
        }
      }
    }
    return found;
  }

  [[nodiscard]] Place node_before(Place place) const {
    const std::vector<StoredPoint>& points = paths_.at(place.first);
    for (std::size_t step = 0; step < points.size(); ++step) {
      place.second = (place.second == 0 ? points.size() : place.second) - 1;
      if (points[place.second].is_node()) {
        break;
      }
    }
    return place;
  }

 private:
  std::map<std::size_t, std::vector<StoredPoint>> paths_;
};

class LayerWriter {
 public:
  LayerWriter(const StoredGlyph& glyph, int version, Replacements& replacements)
      : glyph_(glyph),
        layer_(layer_of(glyph)),
        file_(layer_.file()),
        is_old_(version == 2),
        replacements_(replacements) {}

  void write(Losses& losses) {
    if (is_old_) {
      write_shapes("components", false, true);
      write_shapes("paths", true, false);
    } else {
      write_shapes("shapes", true, true);
    }
    write_hints(losses);
    for (const StoredPoint& anchor : glyph_.anchor_points()) {
      if (anchor.at != anchor.read_at) {
        replacements_.push_back(with_entry(file_.at(anchor.element), is_old_ ? "position" : "pos",
                                           tuple({anchor.at.x, anchor.at.y})));
      }
    }
  }

 private:
  [[nodiscard]] std::string tuple(const std::vector<double>& numbers) const {
    Texts texts;
    std::ranges::transform(numbers, std::back_inserter(texts), number_text);
    return is_old_ ? fmt::format("\"{{{}}}\"", fmt::join(texts, ", "))
                   : fmt::format("({})", fmt::join(texts, ","));
  }

  [[nodiscard]] std::string type_text(const StoredPoint& point) const {
    const PointType type = point.type == PointType::move ? PointType::line : point.type;
    const bool is_smooth = point.smooth && point.is_node();
    if (!is_old_) {
      return std::string(1, static_cast<char>(type)).append(is_smooth ? "s" : "");
    }
    return std::string(type == PointType::off     ? "OFFCURVE"
                       : type == PointType::line  ? "LINE"
                       : type == PointType::curve ? "CURVE"
                                                  : "QCURVE")
        .append(is_smooth ? " SMOOTH" : "");
  }

  [[nodiscard]] std::string node_text(const StoredPoint& point) const {
    const std::array texts{number_text(point.at.x), number_text(point.at.y), type_text(point)};
    if (point.element.empty()) {
      return is_old_ ? fmt::format("\"{}\"", fmt::join(texts, " "))
                     : fmt::format("({})", fmt::join(texts, ","));
    }
    const Value node = file_.at(point.element);
    const std::array fields = fields_of(node);
    const std::array differs{point.at.x != point.read_at.x, point.at.y != point.read_at.y,
                             fields[2] != texts[2]};
    Replacements changes;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      if (differs[i]) {
        changes.push_back({Span::of(fields[i], file_.text()), texts[i]});
      }
    }
    return edited(node, std::move(changes));
  }

  [[nodiscard]] std::string path_text(const StoredContour& contour) const {
    const auto& read = glyph_.read_contours();
    const auto origin = std::ranges::find(read, contour.element, &StoredContour::element);
    if (origin != read.end() && *origin == contour) {
      return std::string(contour.element.in(file_.text()));
    }
    Texts nodes;
    for (const StoredPoint& point : in_file_order(contour)) {
      nodes.push_back(node_text(point));
    }
    const std::string closed = contour.is_open() ? "0" : "1";
    if (origin == read.end()) {
      const std::string between = fmt::format(",{}", file_.line_end());
      return fmt::format("{{{0}closed = {1};{0}nodes = ({0}{2}{0});{0}}}", file_.line_end(), closed,
                         fmt::join(nodes, between));
    }
    const Value path = file_.at(contour.element);
    Replacements changes;
    if (origin->is_open() != contour.is_open()) {
      changes.push_back(with_entry(path, "closed", closed));
    }
    changes.push_back({path["nodes"].span(), list_with(path["nodes"], nodes)});
    return edited(path, std::move(changes));
  }

  /// Format 3 has an angle and two scales. Of the ways to give a map so, one keeps the old angle.
  void set_turn_and_scale(Value component, const Affine& map, Replacements& changes) const {
    constexpr double steps = 1e9;
    const auto tidy = [](double value) { return std::round(value * steps) / steps + 0.0; };
    const Affine unslanted = slant_of(component).inverse().value_or(Affine{}) * map;
    const double old_angle = component["angle"].number();
    for (const double angle : {old_angle, to_degrees(std::atan2(unslanted.b, unslanted.a))}) {
      const Affine scale = Affine::rotation(-angle) * unslanted;
      if (tidy(scale.b / 10) == 0 && tidy(scale.c / 10) == 0) {
        if (angle != old_angle) {
          changes.push_back(with_entry(component, "angle", number_text(tidy(angle))));
        }
        changes.push_back(with_entry(component, "scale", tuple({tidy(scale.a), tidy(scale.d)})));
        return;
      }
    }
    throw Error::about(glyph_.name,
                       "would have a slanted component, which not every compiler reads");
  }

  [[nodiscard]] std::string component_text(const StoredComponent& now) const {
    const Value component = file_.at(now.element);
    const Affine& map = now.transform;
    const Affine& read = glyph_.as_read(now).transform;
    Replacements changes;
    if (is_old_ && map != read) {
      changes.push_back(
          with_entry(component, "transform", tuple({map.a, map.b, map.c, map.d, map.e, map.f})));
    } else if (!is_old_) {
      if (Affine{map.a, map.b, map.c, map.d, read.e, read.f} != read) {
        set_turn_and_scale(component, map, changes);
      }
      if (map({}) != read({})) {
        changes.push_back(with_entry(component, "pos", tuple({map.e, map.f})));
      }
    }
    return edited(component, std::move(changes));
  }

  /// Each path goes into the place of a path and each component into that of a component. Paths
  /// that are left over go last.
  void write_shapes(std::string_view key, bool has_paths, bool has_components) {
    const Value list = layer_[key];
    const auto& read = glyph_.read_contours();
    const auto& contours = glyph_.contours();
    Texts shapes;
    std::size_t paths_seen = 0;
    std::size_t components_seen = 0;
    const auto add_path = [&](const StoredContour& contour) {
      after_.add(shapes.size(), contour);
      shapes.push_back(path_text(contour));
    };
    const std::vector<Value> old = list.items();
    for (std::size_t i = 0; i < old.size(); ++i) {
      if (has_paths && paths_seen < read.size() && read[paths_seen].element == old[i].span()) {
        before_.add(i, read[paths_seen]);
        if (paths_seen < contours.size()) {
          add_path(contours[paths_seen]);
        }
        ++paths_seen;
      } else if (!has_components || (has_paths && !old[i]["ref"])) {
        shapes.emplace_back(old[i].spelling());  // a path without nodes
      } else if (components_seen < glyph_.components.size()) {
        shapes.push_back(component_text(glyph_.components[components_seen++]));
      }
    }
    for (; has_paths && paths_seen < contours.size(); ++paths_seen) {
      add_path(contours[paths_seen]);
    }
    if (list) {
      replacements_.push_back({list.span(), list_with(list, shapes)});
    } else if (!shapes.empty()) {
      const std::string between = fmt::format(",{}", file_.line_end());
      replacements_.push_back(with_entry(
          layer_, key, fmt::format("({0}{1}{0})", file_.line_end(), fmt::join(shapes, between))));
    }
  }

  /// A segment is named by the node that it ends at, which is its other one if it has been
  /// reversed.
  [[nodiscard]] std::optional<Numbering::Place> follow(Numbering::Place old,
                                                       bool is_segment) const {
    const auto end = after_.find(*before_.at(old));
    if (!is_segment || !end) {
      return end;
    }
    const auto start = after_.find(*before_.at(before_.node_before(old)));
    return !start                              ? std::nullopt
           : after_.node_before(*end) == start ? end
           : after_.node_before(*start) == end ? start
                                               : std::nullopt;
  }

  /// Two numbers name a node, three an inflection of a segment, and four the crossing of two
  /// segments. Returns false if what they name is gone.
  bool renumber(std::vector<double>& numbers) const {
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2) {
      if (numbers[i] < 0 || numbers[i + 1] < 0) {
        continue;
      }
      const Numbering::Place old{static_cast<std::size_t>(numbers[i]),
                                 static_cast<std::size_t>(numbers[i + 1])};
      const auto now = before_.at(old) == nullptr ? old : follow(old, numbers.size() > 2);
      if (!now) {
        return false;
      }
      numbers[i] = static_cast<double>(now->first);
      numbers[i + 1] = static_cast<double>(now->second);
    }
    return true;
  }

  void write_hints(Losses& losses) {
    const Value list = layer_["hints"];
    Texts hints;
    for (const Value hint : list.items()) {
      Replacements changes;
      bool is_kept = true;
      for (const char* key : {"origin", "target", "other1", "other2"}) {
        const Value named = hint[key];
        if (!named.is_list() && !named.spelling().starts_with("\"{")) {
          continue;  // The target of a ghost hint is a word.
        }
        std::vector<double> numbers = named.numbers();
        is_kept = renumber(numbers) && is_kept;
        if (numbers != named.numbers()) {
          changes.push_back({named.span(), tuple(numbers)});
        }
      }
      if (is_kept) {
        hints.push_back(edited(hint, std::move(changes)));
      } else {
        ++losses.hints;
      }
    }
    if (!list.items().empty()) {
      replacements_.push_back({list.span(), list_with(list, hints)});
    }
  }

  const StoredGlyph& glyph_;
  Value layer_;
  const Plist& file_;
  bool is_old_;  ///< of format 2
  Replacements& replacements_;
  Numbering before_, after_;
};

}  // namespace

void write_layer(const StoredGlyph& glyph, int version,
                 std::vector<spans::Replacement>& replacements, Losses& losses) {
  LayerWriter(glyph, version, replacements).write(losses);
}

}  // namespace courbe::sources::glyphs
