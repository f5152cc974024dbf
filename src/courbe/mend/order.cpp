// Parts are compared by their boxes, upright and diagonal, within the glyph's. Neither a wrong
// direction nor a wrong start changes those. Contours are also compared by their nesting and their
// numbers of nodes.
#include "courbe/mend/order.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include "courbe/geometry/winding.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/interpolate/match.hpp"

namespace courbe::mending {
namespace {

// A cost is a sum of squared shares of the glyph's size. A change of weight costs about 0.01.
constexpr double other_nesting_cost = 0.3;
constexpr double other_nodes_cost = 0.3;  ///< if one has twice as many
constexpr double other_base_cost = 1e6;
constexpr double least_gain = 0.005;  ///< for which parts are exchanged
constexpr double tie_share =
    0.9;  ///< of the cost of an exchange, over which the present order is in doubt

/// How far contours reach along the axes, and along the diagonals.
using Extent = std::array<Box, 2>;

void extend(Extent& extent, std::span<const Contour> contours) {
  for (const Contour& contour : contours) {
    extent[0].add(bounds(contour));
    extent[1].add(bounds(transformed(contour, Affine::rotation(45))));
  }
}

struct Traits {
  Extent extent;
  std::size_t base = 0;  ///< of a component
  std::size_t nodes = 1;
  bool is_nested = false;
};

using Parts = std::vector<Traits>;
using Order = std::vector<std::size_t>;  ///< for each place, the part that goes there

/// A side of `whole` that is very short is not stretched to the full.
Box share_of(const Box& box, const Box& whole) {
  const double least = whole.longer_side() / 4;
  const auto scaled = [&](Point p) {
    const Point offset = p - whole.centre();
    return Point{offset.x / std::max(whole.width(), least),
                 offset.y / std::max(whole.height(), least)};
  };
  return box.empty() || !(least > 0) ? Box{{}, {}} : Box{scaled(box.min), scaled(box.max)};
}

void scale_to(const Extent& whole, Parts& parts) {
  for (Traits& part : parts) {
    std::ranges::transform(part.extent, whole, part.extent.begin(), share_of);
  }
}

Parts traits_of_contours(const Path& path) {
  Parts parts;
  Extent whole;
  extend(whole, path);
  for (const Contour& contour : path) {
    extend(parts.emplace_back(Traits{.nodes = contour.size() + 1}).extent, {&contour, 1});
  }
  for (std::size_t i = 0; i < path.size(); ++i) {
    for (std::size_t k = 0; k < path.size(); ++k) {
      Box both = parts[k].extent[0];
      both.add(parts[i].extent[0]);
      if (both == parts[k].extent[0] && both != parts[i].extent[0] &&
          winding_number(path[k], path[i].start_point()) != 0) {
        parts[i].is_nested = !parts[i].is_nested;
      }
    }
  }
  scale_to(whole, parts);
  return parts;
}

Parts traits_of_components(const GlyphSource& source, const Path& own) {
  Parts parts;
  Extent whole;
  extend(whole, own);
  extend(whole, source.component_ink);
  for (const Component& component : source.components) {
    extend(parts.emplace_back(Traits{.base = component.base}).extent,
           std::span(source.component_ink).subspan(component.first_contour, component.contours));
  }
  scale_to(whole, parts);
  return parts;
}

double cost_of_pair(const Traits& a, const Traits& b) {
  const double doublings =
      std::abs(std::log2(static_cast<double>(a.nodes) / static_cast<double>(b.nodes)));
  const auto gap = [&](std::size_t i) {
    return squared_norm(a.extent.at(i).min - b.extent.at(i).min) +
           squared_norm(a.extent.at(i).max - b.extent.at(i).max);
  };
  return (gap(0) + gap(1)) / 2 + (a.is_nested == b.is_nested ? 0 : other_nesting_cost) +
         other_nodes_cost * doublings + (a.base == b.base ? 0 : other_base_cost);
}

Order unchanged_order(std::size_t count) {
  Order order(count);
  std::iota(order.begin(), order.end(), std::size_t{0});
  return order;
}

/// The order of `own` that fits `model`; nothing if it is in doubt.
std::optional<Order> order_like(const Parts& model, const Parts& own) {
  const std::size_t count = model.size();
  std::vector<double> costs;
  for (const Traits& a : model) {
    for (const Traits& b : own) {
      costs.push_back(cost_of_pair(a, b));
    }
  }
  const auto cost = [&](std::size_t place, std::size_t part) {
    return costs[place * count + part];
  };
  Order order = cheapest_pairing(costs, count);
  double best = 0;
  double present = 0;
  for (std::size_t i = 0; i < count; ++i) {
    best += order[i] == i ? 0 : cost(i, order[i]);
    present += order[i] == i ? 0 : cost(i, i);
  }
  for (std::size_t i = 0; i < count; ++i) {
    if (model[i].base != own[order[i]].base) {
      return unchanged_order(count);  // They have different components.
    }
  }

  const bool changes = present - best >= least_gain;
  order = changes ? order : unchanged_order(count);
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t k = 0; k < i; ++k) {
      const double chosen = cost(i, order[i]) + cost(k, order[k]);
      const double exchanged = cost(i, order[k]) + cost(k, order[i]);
      const bool stay = order[i] == i && order[k] == k;
      if (stay ? chosen > least_gain && chosen > tie_share * exchanged
               : chosen > certain_share * exchanged) {
        return std::nullopt;
      }
    }
  }
  return !changes || best < certain_share * present ? std::optional(order) : std::nullopt;
}

