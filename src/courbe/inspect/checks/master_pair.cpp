#include "courbe/inspect/checks/master_pair.hpp"

#include <algorithm>

#include "courbe/interpolate/blend.hpp"

namespace courbe::checks {
namespace {

std::vector<Part> parts_of(const MasterPair::Side& side) {
  const std::span contours(side.master.path);
  std::vector<Part> parts;
  for (const Contour& contour : side.own_contours()) {
    parts.emplace_back(&contour, 1);
  }
  for (const Component& component : side.subject.components()) {
    const bool is_drawn = component.first_contour + component.contours <= contours.size();
    parts.push_back(is_drawn ? contours.subspan(component.first_contour, component.contours)
                             : Part{});
  }
  return parts;
}

}  // namespace

std::string label_of(const Master& master) {
  return master.source ? master.source->name + " (" + master.position + ")" : master.position;
}

std::span<const Contour> MasterPair::Side::own_contours() const {
  const auto components = subject.components();
  return std::span(master.path)
      .first(std::min(components.empty() ? SIZE_MAX : components[0].first_contour,
                      master.path.size()));
}

MasterPair::MasterPair(Side one, Side other) : first(one), second(other) {
  const auto ones = first.own_contours();
  const auto others = second.own_contours();
  if (ones.size() != others.size() ||
      first.subject.components().size() != second.subject.components().size()) {
    return;
  }
  if (OrderMatch order = best_order(parts_of(first), parts_of(second));
      order.share < limits().order_share) {
    better_order_ = std::move(order);
  }
  for (std::uint32_t i = 0; i < ones.size(); ++i) {
    const auto partner = static_cast<std::uint32_t>(better_order_ ? better_order_->partners[i] : i);
    if (partner < others.size()) {
      const auto start = best_start(ones[i], others[partner]);
      partners_.push_back(
          {i, partner, start && start->share < limits().start_share ? start : std::nullopt});
    }
  }
}

std::string MasterPair::names() const {
  return label_of(first.master) + " and " + label_of(second.master);
}

bool MasterPair::is_sound(const Partners& both) const {
  return both.first == both.second && !both.better_start &&
         are_compatible(first.master.path[both.first], second.master.path[both.second]);
}

bool MasterPair::is_sound() const {
  return !better_order_ && partners_.size() == first.own_contours().size() &&
         std::ranges::all_of(partners_, [&](const Partners& both) { return is_sound(both); });
}

const Master& MasterPair::middle() {
  if (!middle_) {
    const Master& a = first.master;
    const Master& b = second.master;
    const auto& draw = first.subject.typeface()->half_way;
    middle_ = draw ? draw(first.subject.glyph()->index, a, b) : Master{"half-way"};
    // Another master, or a component's, may be what cannot be blended.
    if (middle_->path.empty() && are_compatible(a.path, b.path)) {
      middle_->path = half_way(a.path, b.path);
    }
  }
  return *middle_;
}

void MasterPair::report(Finding finding, bool is_half_way) {
  auto& view = is_half_way ? view_of_middle_ : view_of_second_;
  if (!view) {
    const Master& shown = is_half_way ? middle() : second.master;
    view = std::make_shared<const FindingView>(FindingView{
        shown.path.empty() ? "" : (is_half_way ? "half-way, at " : "at ") + shown.position,
        shown.path,
        {{label_of(first.master), first.master.path},
         {label_of(second.master), second.master.path}}});
  }
  second.subject.locate(finding);
  if (is_half_way) {
    finding.offset = finding.point - least_corner(middle().path);
  }
  finding.view = view;
  finding.location = is_half_way ? middle().location : second.master.location;
  finding.masters = {label_of(first.master), label_of(second.master)};
  findings.push_back(std::move(finding));
}

}  // namespace courbe::checks
