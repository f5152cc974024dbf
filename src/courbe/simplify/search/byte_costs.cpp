#include "courbe/simplify/search/byte_costs.hpp"

#include <map>

#include "courbe/support/text.hpp"

namespace courbe::detail {

/// Adds up one command.
class ByteCosts::Counter {
 public:
  Counter(const ByteCosts& costs, ByteCount before, char letter)
      : costs_(costs), count_(before), after_number_(letter == before.repeats) {
    count_.bytes += after_number_ ? 0 : 1;
    count_.repeats = letter == 'M' ? 'L' : letter == 'm' ? 'l' : letter;
  }

  Counter& add(double steps) {
    const NumberShape shape = costs_.shape(steps);
    // `needs_space`, without the branches that no processor can predict.
    const int joins = static_cast<int>(shape.negative) | (static_cast<int>(shape.leading_point) &
                                                          static_cast<int>(count_.after_point));
    count_.bytes += shape.size + (static_cast<int>(after_number_) & ~joins);
    count_.after_point = shape.has_point;
    after_number_ = true;
    return *this;
  }
  Counter& add(Point p) { return add(p.x).add(p.y); }
  Counter& add_flags() {
    count_.bytes += 4;
    count_.after_point = false;
    return *this;
  }

  [[nodiscard]] ByteCount spelled() const { return count_; }
  [[nodiscard]] ByteCount or_cheaper(const Counter& other) const {
    return other.count_.bytes < count_.bytes ? other.count_ : count_;
  }

 private:
  const ByteCosts& costs_;
  ByteCount count_;
  bool after_number_;
};

ByteCosts::ByteCosts(int decimals, bool only_points)
    : decimals_(decimals),
      only_points_(only_points),
      one_(decimals >= 0 ? power_of_ten(decimals) : 1 / power_of_ten(-decimals)),
      table_(&table_for(decimals)) {}

NumberShape ByteCosts::rare_shape(double steps) const {
  if (!(std::abs(steps) < max_steps)) {
    return {.size = unwritable};
  }
  if (const auto whole = static_cast<Ticks>(steps); static_cast<double>(whole) == steps) {
    return shape_of(whole, decimals_);
  }
  return shape_of(round_to_ticks(steps * power_of_ten(spare_decimals)), decimals_ + spare_decimals);
}

const ByteCosts::Table& ByteCosts::table_for(int decimals) {
  thread_local std::map<int, Table> tables;
  const auto [entry, is_new] = tables.try_emplace(decimals);
  for (std::size_t steps = 1; is_new && steps <= reach; ++steps) {
    const NumberShape shape = entry->second[reach + steps] =
        shape_of(static_cast<Ticks>(steps), decimals);
    entry->second[reach - steps] = {static_cast<std::uint8_t>(shape.size + 1), true, false,
                                    shape.has_point};
  }
  return entry->second;
}

ByteCount ByteCosts::command(ByteCount before, char letter, Point from,
                             std::initializer_list<Point> points) const {
  const auto count = [&](char written, Point origin) {
    Counter counter(*this, before, written);
    for (const Point p : points) {
      counter.add(p - origin);
    }
    return counter;
  };
  if (only_points_) {
    return count(letter, {}).spelled();
  }
  const Counter relative = count(lower_case(letter), from);
  const Point end = *(points.end() - 1);
  return !may_be_absolute(end, end - from) || size(end) > size(end - from) + 1
             ? relative.spelled()
             : relative.or_cheaper(count(letter, {}));
}

ByteCount ByteCosts::line(ByteCount before, Point from, Point to) const {
  if (to.y == from.y && !only_points_) {
    return Counter(*this, before, 'h')
        .add(to.x - from.x)
        .or_cheaper(Counter(*this, before, 'H').add(to.x));
  }
  if (to.x == from.x && !only_points_) {
    return Counter(*this, before, 'v')
        .add(to.y - from.y)
        .or_cheaper(Counter(*this, before, 'V').add(to.y));
  }
  return command(before, 'L', from, {to});
}

ByteCount ByteCosts::arc(ByteCount before, Point from, Point radii, double rotation,
                         Point to) const {
  const auto head = [&](char letter) {
    return Counter(*this, before, letter).add(radii).add(rotation * one_).add_flags();
  };
  return head('a').add(to - from).or_cheaper(head('A').add(to));
}

}  // namespace courbe::detail
