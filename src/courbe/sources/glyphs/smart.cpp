#include "courbe/sources/glyphs/smart.hpp"

#include <algorithm>

#include "courbe/sources/limits.hpp"

namespace courbe::sources::glyphs {
namespace {

constexpr double top_pole = 2;  ///< the bottom one is 1

Value selection_of(Value layer) {
  const Value own = layer["partSelection"];
  return own ? own : layer["userData"]["PartSelection"];
}

}  // namespace

std::vector<Settings> settings_in(const StoredGlyph& layer) {
  const Plist& file = layer_of(layer).file();
  std::vector<Settings> all;
  for (const StoredComponent& component : layer.components) {
    Settings& settings = all.emplace_back();
    for (const Value setting : file.at(component.element)["piece"].entries()) {
      settings[setting.key()] = setting.number();
    }
  }
  return all;
}

Poles::Poles(Value glyph, const std::vector<Value>& layers, int version) {
  const std::vector<Value> axes = glyph["partsSettings"].items();
  if (axes.size() > max_axes || layers.size() > max_masters) {
    throw Error::at_line(glyph.line(), "the smart glyph has too many axes or layers",
                         Error::Code::past_limit);
  }
  std::vector<double> first_ends;
  for (const Value layer : layers) {
    const Value selection = selection_of(layer);
    if (selection.entries().empty() && !poles_.empty()) {
      continue;
    }
    std::uint64_t ends = 0;
    for (std::size_t i = 0; i < axes.size(); ++i) {
      const std::string name = axes[i]["name"].text();
      if (poles_.empty()) {
        const double bottom = axes[i]["bottomValue"].number();
        const double top = axes[i]["topValue"].number();
        const bool is_top = first_ends.emplace_back(selection[name].number(1)) == top_pole;
        axes_.push_back({name, is_top ? top : bottom, is_top ? bottom : top});
      } else if (selection[name].number(first_ends[i]) != first_ends[i]) {
        ends |= std::uint64_t{1} << i;
      }
    }
    if (std::ranges::count(poles_, ends, &Pole::ends) == 0) {  // Else it is a backup.
      StoredGlyph read = read_layer(layer, version);
      std::vector<Settings> settings = settings_in(read);
      poles_.push_back({std::move(read), std::move(settings), ends});
    }
  }
  std::ranges::sort(poles_, {}, &Pole::ends);
  are_compatible_ = std::ranges::all_of(poles_, [&](const Pole& pole) {
    const StoredGlyph& first = poles_[0].glyph;
    return point_types(pole.glyph.contours()) == point_types(first.contours()) &&
           std::ranges::equal(pole.glyph.components, first.components, {}, &StoredComponent::base,
                              &StoredComponent::base);
  });
}

// What a pole adds to those on fewer of its axes counts with the product of its axes' shares.
std::vector<double> Poles::weights_at(const Settings& settings) const {
  std::vector<double> weights(poles_.size(), 1);
  for (std::size_t p = poles_.size(); p-- > 0;) {
    const std::uint64_t ends = poles_[p].ends;
    for (std::size_t i = 0; i < axes_.size(); ++i) {
      const auto& [name, start, end] = axes_[i];
      if (((ends >> i) & 1U) != 0) {
        const auto given = settings.find(name);
        weights[p] *=
            given == settings.end() || start == end ? 0 : (given->second - start) / (end - start);
      }
    }
    for (std::size_t later = p + 1; later < poles_.size(); ++later) {
      weights[p] -= (poles_[later].ends & ends) == ends ? weights[later] : 0;
    }
  }
  return weights;
}

Poles::Blend Poles::at(const Settings& settings) const {
  const Pole& first = poles_[0];
  Blend blend{first.glyph, first.settings};
  std::vector<StoredContour> contours = first.glyph.contours();
  std::vector<StoredComponent> components = first.glyph.components;
  const std::vector<double> weights = weights_at(settings);
  for (std::size_t p = 1; p < poles_.size() && are_compatible_; ++p) {
    const Pole& pole = poles_[p];
    for (std::size_t i = 0; i < contours.size(); ++i) {
      StoredContour to = pole.glyph.contours()[i];
      const StoredContour& from = first.glyph.contours()[i];
      lead_exactly_like(to, from);
      for (std::size_t k = 0; k < from.points.size(); ++k) {
        contours[i].points[k].at += weights[p] * (to.points[k].at - from.points[k].at);
      }
    }
    for (std::size_t i = 0; i < components.size(); ++i) {
      shift(components[i], first.glyph.components[i], pole.glyph.components[i], weights[p]);
      for (const auto& [name, from] : first.settings[i]) {
        const auto to = pole.settings[i].find(name);
        blend.settings[i][name] +=
            to == pole.settings[i].end() ? 0 : weights[p] * (to->second - from);
      }
    }
  }
  blend.glyph.set_read(std::move(contours), std::move(components), {});
  blend.glyph.is_as_built = first.glyph.is_as_built && are_compatible_;
  if (!blend.glyph.fits_a_source()) {
    throw Error::at_line(first.glyph.start.line,
                         "a component takes the smart glyph too far past the ends of its axes");
  }
  return blend;
}

}  // namespace courbe::sources::glyphs
