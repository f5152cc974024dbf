#include "courbe/simplify/prices.hpp"

#include <map>

#include "courbe/support/text.hpp"

namespace courbe::detail {

/// Adds up one command.
class Prices::Counter {
 public:
  Counter(const Prices& prices, Tally before, char letter)
      : prices_(prices), tally_(before), after_number_(letter == before.repeats) {
    tally_.bytes += after_number_ ? 0 : 1;
    tally_.repeats = letter == 'M' ? 'L' : letter == 'm' ? 'l' : letter;
  }

  Counter& add(double steps) {
    const NumberShape shape = prices_.shape(steps);
    tally_.bytes += shape.size + (after_number_ && shape.needs_space(tally_.after_point) ? 1 : 0);
    tally_.after_point = shape.has_point;
    after_number_ = true;
    return *this;
  }
  Counter& add(Point p) { return add(p.x).add(p.y); }
  Counter& add_flags() {
    tally_.bytes += 4;
    tally_.after_point = false;
    return *this;
  }

  [[nodiscard]] Tally tally() const { return tally_; }
  [[nodiscard]] Tally or_cheaper(const Counter& other) const {
    return other.tally_.bytes < tally_.bytes ? other.tally_ : tally_;
  }

 private:
  const Prices& prices_;
  Tally tally_;
  bool after_number_;
};

Prices::Prices(int decimals, bool only_points)
    : decimals_(decimals),
      only_points_(only_points),
      one_(decimals >= 0 ? power_of_ten(decimals) : 1 / power_of_ten(-decimals)),
      table_(&table_for(decimals)) {}

const Prices::Table& Prices::table_for(int decimals) {
  thread_local std::map<int, Table> tables;
  const auto [entry, is_new] = tables.try_emplace(decimals);
  for (int steps = -reach; is_new && steps <= reach; ++steps) {
    entry->second[static_cast<std::size_t>(steps + reach)] = shape_of(steps, decimals);
  }
  return entry->second;
}

Tally Prices::command(Tally before, char letter, Point from,
                      std::initializer_list<Point> points) const {
  Counter relative(*this, before, lower_case(letter));
  Counter absolute(*this, before, letter);
  for (const Point p : points) {
    relative.add(p - from);
    absolute.add(p);
  }
  return only_points_ ? absolute.tally() : relative.or_cheaper(absolute);
}

Tally Prices::line(Tally before, Point from, Point to) const {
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

Tally Prices::arc(Tally before, Point from, Point radii, double rotation, Point to) const {
  const auto head = [&](char letter) {
    return Counter(*this, before, letter).add(radii).add(rotation * one_).add_flags();
  };
  return head('a').add(to - from).or_cheaper(head('A').add(to));
}

}  // namespace courbe::detail
