#include "courbe/geometry/path_index.hpp"

#include <algorithm>

#include "courbe/geometry/winding.hpp"

namespace courbe::detail {

PathIndex::PathIndex(const Path& path)
    : path_(path), stretches_(path.size()), boxes_(measure_contours()), contours_(boxes_) {}

Box PathIndex::measure(const Contour& contour, Stretch stretch, std::vector<Box>& boxes) {
  Box box;
  if (stretch.is_short()) {
    for (std::size_t i = stretch.from; i < stretch.to; ++i) {
      box.add(bounds(contour[i]));
    }
  } else {
    box = measure(contour, stretch.second(), boxes);
    box.add(measure(contour, stretch.first(), boxes));
  }
  boxes.resize(std::max(boxes.size(), stretch.number + 1));
  return boxes[stretch.number] = box;
}

std::vector<Box> PathIndex::measure_contours() {
  std::vector<Box> boxes;
  boxes.reserve(path_.size());
  for (std::size_t i = 0; i < path_.size(); ++i) {
    const Stretch whole{1, 0, path_[i].size()};
    Box box = whole.is_short() ? bounds(path_[i]) : measure(path_[i], whole, stretches_[i]);
    box.add(path_[i].start_point());
    boxes.push_back(is_finite(box.min + box.max) ? box : Box{{}, {}});
  }
  return boxes;
}

void PathIndex::add_near(std::size_t contour, Stretch stretch, const Box& window,
                         Contour& result) const {
  if (!stretches_[contour][stretch.number].meets(window)) {
    result.line_to(path_[contour].node(stretch.to));
  } else if (stretch.is_short()) {
    for (std::size_t i = stretch.from; i < stretch.to; ++i) {
      result.append(path_[contour][i]);
    }
  } else {
    add_near(contour, stretch.first(), window, result);
    add_near(contour, stretch.second(), window, result);
  }
}

Contour PathIndex::near(std::size_t contour, const Box& window) const {
  const Contour& whole = path_[contour];
  if (stretches_[contour].empty()) {
    return whole;
  }
  Contour result(whole.start_point());
  add_near(contour, {1, 0, whole.size()}, window, result);
  result.close(whole.closure());
  return result;
}

Path PathIndex::near(const Box& window) const {
  std::vector<std::uint32_t> met;
  contours_.each_meeting(window, [&](std::uint32_t i) {
    met.push_back(i);
    return true;
  });
  std::ranges::sort(met);
  Path result;
  for (const std::uint32_t i : met) {
    result.push_back(near(i, window));
  }
  return result;
}

PathIndex::Winding PathIndex::winding(std::size_t contour, Point point) const {
  const auto of = [point](const Contour& one) {
    return Winding{winding_number(one, point), one.size()};
  };
  return !boxes_[contour].contains(point) ? Winding{}
         : stretches_[contour].empty()    ? of(path_[contour])
                                          : of(near(contour, {point, point}));
}

PathIndex::Winding PathIndex::winding(Point point) const {
  Winding sum;
  contours_.each_meeting({point, point}, [&](std::uint32_t i) {
    const Winding own = winding(i, point);
    sum = {sum.number + own.number, sum.work + own.work};
    return true;
  });
  return sum;
}

}  // namespace courbe::detail
