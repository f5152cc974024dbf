#include "helpers/reference.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include "courbe/support/files.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

/// The members of an object come in the order of their keys.
Flat flattened(const Json& json) {
  const std::string text = json.dump();
  Flat flat;
  if (json.is_number()) {
    flat.add(json.number());
  } else if (json.is_array()) {
    for (const Json& item : json.items()) {
      flat.add(flattened(item));
    }
  } else if (text.starts_with('{')) {
    const std::vector<std::string> keys = json.keys();
    for (const std::string& key : std::set(keys.begin(), keys.end())) {
      flat.add(flattened(json[key]));
    }
  } else if (!json.is_null()) {
    flat.add(json.boolean() ? 1.0 : 0.0);
  }
  return flat;
}

Json as_json(const Flat& flat) { return Json(fmt::format("[{}]", fmt::join(flat.numbers, ","))); }

Accuracy accuracy_of(const Json& example) {
  const Json stated = example["tolerance"];
  return stated.is_number() ? Accuracy{stated.number(), stated.number(), false}
                            : Accuracy{stated["abs"].number(), stated["rel"].number()};
}

/// `solve` takes an example's topic and input, and gives a function that checks one expected value.
template <class Solve>
void for_each_example(const std::string& fixture_name, const std::set<std::string>& left_out,
                      const Solve& solve) {
  for (const Json& example : Json(read_file(fixture(fixture_name))).items()) {
    const std::string topic = example["topic"].text();
    if (left_out.contains(example["id"].text())) {
      continue;
    }
    SCOPED_TRACE(example["id"].text());
    const auto check = solve(topic, example["input"]);
    for (const std::string& key : example["expected"].keys()) {
      SCOPED_TRACE(key);
      if (!left_out.contains(topic + '.' + key)) {
        EXPECT_NO_THROW(check(key, example["expected"][key], accuracy_of(example)));
      }
    }
  }
}

}  // namespace

void expect_match(const Json& got, const Json& wanted, Accuracy accuracy) {
  if (wanted.is_number()) {
    const double relative = accuracy.relative * std::abs(wanted.number());
    EXPECT_NEAR(
        got.number(), wanted.number(),
        accuracy.adds ? accuracy.absolute + relative : std::max(accuracy.absolute, relative));
  } else if (wanted.is_array()) {
    ASSERT_EQ(got.size(), wanted.size());
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      expect_match(got[i], wanted[i], accuracy);
    }
  } else if (wanted.dump().starts_with('{')) {
    for (const std::string& key : wanted.keys()) {
      SCOPED_TRACE(key);
      expect_match(got[key], wanted[key], accuracy);
    }
  } else {
    EXPECT_EQ(got.dump(), wanted.dump());
  }
}

void check_examples(const std::string& fixture_name, const std::map<std::string, Solver>& solvers,
                    const std::set<std::string>& left_out) {
  for_each_example(fixture_name, left_out, [&](const std::string& topic, const Json& input) {
    Results results;
    solvers.at(topic)(input, results);
    return [results](const std::string& key, const Json& wanted, Accuracy accuracy) {
      if (key.ends_with("_at_most")) {
        EXPECT_LE(results.at(key).numbers.at(0), wanted.number());
      } else {
        expect_match(as_json(results.at(key)), as_json(flattened(wanted)), accuracy);
      }
    };
  });
}

void check_examples(const std::string& fixture_name,
                    const std::map<std::string, JsonSolver>& solvers,
                    const std::set<std::string>& left_out) {
  for_each_example(fixture_name, left_out, [&](const std::string& topic, const Json& input) {
    return [got = Json(solvers.at(topic)(input))](const std::string& key, const Json& wanted,
                                                  Accuracy accuracy) {
      expect_match(got[key], wanted, accuracy);
    };
  });
}

}  // namespace courbe::test
