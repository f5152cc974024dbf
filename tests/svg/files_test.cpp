// Files as people save them, the limits on them, and replacing them.
#include "courbe/support/files.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <chrono>
#include <filesystem>

#include "courbe/support/error.hpp"
#include "courbe/svg/document/gzip.hpp"
#include "courbe/svg/file.hpp"
#include "courbe/svg/minify.hpp"
#include "helpers/encoded.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

namespace fs = std::filesystem;

const std::string body =
    "<svg viewBox='0 0 9 9'>\n<path id='é€' d='M0.5 0\nL1 0 L2 0 L2 2.5'/>\n</svg>\n";

std::string declared(const std::string& name) {
  return "<?xml version='1.0' encoding='" + name + "'?>\n" + body;
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) {
    all += text;
  }
  return all;
}

std::string failure_of(const std::string& bytes) {
  try {
    (void)svg::read(bytes);
  } catch (const Error& error) {
    return error.what();
  }
  return "no failure";
}

TEST(Encoding, IsToldByItsMark) {
  using namespace std::string_literals;
  for (const std::string& bytes :
       {"a\xC3\xA9"s, "\xEF\xBB\xBF\x61\xC3\xA9"s, "\xFF\xFE\x61\0\xE9\0"s, "\xFE\xFF\0a\0\xE9"s}) {
    EXPECT_EQ(decode_text(bytes), "aé");
  }
  EXPECT_THROW((void)decode_text("\xFF\xFE\x61"), Error);
}

TEST(SavedSvg, GivesTheSameGeometryAndTheSameBytesBack) {
  const Outline expected = svg::read(body).drawing.outlines.at(0);
  std::string crlf;
  for (const char c : body) {
    crlf += c == '\n' ? "\r\n" : std::string(1, c);
  }
  for (const std::string& bytes :
       {crlf, "\xEF\xBB\xBF" + declared("utf-8"), encoded(body, "UTF-16LE", "\xFF\xFE"),
        encoded(declared("UTF-16"), "UTF-16BE", "\xFE\xFF"),
        encoded(declared("UTF-16LE"), "UTF-16LE"), encoded(declared("windows-1252"), "CP1252"),
        encoded(declared("ISO-8859-1"), "CP1252"),
        encoded(declared("ISO-8859-15"), "ISO-8859-15")}) {
    for (const std::string& saved : {bytes, svg::gzip(bytes)}) {
      const svg::File file = svg::read(saved);
      EXPECT_EQ(file.drawing.outlines.at(0).path, expected.path);
      EXPECT_EQ(file.drawing.outlines.at(0).name, "é€");
      EXPECT_EQ(svg::write(file.drawing, *file.original), bytes);
      EXPECT_EQ(svg::minify(saved).text, svg::minify(body).text);
    }
  }
}

TEST(SavedSvg, RefusesADrawingWithOtherOutlines) {
  svg::File file = svg::read(body);
  file.drawing.outlines.emplace_back();
  EXPECT_THROW((void)svg::write(file.drawing, *file.original), Error);
}

TEST(SavedSvg, IsReadAsABrowserReadsIt) {
  const auto rewritten = [](const std::string& bytes) {
    const svg::File file = svg::read(bytes);
    return svg::write(file.drawing, *file.original);
  };
  EXPECT_EQ(rewritten("\n \n" + declared("UTF-8")), declared("UTF-8"));
  EXPECT_EQ(rewritten(declared("UTF-16")), declared("UTF-16"));
  const std::string japanese =
      "<?xml version='1.0' encoding='Shift_JIS'?><svg><title>日本語 ~\\ ①</title></svg>";
  EXPECT_EQ(rewritten(encoded(japanese, "CP932")), encoded(japanese, "CP932"));
  EXPECT_EQ(svg::minify(encoded(japanese, "CP932")).text, "<svg><title>日本語 ~\\ ①</title></svg>");
}

TEST(SavedSvg, IsRefusedWithTheLineIfItsBytesAreNotInItsEncoding) {
  for (const auto& [declaration, encoding] :
       {std::pair{"", "UTF-8"}, {"<?xml version='1.0' encoding='EUC-JP'?>", "EUC-JP"}}) {
    try {
      (void)svg::read(std::string(declaration) + "<svg>\n\n<title>caf\xE9</title></svg>");
      ADD_FAILURE() << encoding;
    } catch (const Error& error) {
      EXPECT_EQ(error.line(), 3);
      EXPECT_PRED2(contains, error.what(), "not valid " + std::string(encoding));
      EXPECT_PRED2(contains, error.what(), "save the file as UTF-8");
    }
  }
}

