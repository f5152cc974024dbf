#include <gtest/gtest.h>

#include <set>
#include <string>
#include <vector>

#include "courbe/support/text.hpp"
#include "courbe/svg/document/document.hpp"

namespace courbe::svg {
namespace {

/// The keywords, and texts that differ from one by a letter, which its hash may not read.
std::vector<std::string> keywords_and_near_misses() {
  std::set<std::string> texts;
  for (const std::string_view keyword : split(keywords, ' ')) {
    texts.insert({std::string(keyword), std::string(keyword) + 'x'});
    for (std::size_t i = 0; i < keyword.size(); i += 3) {
      texts.insert(std::string(keyword).replace(i, 1, "\xE9"));
    }
  }
  return {texts.begin(), texts.end()};
}

TEST(Names, AreEqualJustWhereTheirTextsAre) {
  const std::vector<std::string> texts = keywords_and_near_misses();
  const std::vector<std::string> copies = keywords_and_near_misses();
  for (const std::string& text : texts) {
    const Name name(text);
    for (const std::string& other : copies) {
      ASSERT_EQ(name == Name(other), text == other) << text << " and " << other;
    }
    EXPECT_EQ(is_named(name, "g", "fill-rule", ""),
              text == "g" || text == "fill-rule" || text.empty())
        << text;
  }
}

TEST(Names, FindAttributesThatAreKeywordsOrNot) {
  const Document document(R"(<svg xmlns:p="urn:p" p:fill="1" fall="2" fill="3"><p:style/></svg>)");
  const Node& root = document[document.root()];
  EXPECT_EQ(root["fill"], "3");
  EXPECT_EQ(root[std::string_view("fall")], "2");
  EXPECT_EQ(root[std::string_view("p:fill")], "1");
  EXPECT_FALSE(root.find(std::string_view("fell")));
  EXPECT_FALSE(root.find("stroke"));

  const Node& foreign = document[root.children[0]];
  EXPECT_TRUE(foreign.name.empty());
  EXPECT_TRUE(foreign.local_name() == "style");
}

}  // namespace
}  // namespace courbe::svg
