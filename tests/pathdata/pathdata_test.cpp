#include <gtest/gtest.h>

#include "courbe/pathdata/number_text.hpp"
#include "courbe/pathdata/read.hpp"
#include "courbe/pathdata/scanner.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/simplify/search/byte_costs.hpp"
#include "courbe/support/error.hpp"
#include "helpers/brute_force.hpp"
#include "helpers/curves.hpp"

namespace courbe::test {
namespace {

TEST(ReadPathData, ReadsEverySpellingAlike) {
  const std::vector<std::pair<std::string, std::string>> pairs{
      {"m1 2 3 4h1v-1z", "M1,2 L4,6 L5,6 L5,5 Z"},
      {"M+.5-.5.9e+1-003.0", "M0.5 -0.5 L9 -3"},
      {"M0 0a1 1 0 011-1", "M0 0 A1 1 0 0 1 1 -1"},
      {"M0 0A-2-2 0 0 1 1 1", "M0 0A2 2 0 0 1 1 1"},
      {"M0 0A0 2 0 0 1 1 1", "M0 0L1 1"},
      {"M0 0c1 1 2 1 3 0s2-1 3 0", "M0 0C1 1 2 1 3 0C4 -1 5 -1 6 0"},
      {"M0 0q1 1 2 0t2 0", "M0 0Q1 1 2 0Q3 -1 4 0"},
      {"M0 0Q1 1 2 0S3 1 4 0", "M0 0Q1 1 2 0C2 0 3 1 4 0"},
      {"M1 1h2v2zl-1 0", "M1 1H3V3ZM1 1L0 1"},
      {"\tM 0\r\n0 , 1 1 ", "M0 0L1 1"}};
  for (const auto& [compact, plain] : pairs) {
    EXPECT_EQ(parse_path(compact), parse_path(plain)) << compact;
  }
}

TEST(ReadPathData, KeepsWhatComesBeforeAnError) {
  for (const char* bad : {"M0 0L5 5L9 oops", "M0 0L5 5 7", "M0 0L5 5A1 1 0 2 0 9 9",
                          "M0 0L5 5L1e999 0", "M0 0L5 5Lnan 0"}) {
    const ParsedPath parsed = read_path_data(bad);
    EXPECT_EQ(parsed.path, parse_path("M0 0L5 5")) << bad;
    EXPECT_TRUE(parsed.error) << bad;
  }
  EXPECT_TRUE(read_path_data("L5 5").path.empty());
  EXPECT_THROW((void)parse_path("L5 5"), Error);
}

TEST(ReadPathData, LandsOnTheStartOnlyFromVeryNear) {
  EXPECT_EQ(parse_path("M0 0h.1h.2v1l-.3-1")[0].end_point(), Point{});
  EXPECT_EQ(parse_path("M1 2L1e20 3L0 7")[0].end_point(), (Point{0, 7}));
}

// Short numbers are read eight bytes at a time, unless the text is about to end.
TEST(Scanner, ReadsAsStrtodDoesWhateverFollows) {
  Random random(5);
  const auto digits = [&](int most) {
    std::string text;
    for (int count = random.below(most); count > 0; --count) {
      text += static_cast<char>('0' + random.below(10));
    }
    return text;
  };
  const std::array<std::string, 4> signs{"", "", "-", "+"};
  const std::array<std::string, 10> ends{"",    " ",  "-1", ".5", "e2",
                                         "E-3", "em", ":",  "/",  "\xC3\xA9"};
  for (int trial = 0; trial < 5000; ++trial) {
    std::string text = signs.at(random.below(4)) + digits(10);
    text += random.below(3) > 0 ? "." + digits(10) : "";
    text += ends.at(random.below(10));
    text.append(random.below(30), 'z');
    char* end = nullptr;
    const double wanted = std::strtod(text.c_str(), &end);
    Scanner in(text);
    const std::optional<double> got = in.number();
    if (!text.starts_with(' ')) {
      ASSERT_EQ(got, end == text.c_str() ? std::nullopt : std::optional(wanted)) << text;
      ASSERT_EQ(in.position(), end - text.c_str()) << text;
    }
  }
}

TEST(ReadPathData, TakesAtMostOneCommaBetweenNumbers) {
  for (const char* good : {"M1,2", "M1, 2", "M1 ,2", "M1  ,\n2", "M1\t2"}) {
    EXPECT_FALSE(read_path_data(good).error) << good;
  }
  for (const char* bad : {"M1,,2", "M1, ,2", "M1 ,,2"}) {
    EXPECT_TRUE(read_path_data(bad).error) << bad;
  }
}

TEST(WritePathData, PrefersRelativeStepsForGzip) {
  const Path path = parse_path("M3.5 1.5V9H200.25L1 1");
  EXPECT_EQ(write_path_data(path, Grid(2), std::nullopt), "M3.5 1.5V9H200.25L1 1");
  EXPECT_EQ(write_path_data(path, Grid(2), std::nullopt, Shortest::gzipped),
            "m3.5 1.5v7.5h196.75L1 1");
}

TEST(WritePathData, FindsTheShortSpellings) {
  const auto respell = [](const char* data) { return write_path_data(parse_path(data), Grid(2)); };
  EXPECT_EQ(respell("M 100,100 L 100.5,100 L 100.5,99.75 Z"), "m100 100h.5v-.25z");
  EXPECT_EQ(respell("M10 10C11 11 12 11 13 10C14 9 15 9 16 10"), "m10 10c1 1 2 1 3 0s2-1 3 0");
  EXPECT_EQ(respell("M500.25 500.25L0 1"), "M500.25 500.25 0 1");
  EXPECT_EQ(respell("M0 0L5000 0"), "m0 0h5e3");
  EXPECT_EQ(respell("M0 0A5 5 30 1 0 .5 .5"), "m0 0a5 5 0 1 0 .5.5");
}

TEST(LargestNumber, CountsHandlesRadiiAndRotationButNoFlag) {
  EXPECT_EQ(largest_number(parse_path("M1 2C3-40 5 6 7 8")), 40);
  EXPECT_EQ(largest_number(parse_path("M0 0A9 2 30 1 1 3 4")), 30);
  EXPECT_EQ(largest_number(parse_path("M0 0A.5 .25 0 1 1 .1 .2")), 0.5);
}

TEST(WritePointList, KeepsEveryNumberApart) {
  EXPECT_EQ(write_point_list(parse_path("M0-4L1.5.5L-2 3z"), Grid(1)), "0 -4 1.5 .5 -2 3");
}

TEST(WritePathData, WritesInFullWhatNoGridHolds) {
  const Path path = parse_path("M.1-.2Q1e20 0 3 4C1 2 3 4 5 6.5A7 8 30 1 0 1e-9 9ZM1 1zm2 2h.5");
  EXPECT_EQ(parse_path(write_path_data(path, Grid(2))), path);
  EXPECT_EQ(parse_path(write_path_data(path)), path);
  EXPECT_EQ(write_point_list(parse_path("M.25-4L1e20 3L0 7z"), Grid(2)), "0.25 -4 1e+20 3 0 7");
}

TEST(WritePathData, RelativeStepsDoNotDrift) {
  Contour stairs;
  for (int i = 1; i <= 1000; ++i) {
    stairs.line_to({1000 + 0.14 * i, 1000 + 0.26 * i});
  }
  const Path back = parse_path(write_path_data({stairs}, Grid(1)));
  EXPECT_LT(distance(back[0].end_point(), stairs.end_point()), 1e-9);
}

TEST(WritePathData, RoundTripsRandomPaths) {
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    Contour contour(random.point(100));
    for (int i = 0; i < 4; ++i) {
      contour.append(random.segment(contour.end_point(), 50));
    }
    contour.close(trial % 2 == 0 ? Closure::closed : Closure::open);
    const Path back = parse_path(write_path_data({contour}));
    for (const Shortest shortest : {Shortest::text, Shortest::gzipped}) {
      const std::string text =
          write_path_data({contour}, Grid(trial % 4), SinglePrecision{}, shortest);
      EXPECT_EQ(path_data_size({contour}, Grid(trial % 4), SinglePrecision{}, shortest),
                text.size());
      EXPECT_FALSE(text.ends_with(' ')) << text;
    }
    ASSERT_EQ(back.size(), 1U);
    ASSERT_EQ(back[0].size(), contour.size());
    EXPECT_EQ(back[0].closed(), contour.closed());
    for (std::size_t i = 0; i < contour.size(); ++i) {
      EXPECT_LT(distance(point_at(back[0][i], 0.4), point_at(contour[i], 0.4)), 1e-6);
    }
  }
}

TEST(NumberShape, AgreesWithTheTextAndWithStrtod) {
  Random random(4);
  for (int trial = 0; trial < 5000; ++trial) {
    const int decimals = random.below(16) - 4;
    const auto ticks = static_cast<Ticks>(random.between(-1000, 1000)) *
                       static_cast<Ticks>(power_of_ten(random.below(13)));
    std::string text;
    append_number(text, ticks, decimals);
    EXPECT_EQ(shape_of(ticks, decimals).size, text.size()) << text;
    EXPECT_EQ(std::stod(text), Grid(decimals).value(ticks)) << text;
  }
}

TEST(NumberShape, DescribesTheTextAroundEveryRoundNumber) {
  for (int decimals = -1; decimals <= 9; ++decimals) {
    for (Ticks round = 1; round <= 10'000'000'000; round *= 10) {
      for (const Ticks size : {round - 1, round, round + 1, round + 10, 99 * round, 1001 * round}) {
        for (const Ticks ticks : {size, -size}) {
          std::string text;
          append_number(text, ticks, decimals);
          const NumberShape shape = shape_of(ticks, decimals);
          EXPECT_EQ(shape.size, text.size()) << text;
          EXPECT_EQ(shape.negative, text.starts_with('-')) << text;
          EXPECT_EQ(shape.leading_point, text.starts_with('.')) << text;
          EXPECT_EQ(shape.has_point, text.find('.') != std::string::npos) << text;
        }
      }
    }
  }
}

TEST(ByteCosts, CountTheBytesThatTheWriterUses) {
  const detail::ByteCosts costs(1, false);
  detail::ByteCount count = costs.command({}, 'M', {}, {{1005, 2000}});
  count = costs.line(count, {1005, 2000}, {1010, 1995});
  count = costs.command(count, 'Q', {1010, 1995}, {{1020, 1995}, {1025, 2002}});
  count = costs.arc(count, {1025, 2002}, {30, 30}, 0, {1030, 2012});
  const Path path = parse_path("M100.5 200 101 199.5Q102 199.5 102.5 200.2A3 3 0 0 1 103 201.2");
  EXPECT_EQ(count.bytes, write_path_data(path, Grid(1)).size());
}

}  // namespace
}  // namespace courbe::test
