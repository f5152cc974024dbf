#include "helpers/reference.hpp"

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

void compare(const std::string& key, const Json& example, const Results& results) {
  SCOPED_TRACE(key);
  ASSERT_TRUE(results.contains(key));
  const std::vector<double>& got = results.at(key).numbers;
  const std::vector<double> wanted = flattened(example["expected"][key]).numbers;
  ASSERT_EQ(got.size(), wanted.size());
  for (std::size_t i = 0; i < got.size(); ++i) {
    if (key.ends_with("_at_most")) {
      EXPECT_LE(got[i], wanted[i]);
    } else {
      const Json tolerance = example["tolerance"];
      EXPECT_NEAR(got[i], wanted[i],
                  tolerance["abs"].number() + tolerance["rel"].number() * std::abs(wanted[i]));
    }
  }
}

}  // namespace

void check_examples(const std::string& fixture_name, const std::map<std::string, Solver>& solvers,
                    const std::set<std::string>& left_out) {
  for (const Json& example : Json(read_file(fixture(fixture_name))).items()) {
    const std::string topic = example["topic"].text();
    if (left_out.contains(example["id"].text())) {
      continue;
    }
    SCOPED_TRACE(example["id"].text());
    Results results;
    EXPECT_NO_THROW(solvers.at(topic)(example["input"], results));
    for (const std::string& key : example["expected"].keys()) {
      if (!left_out.contains(topic + '.' + key)) {
        compare(key, example, results);
      }
    }
  }
}

}  // namespace courbe::test
