#include "courbe/pathdata/rounded_text.hpp"

#include <array>

#include "courbe/pathdata/number_text.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/support/text.hpp"

namespace courbe {
namespace {

class CommandRounder {
 public:
  explicit CommandRounder(Grid grid) : grid_(grid) {}

  void add(char letter, std::span<const double> numbers) {
    const char kind = lower_case(letter);
    if (letter != implied_ || numbers.empty()) {
      text_ += letter;
      last_.reset();
    }
    implied_ = letter == 'M' ? 'L' : letter == 'm' ? 'l' : letter;
    const std::size_t first_coordinate = kind == 'a' ? 5 : 0;
    const Position from = kind == letter ? at_ : Position{};
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if (i < first_coordinate) {  // An arc's radii, rotation and flags.
        write(grid_.ticks(numbers[i]));
        continue;
      }
      const std::size_t axis = kind == 'v' ? 1 : (i - first_coordinate) % 2;
      at_[axis] = from[axis] + numbers[i];
      write(grid_.ticks(at_[axis]) - grid_.ticks(from[axis]));
    }
    at_ = kind == 'z' ? start_ : at_;
    start_ = kind == 'm' ? at_ : start_;
  }

  [[nodiscard]] std::string text() && { return std::move(text_); }

 private:
  using Position = std::array<double, 2>;

  void write(Ticks count) {
    const NumberShape shape = shape_of(count, grid_.decimals());
    text_ += last_ && shape.needs_space(last_->has_point) ? " " : "";
    append_number(text_, count, grid_.decimals());
    last_ = shape;
  }

  Grid grid_;
  std::string text_;
  Position at_{}, start_{};  ///< not rounded
  char implied_ = 0;
  std::optional<NumberShape> last_;  ///< if the text ends in a number
};

}  // namespace

std::string round_commands(std::string_view data, Grid grid) {
  CommandRounder rounder(grid);
  visit_commands(
      data, [&](char letter, std::span<const double> numbers) { rounder.add(letter, numbers); });
  return std::move(rounder).text();
}

}  // namespace courbe
