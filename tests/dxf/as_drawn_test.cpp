// DXF from the command, read back with ezdxf and compared with closed forms.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "courbe/geometry/box.hpp"
#include "courbe/support/files.hpp"
#include "helpers/json.hpp"
#include "helpers/picture.hpp"
#include "helpers/process.hpp"

namespace courbe::test {
namespace {

struct Polyline {
  std::string layer;
  bool closed = false;
  std::vector<Point> points;  ///< in millimetres, with y up
  Box box;
  double length = 0;
};

constexpr const char* square_sheet = R"(width="100mm" height="100mm" viewBox="0 0 100 100")";

std::string sheet_of(const std::string& content, const std::string& root = square_sheet) {
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" {} fill="none" stroke="red" stroke-width=".1">{}</svg>)",
      root, content);
}

struct CutFile {
  Outcome outcome;
  std::vector<Polyline> lines;

  explicit CutFile(const std::string& svg, std::vector<std::string> arguments = {}) {
    const Scratch scratch;
    arguments.insert(arguments.begin(),
                     {"run", scratch.write("in.svg", svg), "-o", scratch / "out.dxf"});
    outcome = run_courbe(arguments);
    if (outcome.status != 0) {
      return;
    }
    const Json read(run_program({"/usr/bin/python3", source_file("tests/dxf/read_with_ezdxf.py"),
                                 scratch / "out.dxf"})
                        .out);
    EXPECT_EQ(read["faults"].number(), 0);
    for (const Json& item : read["polylines"].items()) {
      Polyline& line = lines.emplace_back(
          Polyline{item["layer"].text(), item["closed"].boolean(), item["points"].points()});
      for (std::size_t i = 0; i < line.points.size(); ++i) {
        line.box.add(line.points[i]);
        line.length += i == 0 ? 0 : distance(line.points[i - 1], line.points[i]);
      }
    }
  }