/// An order for each master. Of equally common ones, the default's stays.
std::optional<std::vector<Order>> common_order(const std::vector<Parts>& masters) {
  const std::size_t count = masters[0].size();
  std::vector<Order> orders(masters.size(), unchanged_order(count));
  if (count < 2 || count > max_matched_parts ||
      std::ranges::any_of(masters, [&](const Parts& own) { return own.size() != count; })) {
    return orders;
  }
  for (std::size_t m = 1; m < masters.size(); ++m) {
    const auto order = order_like(masters[0], masters[m]);
    if (!order) {
      return std::nullopt;
    }
    orders[m] = *order;
  }
  const Order usual = *std::ranges::max_element(
      orders, {}, [&](const Order& order) { return std::ranges::count(orders, order); });
  for (Order& order : orders) {
    const Order like_default = order;
    for (std::size_t i = 0; i < count; ++i) {
      order[usual[i]] = like_default[i];
    }
  }
  return orders;
}

}  // namespace

bool order_contours(WorkingCopy& copy) {
  if (copy.paths[0].size() < 2 || !copy.have_same_count() ||
      copy.paths[0].size() > max_matched_parts) {
    return true;
  }
  std::vector<Parts> masters;
  std::ranges::transform(copy.paths, std::back_inserter(masters), traits_of_contours);
  const auto orders = common_order(masters);
  for (std::size_t m = 0; orders && m < masters.size(); ++m) {
    const Order& order = (*orders)[m];
    for (std::size_t i = 0; i < order.size(); ++i) {
      if (order[i] != i) {
        copy.note(m, {static_cast<std::uint32_t>(order[i]), 0}, "order",
                  fmt::format("made it contour {}, as in the other masters", i));
      }
    }
    copy.reorder(m, order);
  }
  return orders.has_value();
}

bool order_components(const Inspector& inspector, WorkingCopy& copy) {
  if (inspector.source(0) == nullptr || inspector.source(0)->components.size() < 2) {
    return true;
  }
  std::vector<Parts> masters;
  for (std::size_t m = 0; m < copy.paths.size(); ++m) {
    masters.push_back(traits_of_components(*inspector.source(m), copy.paths[m]));
  }
  const auto orders = common_order(masters);
  for (std::size_t m = 0; orders && m < masters.size(); ++m) {
    const Order& order = (*orders)[m];
    for (std::size_t i = 0; i < order.size(); ++i) {
      if (order[i] != i) {
        const Component& component = inspector.source(m)->components[order[i]];
        const auto contour =
            static_cast<std::uint32_t>(copy.paths[m].size() + component.first_contour);
        copy.notes.push_back(
            {m,
             {{contour, 0}, {component.line}},
             component.transform({}),
             "order",
             fmt::format("made {} component {}, as in the other masters", component.base_name, i)});
        copy.component_orders[m] = order;
      }
    }
  }
  return orders.has_value();
}

bool is_order_plausible(const Inspector& inspector, const WorkingCopy& copy) {
  const auto parts_of = [&](std::size_t master) {
    std::vector<Part> parts;
    for (const Contour& contour : copy.paths[master]) {
      parts.emplace_back(&contour, 1);
    }
    const GlyphSource& source = *inspector.source(master);
    for (const Component& component : source.components) {
      parts.push_back(
          std::span(source.component_ink).subspan(component.first_contour, component.contours));
    }
    return parts;
  };
  for (std::size_t m = 1; m < copy.paths.size(); ++m) {
    if (!are_compatible(copy.paths[0], copy.paths[m]) ||
        !std::ranges::equal(inspector.source(0)->components, inspector.source(m)->components, {},
                            &Component::base, &Component::base) ||
        best_order(parts_of(0), parts_of(m)).share < certain_share) {
      return false;
    }
  }
  return true;
}

}  // namespace courbe::mending
