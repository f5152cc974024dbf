#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "courbe/geometry/bezier_curve.hpp"
#include "helpers/json.hpp"

// Runs the worked examples of fixtures/reference.
namespace courbe::test {

/// A result as the list of its numbers. An undefined one has none.
struct Flat {
  std::vector<double> numbers;

  Flat() = default;
  Flat(double value) : numbers{value} {}
  Flat(Point p) : numbers{p.x, p.y} {}
  Flat(Point3 p) : numbers{p.x, p.y, p.z} {}
  Flat(const Quadratic& q) : Flat(std::vector{q.p0, q.p1, q.p2}) {}
  Flat(const Cubic& c) : Flat(std::vector{c.p0, c.p1, c.p2, c.p3}) {}
  template <class Value>
  Flat(const BezierCurve<Value>& curve) : Flat(curve.control) {}
  template <class Item>
  Flat(const std::optional<Item>& item) : Flat(item ? Flat(*item) : Flat()) {}
  template <class List, class = typename std::iterator_traits<decltype(List().begin())>::value_type>
  Flat(const List& items) {
    for (const auto& item : items) {
      add(Flat(item));
    }
  }

  Flat& add(const Flat& more) {
    numbers.insert(numbers.end(), more.numbers.begin(), more.numbers.end());
    return *this;
  }
};

/// By the keys of `expected`. A key that ends in `_at_most` is compared as a bound.
using Results = std::map<std::string, Flat>;
using Solver = std::function<void(const Json& input, Results& results)>;

struct Accuracy {
  double absolute = 0, relative = 0;
  bool adds = true;  ///< else the larger of the two counts
};

/// Compares numbers to `accuracy`, and all else exactly. `got` may have members that are not
/// wanted.
void expect_match(const Json& got, const Json& wanted, Accuracy accuracy);

/// Gives each example to the solver of its topic, and compares every expected value but those in
/// `left_out`: an example's id, or "topic.key".
void check_examples(const std::string& fixture_name, const std::map<std::string, Solver>& solvers,
                    const std::set<std::string>& left_out);

/// The same for solvers that give JSON text with the keys of `expected`.
using JsonSolver = std::function<std::string(const Json& input)>;
void check_examples(const std::string& fixture_name,
                    const std::map<std::string, JsonSolver>& solvers,
                    const std::set<std::string>& left_out);

}  // namespace courbe::test