  /// To a hundredth of a millimetre, and sorted.
  template <class Measure>
  [[nodiscard]] std::vector<double> each(const Measure& measure) const {
    std::vector<double> values;
    values.reserve(lines.size());
    for (const Polyline& line : lines) {
      values.push_back(std::round(100 * measure(line)) / 100);
    }
    std::ranges::sort(values);
    return values;
  }
  [[nodiscard]] std::vector<double> lengths() const {
    return each([](const Polyline& line) { return line.length; });
  }
  [[nodiscard]] std::vector<double> widths() const {
    return each([](const Polyline& line) { return line.box.width(); });
  }
  [[nodiscard]] std::vector<double> lefts() const {
    return each([](const Polyline& line) { return line.box.min.x; });
  }
  [[nodiscard]] std::vector<std::string> layers() const {
    std::vector<std::string> names;
    names.reserve(lines.size());
    for (const Polyline& line : lines) {
      names.push_back(line.layer);
    }
    std::ranges::sort(names);
    return names;
  }
};

using Millimetres = std::vector<double>;

TEST(DxfAsDrawn, FollowsDashes) {
  const auto lengths = [](const std::string& content) {
    return CutFile(sheet_of(content)).lengths();
  };
  EXPECT_EQ(lengths("<path d='M50 10V70' stroke-dasharray='4 2'/>"), Millimetres(10, 4));
  EXPECT_EQ(lengths("<path d='M0 9H20' stroke-dasharray='10%' stroke-dashoffset='3'/>"),
            (Millimetres{3, 7}));
  EXPECT_EQ(lengths("<circle cx='50' cy='50' r='20' pathLength='8' stroke-dasharray='1'/>"),
            Millimetres(4, 15.71));
  EXPECT_EQ(lengths("<defs><path id='a' d='M0 0H9'/></defs><use href='#a' y='9'/><use href='#a' "
                    "y='20' stroke-dasharray='3' transform='scale(2)'/>"),
            (Millimetres{6, 6, 9}));
  const CutFile unknown(sheet_of("<path d='M0 9H20' stroke-dasharray='var(--d)'/>"));
  EXPECT_NE(unknown.outcome.status, 0);
  EXPECT_TRUE(contains(unknown.outcome.err, "dashes"));
  EXPECT_TRUE(contains(
      CutFile(sheet_of("<path d='M0 9H20' stroke-dasharray='0 2' stroke-linecap='round'/>"))
          .outcome.err,
      "dots"));
}

TEST(DxfAsDrawn, LeavesOutWhatPaintsNothing) {
  std::string content = "<rect x='20' y='20' width='20' height='20'/><g stroke='none'>";
  for (const char* paint :
       {"fill='transparent'", "fill='#fff' fill-opacity='0'", "fill='#fff0'",
        "stroke='#000' stroke-opacity='0'", "fill='red' opacity='0%'", "fill='url(#missing)'",
        "color='transparent' stroke='currentColor'", "stroke='red' stroke-width='0'"}) {
    content += fmt::format("<rect width='90' height='90' {}/>", paint);
  }
  EXPECT_EQ(CutFile(sheet_of(content + "<line x2='50' y2='9' fill='red'/></g>")).widths(),
            Millimetres{20});
  EXPECT_EQ(
      CutFile(sheet_of("<circle cx='9' cy='9' r='5' fill='blue' stroke-opacity='0'/>")).layers(),
      std::vector<std::string>{"RGB_0000FF"});
}

TEST(DxfAsDrawn, GivesEachCopyItsColour) {
  const CutFile file(sheet_of(
      "<defs><circle id='c' r='10'/></defs><use href='#c' x='20' y='20'/><use href='#c' x='60' "
      "y='20' stroke='#00f'/><use href='#c' x='20' y='20' color='lime' stroke='currentColor'/>"
      "<use href='#c' x='50' y='70' stroke-opacity='0'/><marker id='m' overflow='visible'><circle "
      "r='9' stroke='context-stroke'/></marker><path d='M9 60H20' stroke='#123' "
      "marker-end='url(#m)'/>"));
  EXPECT_EQ(file.layers(), (std::vector<std::string>{"RGB_0000FF", "RGB_00FF00", "RGB_112233",
                                                     "RGB_112233", "RGB_FF0000"}));
}

TEST(DxfAsDrawn, IsCutToViewportsAndClips) {
  const auto lengths = [](const std::string& content) {
    return CutFile(sheet_of(content)).lengths();
  };
  const std::string line = "<path d='M0 10H90'/>";
  EXPECT_EQ(lengths("<svg y='50' width='20' height='20'>" + line + "</svg>"), Millimetres{20});
  EXPECT_EQ(lengths("<svg width='20' height='20' overflow='visible'>" + line + "</svg>"),
            Millimetres{90});
  EXPECT_EQ(lengths("<svg width='0' height='20'>" + line + "</svg>"), Millimetres{});
  EXPECT_EQ(
      lengths(
          "<svg x='9' width='10' height='20'><path d='M-3 9H90' stroke-dasharray='4 2'/></svg>"),
      (Millimetres{1, 1, 4}));
  EXPECT_EQ(lengths("<symbol id='s' viewBox='0 0 9 9'><rect width='9' height='9'/></symbol>"
                    "<use href='#s' x='5' width='18' height='18'/>"),
            Millimetres{72});
  EXPECT_EQ(lengths("<svg width='20' height='20'><rect x='10' y='5' width='50' height='5' "
                    "fill='red' stroke='none'/></svg>"),
            Millimetres{30});
  EXPECT_EQ(lengths("<clipPath id='c'><circle cx='30' cy='13' r='5'/></clipPath><g "
                    "clip-path='url(#c)'>" +
                    line + "</g>"),
            Millimetres{8});
  EXPECT_EQ(
      lengths("<clipPath id='c'><rect width='7' height='50'/><g><rect width='50' "
              "height='50'/></g></clipPath>"
              "<path d='M0 9H90' clip-path='url(#c)'/><path d='M0 20H90' clip-path='url(#c)'/>"
              "<path d='M0 20H90' clip-path='url(#c)' transform='scale(2)'/>"),
      (Millimetres{7, 7, 14}));
  EXPECT_TRUE(contains(
      CutFile(sheet_of("<mask id='m'/><g mask='url(#m)'>" + line + "</g>")).outcome.err, "masks"));
}

TEST(DxfAsDrawn, LaysAClipOutInTheBoxOfWhatIsDisplayed) {
  const CutFile file(sheet_of(
      R"x(<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".5" height="1"/></clipPath>
          <g clip-path="url(#c)"><path d="M10 10L50 30"/><path d="M10 10L90 30" display="none"/></g>)x"));
  ASSERT_EQ(file.lines.size(), 1U) << file.outcome.err;
  EXPECT_NEAR(file.lines[0].box.width(), 20, 0.1);
}

TEST(DxfAsDrawn, LooksAsLibrsvgDrawsIt) {
  const std::string content = R"svg(<g stroke-width=".4" stroke-linejoin="round">
    <marker id="m" viewBox="0 0 10 10" refX="2" refY="5" markerWidth="20" markerHeight="20" orient="auto">
      <path d="M1 1L14 5L1 9Z" stroke-width=".5"/></marker>
    <marker id="n" markerUnits="userSpaceOnUse" overflow="visible" orient="30"><path d="M0 0H6V3" stroke-width=".4"/></marker>
    <path d="M10 10H40Q60 10 60 30L80 12" style="marker:url(#m)"/>
    <polygon points="10 30 35 30 20 48" marker-end="url(#m)" marker-mid="url(#n)"/>
    <svg x="5" y="60" width="30" height="20" viewBox="0 0 30 30" preserveAspectRatio="xMinYMax slice">
      <circle cx="15" cy="15" r="13" stroke-dasharray="9 3"/></svg>
    <clipPath id="c" clipPathUnits="objectBoundingBox"><circle cx=".5" cy=".5" r=".4"/></clipPath>
    <path d="M50 50H90M50 58H90M50 66H90M50 74H90" clip-path="url(#c)" transform="translate(3 1)"/>
    <defs><path id="p" d="M0 0L30 9M0 9L30 0"/></defs>
    <clipPath id="d"><rect width="20" height="9"/></clipPath>
    <use href="#p" x="45" y="85" clip-path="url(#d)"/></g>)svg";
  std::string traced =
      "<g stroke-width='.4' stroke-linejoin='round' transform='matrix(1 0 0 -1 0 100)'>";
  for (const Polyline& line : CutFile(sheet_of(content)).lines) {
    traced += line.closed ? "<polygon points='" : "<polyline points='";
    for (const Point p : line.points) {
      traced += fmt::format("{} {} ", p.x, p.y);
    }
    traced += "'/>";
  }
  // The two differ where a clip cuts a stroke at a slant.
  EXPECT_LT(draw(sheet_of(content)).share_moved(draw(sheet_of(traced + "</g>"))), 0.03);
}

TEST(DxfAsDrawn, PlacesTheViewAsTheRootSays) {
  const auto file = [](const std::string& aspect) {
    return CutFile(sheet_of("<rect y='20' width='10' height='10'/>",
                            "width='200mm' height='100mm' viewBox='0 0 100 100' "
                            "preserveAspectRatio='" +
                                aspect + "'"));
  };
  EXPECT_EQ(file("xMidYMid").lefts(), Millimetres{50});
  EXPECT_EQ(file("xMaxYMin").lefts(), Millimetres{100});
  EXPECT_EQ(file("none").lines.at(0).box, (Box{{0, 70}, {20, 80}}));
  EXPECT_EQ(file("xMinYMid slice").lines.at(0).box, (Box{{0, 90}, {20, 100}}));
}

TEST(DxfAsDrawn, TakesTheUnitFromDpiWhereTheFileHasNone) {
  const auto widths = [](const std::string& root) {
    const CutFile file(sheet_of("<rect x='9' y='9' width='72' height='9'/>", root),
                       {"--dpi", "72", "-f", "offset:distance=0.1mm"});
    EXPECT_FALSE(contains(file.outcome.err, "96 px"));
    return file.widths();
  };
  EXPECT_EQ(widths("viewBox='0 0 100 100'"), Millimetres{25.6});
  EXPECT_EQ(widths("width='200px' height='200' viewBox='0 0 100 100'"), Millimetres{51});
  EXPECT_EQ(widths("width='100pt' viewBox='0 0 100 100'"), Millimetres{25.6});
  EXPECT_EQ(widths("height='100mm' viewBox='0 0 100 100'"), Millimetres{72.2});
}

TEST(DxfAsDrawn, HasTheKerfOnTheSideOfTheWaste) {
  const auto widths = [](const std::string& content) {
    return CutFile(sheet_of(content), {"-t", "0.01mm", "-f", "offset:distance=0.1mm,nested"})
        .widths();
  };
  const std::string outer = "M10 10H90V90H10Z";
  const std::string hole = "M30 30H70V70H30Z";
  const auto path = [](const std::string& data, const std::string& rest = "") {
    return "<path d='" + data + "' " + rest + "/>";
  };
  for (const std::string& content : {
           path(outer + outer + hole),
           path(outer + "M10 10V90H90V10Z" + hole + hole),
           path(outer) + path(outer) + path(hole),
           path(outer, "fill='#eee'") + path(hole),
           path(outer, "fill='#eee'") + path(hole, "fill='#fff'"),
           path(outer + hole, "fill='#eee'"),
           path(outer, "fill='#eee' stroke='none'") + path(hole),
           path("M5 5H95V95H5Z", "stroke-opacity='0'") + path(outer) + path(hole),
       }) {
    EXPECT_EQ(widths(content), (Millimetres{39.8, 80.2})) << content;
  }
  EXPECT_EQ(widths(path("M0 0H100V100H0Z", "fill='#fff' stroke='none'") + path(outer) + path(hole)),
            (Millimetres{39.8, 80.2, 100.2}));
  EXPECT_EQ(
      widths(path(outer) + path("M20 20H80V80H20Z", "fill='#000' stroke='none'") + path(hole)),
      (Millimetres{39.8, 60.2, 80.2}));
  EXPECT_EQ(widths(path(outer) + path(hole + "M1 1H6V6H1Z")), (Millimetres{5.2, 39.8, 80.2}));
  EXPECT_EQ(widths(path(outer + "M20 20H50V50H20ZM40 40H70V70H40Z")), (Millimetres{49.8, 80.2}));
  EXPECT_EQ(
      widths("<defs><circle id='d' r='3'/></defs><rect x='10' y='10' width='50' height='50'/>"
             "<use href='#d' x='20' y='20'/><use href='#d' x='40' y='40' transform='scale(2)'/>"),
      (Millimetres{5.8, 12.2, 50.2}));
}

TEST(DxfAsDrawn, HasTheKerfOnAShapeThatASelectorNames) {
  const CutFile file(sheet_of(R"(<style>rect{stroke:blue}</style>
                                 <rect x="10" y="10" width="80" height="50"/>)"),
                     {"-f", "offset:distance=0.1mm,nested"});
  ASSERT_EQ(file.lines.size(), 1U) << file.outcome.err;
  EXPECT_NEAR(file.lines[0].box.width(), 80.2, 1e-3);
}

TEST(DxfAsDrawn, StaysWithinTheToleranceThatItReports) {
  const Scratch scratch;
  for (const char* name : {"dahlia.svg", "usage/panel.svg", "usage/bracket.svg"}) {
    for (std::vector<std::string> arguments : std::vector<std::vector<std::string>>{
             {"simplify"},
             {"run", "-f", "arcs:only", "-t", "0.06mm"},
             {"run", "-f", "simplify", "-f", "quadratic", "-t", "0.1mm"},
             {"run", "-f", "weld", "-f", "offset:distance=1mm", "-t", "0.1mm"}}) {
      arguments.insert(arguments.end(), {fixture(name), "-o", scratch / "a.dxf", "--json"});
      const Json report = Json(run_courbe(arguments).out)["files"][0];
      EXPECT_LE(report["deviation"].number(), report["tolerance"].number())
          << name << ' ' << arguments[2];
    }
  }
}

}  // namespace
}  // namespace courbe::test
