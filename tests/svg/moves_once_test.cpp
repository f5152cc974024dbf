// A path that has been simplified does not move again, and a part moves by a hundredth of a
// millimetre at the most.
#include <gtest/gtest.h>

#include <regex>

#include "courbe/drawing/signature.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/support/files.hpp"
#include "courbe/svg/file.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

using Words = std::vector<std::string>;

std::string simplified(const std::string& text, Words flags = {}) {
  flags.insert(flags.begin(), {"simplify", "-"});
  const Outcome outcome = run_courbe(flags, text);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome.out;
}

/// The contours of all shapes, on the page.
Path contours_of(const std::string& text) {
  Path all;
  for (const Outline& outline : svg::read(text).drawing.outlines) {
    for (const Placement& placement : outline.placements) {
      const Path path = transformed(outline.path, placement.to_page);
      all.insert(all.end(), path.begin(), path.end());
    }
  }
  return all;
}

std::string replaced(std::string text, const std::string& old, const std::string& next) {
  const std::size_t at = text.find(old);
  EXPECT_NE(at, std::string::npos) << old;
  return text.replace(at, old.size(), next);
}

const std::string new_path =
    R"(<path fill="#123" d="M 1.00001 1.00002 L 5.00003 1.00002 L 9.00001 1.00002 L 4.123456 9.1 Z"/>)";

class MovesOnce : public testing::TestWithParam<Words> {};

TEST_P(MovesOnce, WhateverIsEditedAroundIt) {
  for (const char* name : {"dahlia.svg", "usage/figma.svg", "cases/shared-border.svg"}) {
    const std::string once = simplified(read_file(fixture(name)), GetParam());
    const std::string wrapped =
        std::regex_replace(once, std::regex("(<svg[^>]*>)"),
                           R"x($1<g transform="translate(1.2345678 0) scale(.3333333)">)x");
    for (const std::string& edited :
         {once + "\n", replaced(once, "</svg>", "\n  <!-- A note -->\n</svg>"),
          replaced(once, "</svg>", new_path + "</svg>"), replaced(wrapped, "</svg>", "</g></svg>"),
          replaced(once, "<svg ", R"(<svg stroke-linejoin="round" stroke-linecap="square" )")}) {
      const Path after = contours_of(simplified(edited, GetParam()));
      const Path before = contours_of(edited);
      std::size_t moved = 0;
      for (const Contour& old : before) {
        const auto is_same = [&](const Contour& next) {
          return next.size() == old.size() &&
                 distance(next.start_point(), old.start_point()) < 1e-6 &&
                 sampled_distance({old}, {next}, 4) < 1e-6;
        };
        moved += std::ranges::any_of(after, is_same) ? 0 : 1;
      }
      EXPECT_EQ(moved, contains(edited, new_path) ? 1 : 0) << name << ": " << edited.substr(0, 200);
    }
  }
}

TEST_P(MovesOnce, UnlessTheToleranceIsCoarser) {
  Words flags = GetParam();
  flags.insert(flags.end(), {"-t", "0.1"});
  const std::string once = simplified(read_file(fixture("dahlia.svg")), flags);
  for (const char* tolerance : {"0.001", "0.1", "0.15"}) {
    flags.back() = tolerance;
    EXPECT_EQ(simplified(once, flags), once) << tolerance;
  }
  flags.back() = "0.5";
  EXPECT_LT(simplified(once, flags).size(), 0.9 * once.size());
}

INSTANTIATE_TEST_SUITE_P(Svg, MovesOnce,
                         testing::Values(Words{}, Words{"--minify"}, Words{"--standalone"}));

TEST(Simplify, KeepsTheNameOfAPolygonThatAPageMaySingleOut) {
  for (const std::string attribute : {"id='a'", "class='a'", "data-a='1'", "fill='red'"}) {
    const std::string text =
        simplified("<svg viewBox='0 0 99 99'><polygon " + attribute +
                   " points='10.00001,10 50,10 90,10 90,90 80,90 80,20 10,20'/></svg>");
    EXPECT_EQ(contains(text, "<polygon"), !attribute.starts_with("fill")) << text;
    EXPECT_FALSE(contains(text, "10.00001")) << text;
  }
}

TEST(Signature, IsLostWhenAnotherProgramRewritesThePath) {
  const std::string once = simplified(read_file(fixture("dahlia.svg")));
  EXPECT_LT(simplified(std::regex_replace(once, std::regex(","), " ")).size(), once.size());
  const std::string icon = read_file(fixture("usage/svgo-icon.svg"));
  EXPECT_EQ(simplified(icon), simplified(icon, {"--again"}));
  EXPECT_LT(simplified(icon).size(), 0.85 * icon.size());
}

TEST(Signature, TellsTheToleranceWithinAFactorOfTwo) {
  const std::string data = "m1.25 2 3 4 5 7 8 3 2 9 1 1 4 3 2 8 9 1 3 3z";
  for (const double tolerance : {0.01, 0.03, 0.2, 1.0, 7.0}) {
    std::string text = data;
    sign(text, tolerance);
    EXPECT_EQ(text.size(), data.size());
    const auto told = signed_tolerance(text, parse_path(text), Form::path_data);
    EXPECT_GT(told, tolerance / 2) << text;
    EXPECT_LE(told, tolerance) << text;
  }
}

TEST(Signature, NeedsCourbesSpellingAndMayAddASeparator) {
  for (const char* other : {"M1,2 L3 4 L9 9", "M0.5,2h3v3z", "m1,2 3,4 5 9z", "m1 2 3 4 5 9z"}) {
    EXPECT_FALSE(signed_tolerance(other, parse_path(other), Form::path_data)) << other;
  }
  std::string text = "m.5.5h3v3z";
  sign(text, 0.1);
  EXPECT_EQ(text, "m.5,.5h3v3z");
  EXPECT_EQ(signed_tolerance(text, parse_path(text), Form::path_data), infinity);
}

TEST(Parts, MoveByAHundredthOfAMillimetreAtTheMost) {
  const std::string in_mm = read_file(fixture("usage/panel-mm.svg"));
  const std::vector<std::pair<std::string, double>> parts{
      {in_mm, 1},
      {std::regex_replace(in_mm, std::regex(R"( width="[0-9.]*mm")"), ""), 1},
      {read_file(fixture("usage/panel-pt.svg")), 72 / 25.4}};
  for (const auto& [text, millimetre] : parts) {
    for (const Words& flags : {Words{}, Words{"--minify"}, Words{"--standalone"}}) {
      const Path after = contours_of(simplified(text, flags));
      for (const Contour& contour : contours_of(text)) {
        double nearest = infinity;
        for (const Contour& next : after) {
          if (distance(bounds(contour).min, bounds(next).min) < millimetre) {
            nearest = std::min(nearest, sampled_distance({contour}, {next}, 200));
          }
        }
        EXPECT_LE(nearest, 0.0103 * millimetre);  // With the sag of the sampling.
      }
    }
    EXPECT_FALSE(contains(run_courbe({"simplify", "-"}, text).err, "warning"));
  }
}

}  // namespace
}  // namespace courbe::test