TEST(SavedSvg, ExpandsNestedEntitiesAndDefaults) {
  const Drawing drawing =
      svg::read(
          "<!DOCTYPE svg PUBLIC 'a' 'absent.dtd' [<!ENTITY a 'h2'><!ENTITY b 'M0 0&a;&a;'>"
          "<!ENTITY unused SYSTEM 'absent'><!ATTLIST path stroke CDATA 'red'>]>"
          "<svg><path d='&b;'/></svg>")
          .drawing;
  EXPECT_EQ(drawing.outlines.at(0).path.at(0).end_point(), (Point{4, 0}));
  EXPECT_TRUE(drawing.outlines[0].placements.at(0).stroke);
}

TEST(SvgLimits, AreReportedWithLineAndCause) {
  const Scratch scratch;
  const std::string other = "'" + scratch.write("other.txt", "<!ENTITY x 'y'>") + "'";
  std::string entities = "<!DOCTYPE svg [<!ENTITY e0 'text'>";
  std::string fan = "<svg><path id='u0' d='M0 0h1'/>";
  for (int i = 1; i <= 12; ++i) {
    const std::string before = std::to_string(i - 1), now = std::to_string(i);
    entities += "<!ENTITY e" + now + " '" + repeated("&e" + before + ";", 10) + "'>";
    fan += "<g id='u" + now + "'>" + repeated("<use href='#u" + before + "'/>", 10) + "</g>";
  }
  std::string chain = "<svg>";
  for (int i = 0; i < 3000; ++i) {
    chain += "<use id='u" + std::to_string(i) + "' href='#u" + std::to_string(i + 1) + "'/>";
  }
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "line 1: the file is empty"},
      {"a,b\n", "line 1: not an SVG file"},
      {"\n<html/>", "line 2: not an SVG file"},
      {"\n\n<?xml version='1.0'?>\n<svg><g>", "line 4: the document is cut short"},
      {"<svg>\n<g></svg>", "line 2: not well-formed"},
      {svg::gzip(body).substr(0, 30), "the gzip data is cut short"},
      {"<svg>é é\n\xFF</svg>", "line 2: not valid UTF-8 text; save the file as UTF-8"},
      {encoded("<svg/>", "UTF-16LE"), "line 1: not valid UTF-8 text: it has zero bytes"},
      {declared("nonsense"), "unknown encoding 'nonsense'"},
      {"<svg>" + repeated("<g>", 2000), "line 1: elements nest deeper"},
      {entities + "]><svg>&e12;</svg>", "line 1: entities and attribute defaults expand past"},
      {entities + "]><svg a='&e12;'/>", "line 1: entities and attribute defaults expand past"},
      {"<!DOCTYPE svg [<!ATTLIST g a CDATA '" + repeated("x", 9999) + "'>]><svg>" +
           repeated("<g/>", 9999) + "</svg>",
       "line 1: entities and attribute defaults expand past"},
      {"<!DOCTYPE svg [<!ENTITY a '&a;'>]><svg>&a;</svg>", "line 1: "},
      {"<!DOCTYPE svg [<!ENTITY a SYSTEM " + other + ">]><svg>&a;</svg>",
       "line 1: the entity 'a' is external"},
      {"<!DOCTYPE svg [<!ENTITY % a SYSTEM " + other + ">%a;]><svg>&x;</svg>",
       "line 1: the entity 'a' is external"},
      {"<!DOCTYPE svg SYSTEM " + other + "><svg>&x;</svg>",
       "line 1: the entity 'x' is not declared"},
      {fan + "</svg>", "line 1: references expand past"},
      {chain + "</svg>", "line 1: references nest deeper"}};
  for (const auto& [bytes, message] : cases) {
    EXPECT_EQ(failure_of(bytes).substr(0, message.size()), message);
  }
}

TEST(SvgLimits, AllowAnEntityThatIsUsedOften) {
  const std::string text = "<!DOCTYPE svg [<!ENTITY e '" + repeated("x", 360) + "'>]><svg>" +
                           repeated("<g class='&e;'/>", 5000) + "</svg>";
  EXPECT_EQ(failure_of(text), "no failure");
}

