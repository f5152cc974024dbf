#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "courbe/render/canvas.hpp"
#include "courbe/support/text.hpp"

// What explains a picture: its heading, legend, labels and axes.
namespace courbe::render {

inline constexpr double margin = 24;
/// In a picture narrower than this, text would leave no room for the drawing.
inline constexpr double least_width_for_text = 200;

/// At most `digits` significant digits, and no exponent for ordinary sizes.
[[nodiscard]] std::string figure_text(double value, int digits = 3);

/// Returns its height.
double draw_heading(Canvas& canvas, std::string_view title, std::string_view detail);

/// The map that shows all of `region`, as large as it can be, in the middle of `box`.
[[nodiscard]] Affine view_of(const Box& region, const Box& box, bool y_up);

/// Layers enter what they have drawn, so that it lists no more and no less. Repeats are dropped.
class Legend {
 public:
  void add(std::string label, const Mark& mark);
  void add(std::string label, const Pen& pen);
  /// `sample` draws about the point that it is given.
  void add(std::string label, double width, std::function<void(Canvas&, Point)> sample);
  /// The palette's ramp, from 0 to what `most` says.
  void add_ramp(std::string label, std::string most);

  /// Counts names as they first come, so that each keeps its colour across the cells of a sheet.
  [[nodiscard]] std::size_t number_of(const std::string& name) {
    return numbers_.emplace(name, numbers_.size()).first->second;
  }

  /// Returns the y below it.
  double draw(Canvas& canvas, double top) const;

 private:
  struct Entry {
    std::string label;
    double width;
    std::function<void(Canvas&, Point)> sample;
  };
  std::vector<Entry> entries_;
  std::map<std::string, std::size_t> numbers_;
};

/// Finds free places for labels inside a box.
class Labels {
 public:
  explicit Labels(const Box& box);

  void reserve(const Box& taken);
  /// The middle of a free place of this size near `point`, which is then reserved. The side that
  /// `away` points to is tried first.
  [[nodiscard]] std::optional<Point> place(Point point, Point size, Point away, int rings = 2);
  /// Returns false, and draws nothing, if there is no room.
  bool draw(Canvas& canvas, Point point, std::string_view text, const Type& type, Point away,
            int rings = 2);

 private:
  /// Calls `visit` with the index of each cell that `box` covers.
  void for_cells(const Box& box, const std::function<void(std::size_t)>& visit) const;

  Box box_;
  std::size_t columns_;
  std::vector<bool> taken_;
};

struct Axes {
  Box box;      ///< the part for the data
  Affine view;  ///< from the data to the canvas
};
enum class Scaling : std::uint8_t { free, even, even_y_down };

/// Draws a titled frame with ticks and a grid, for data within `range`.
[[nodiscard]] Axes draw_axes(Canvas& canvas, const Box& box, Box range, std::string_view title,
                             Scaling scaling = Scaling::free);

/// A bar of a round length in the lower left corner of `box`, for `scale` dots to the unit.
void draw_scale_bar(Canvas& canvas, const Box& box, double scale);

}  // namespace courbe::render