TEST(SvgLimits, NeedNoMoreThanASmallStack) {
  const std::string path = "<path d='M1.001 1L5 1L9 1L9 9Z'/>";
  const auto nested = [&](const std::string& open, const std::string& close, int depth) {
    return repeated(open, depth) + path + repeated(close, depth);
  };
  const auto chained = [&](const char* link, int count) {
    std::string all;
    for (int i = 0; i < count; ++i) {
      all += fmt::format(fmt::runtime(link), i, i + 1);
    }
    return all;
  };
  const std::string root = "<svg viewBox='0 0 9 9'>";
  const std::vector<std::string> documents{
      root + nested("<g fill='red'>", "</g>", 1020),
      root + nested("<svg>", "</svg>", 1020),
      root + "<style>" + repeated("g ", 1000) + "path{fill:red}</style>" +
          nested("<g>", "</g>", 1020),
      root + "<style>" + repeated("@media all{", 5000) + repeated(":not(", 5000) + "</style>" +
          path,
      root + "<clipPath id='c' clipPathUnits='objectBoundingBox'>" + path + "</clipPath>" +
          nested("<g clip-path='url(#c)'>", "</g>", 1020),
      root + "<use href='#u0'/><defs>" + chained("<use id='u{}' href='#u{}'/>", 1000) + "</defs>",
      root + "<rect width='9' height='9' mask='url(#u0)'/>" +
          chained("<mask id='u{}'><path d='M0 0h9v9' mask='url(#u{})'/></mask>", 1000),
      root + "<rect width='9' height='9' fill='url(#u0)'/>" +
          chained("<linearGradient id='u{}' href='#u{}'/>", 5000),
      "<!DOCTYPE svg [" + chained("<!ENTITY e{} '<g>&e{};</g>'>", 15) + "<!ENTITY e15 ''>]>" +
          root + "&e0;"};
  for (const std::string& document : documents) {
    for (const char* job : {"simplify --minify --drop-ids", "check --fail-on never"}) {
      const Outcome outcome = run_program(
          {"sh", "-c", R"(ulimit -s 512 && exec "$0" $1 - --jobs 1)", courbe_executable(), job},
          document + "</svg>");
      EXPECT_EQ(outcome.status, 0) << document.substr(0, 100) << outcome.err.substr(0, 200);
    }
  }
}

TEST(InPlace, KeepsLinksPermissionsAndCompression) {
  const Scratch scratch;
  const std::string file = scratch.write("dessin é.SVG", svg::gzip(body));
  fs::permissions(file, fs::perms::owner_all);
  fs::create_symlink(file, scratch / "a-link.svg");
  scratch.write("bad.svg", "<svg>");
  const Outcome outcome = run_courbe({"simplify", scratch / "", "--in-place"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(contains(outcome.err, "bad.svg: line 1: ")) << outcome.err;
  EXPECT_TRUE(contains(outcome.err, "1 file (1 more failed)")) << outcome.err;
  EXPECT_TRUE(fs::is_symlink(scratch / "a-link.svg"));
  EXPECT_EQ(fs::status(file).permissions(), fs::perms::owner_all);
  EXPECT_TRUE(contains(run_program({"gzip", "-d"}, read_file(file)).out, "d='M.5,0H2"));
}

TEST(InPlace, DoesNotTouchAFileThatStaysTheSame) {
  const Scratch scratch;
  const std::string file = scratch.write("a.svg", R"(<svg><path d="M0 0h9v9z"/></svg>)");
  fs::last_write_time(file, fs::last_write_time(file) - std::chrono::hours(1));
  const auto time = fs::last_write_time(file);
  EXPECT_EQ(run_courbe({"simplify", file, "--in-place"}).status, 0);
  EXPECT_EQ(run_courbe({"simplify", file, "--in-place", "--minify"}).status, 0);
  EXPECT_EQ(fs::last_write_time(file), time);
}

TEST(InPlace, LeavesTheOriginalIfTheWriteFails) {
  const Scratch scratch;
  const std::string text = body + "<!--" + repeated("x", 9999) + "-->";
  const std::string file = scratch.write("a.svg", text);
  const Outcome outcome = run_program(
      {"sh", "-c", R"(ulimit -f 2 && exec "$0" simplify "$1" -i)", courbe_executable(), file});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_TRUE(contains(outcome.err, "cannot write")) << outcome.err;
  EXPECT_EQ(read_file(file), text);
  EXPECT_EQ(std::distance(fs::directory_iterator(scratch / ""), {}), 1);
}

TEST(Svgz, FollowsTheNameOfTheOutput) {
  const Scratch scratch;
  for (const std::string name : {"a.svg", "a.SVGZ"}) {
    ASSERT_EQ(
        run_courbe({"simplify", fixture("cases/compressed.svgz"), "-o", scratch / name}).status, 0);
  }
  EXPECT_TRUE(contains(read_file(scratch / "a.svg"), "<svg"));
  EXPECT_EQ(run_program({"gzip", "-d"}, read_file(scratch / "a.SVGZ")).out,
            read_file(scratch / "a.svg"));
}

}  // namespace
}  // namespace courbe::test
