#include "font/family.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "courbe/support/files.hpp"
#include "courbe/support/text.hpp"

namespace courbe::test {
namespace {

void write_layer(const Scratch& scratch, const std::string& folder, const Glyphs& glyphs,
                 int format) {
  std::string contents;
  for (const auto& [name, outline] : glyphs) {
    contents += fmt::format("\t<key>{0}</key>\n\t<string>{0}.glif</string>\n", name);
    scratch.write(fmt::format("{}/{}.glif", folder, name), glif(name, outline, "", format));
  }
  scratch.write(folder + "/contents.plist", plist("<dict>\n" + contents + "</dict>"));
}

}  // namespace

std::string contour(std::string_view points, std::string_view attributes) {
  std::string text = fmt::format("\t\t<contour{}>\n", attributes);
  for (const std::string_view point : split(points, ';')) {
    const auto words = split(point, ' ');
    text += fmt::format("\t\t\t<point x=\"{}\" y=\"{}\"", words[0], words[1]);
    for (std::size_t i = 2; i < words.size(); ++i) {
      text += i == 2 ? fmt::format(" type=\"{}\"", words[i]) : fmt::format(" {}", words[i]);
    }
    text += "/>\n";
  }
  return text + "\t\t</contour>\n";
}

std::string box(int left, int bottom, int right, int top) {
  return contour(
      fmt::format("{0} {1} line;{2} {1} line;{2} {3} line;{0} {3} line", left, bottom, right, top));
}

std::string oval(int x, int y, int wide, int high) {
  std::string points;
  Point out{1, 0};
  for (int quarter = 0; quarter < 4; ++quarter, out = perpendicular(out)) {
    const auto add = [&](Point p, const char* type) {
      points += fmt::format("{}{} {}{}", points.empty() ? "" : ";", std::lround(x + wide * p.x),
                            std::lround(y + high * p.y), type);
    };
    add(out, " curve smooth=\"yes\"");
    add(out + 0.56 * perpendicular(out), "");
    add(perpendicular(out) + 0.56 * out, "");
  }
  return contour(points);
}

std::string glif(const std::string& name, const std::string& outline, const std::string& after,
                 int format) {
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<glyph name=\"{}\" format=\"{}\">\n"
      "\t<advance width=\"600\"/>\n{}\t<outline>\n{}\t</outline>\n{}</glyph>\n",
      name, format,
      name.size() == 1 ? fmt::format("\t<unicode hex=\"{:04X}\"/>\n", int{name[0]}) : "", outline,
      after);
}

std::string plist(const std::string& value) {
  return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<plist version=\"1.0\">\n" + value +
         "\n</plist>\n";
}

std::string write_ufo(const Scratch& scratch, const std::string& name, const Glyphs& glyphs,
                      const Glyphs& support, int version) {
  scratch.write(name + "/metainfo.plist",
                plist(fmt::format("<dict><key>creator</key><string>org.example</string>"
                                  "<key>formatVersion</key><integer>{}</integer></dict>",
                                  version)));
  scratch.write(
      name + "/fontinfo.plist",
      plist("<dict><key>familyName</key><string>Sample</string><key>styleName</key>"
            "<string>Regular</string><key>unitsPerEm</key><integer>1000</integer></dict>"));
  scratch.write(name + "/lib.plist", plist("<dict>\n\t<key>org.example</key>\n\t<true/>\n</dict>"));
  write_layer(scratch, name + "/glyphs", glyphs, version - 1);
  std::string layers = "<array><string>public.default</string><string>glyphs</string></array>";
  if (!support.empty()) {
    layers += "<array><string>support</string><string>glyphs.support</string></array>";
    write_layer(scratch, name + "/glyphs.support", support, 2);
  }
  if (version == 3) {
    scratch.write(name + "/layercontents.plist", plist("<array>" + layers + "</array>"));
  }
  return scratch / name;
}

std::string write_designspace(const Scratch& scratch, const std::string& name,
                              const std::vector<TestSource>& sources) {
  const bool has_slab = std::ranges::count(sources, 1, &TestSource::slab) > 0;
  std::string text =
      "<designspace format=\"5.0\">\n<axes>\n"
      "<axis tag=\"wght\" name=\"weight\" minimum=\"100\" default=\"100\" maximum=\"900\">"
      "<map input=\"100\" output=\"0\"/><map input=\"900\" output=\"1000\"/></axis>\n";
  text += has_slab ? "<axis tag=\"SLAB\" name=\"slab\" values=\"0 1\" default=\"0\"/>\n" : "";
  text += "</axes>\n<sources>\n";
  for (const auto& [file, weight, layer, slab] : sources) {
    text += fmt::format(
        "<source filename=\"{}\"{}><location><dimension name=\"weight\" xvalue=\"{}\"/>{}"
        "</location></source>\n",
        file, layer.empty() ? "" : " layer=\"" + layer + '"', weight,
        has_slab ? fmt::format("<dimension name=\"slab\" xvalue=\"{}\"/>", slab) : "");
  }
  return scratch.write(name, text +
                                 "</sources>\n<instances><instance stylename=\"Book\"><location>"
                                 "<dimension name=\"weight\" xvalue=\"250\"/></location></instance>"
                                 "</instances>\n</designspace>\n");
}

std::string write_family(const Scratch& scratch, const Glyphs& light, const Glyphs& bold,
                         const Glyphs& support) {
  write_ufo(scratch, "in/Light.ufo", light, support);
  write_ufo(scratch, "in/Bold.ufo", bold);
  std::vector<TestSource> sources{{"Light.ufo", 0}, {"Bold.ufo", 1000}};
  if (!support.empty()) {
    sources.push_back({"Light.ufo", 500, "support"});
  }
  return write_designspace(scratch, "in/Family.designspace", sources);
}

Snapshot snapshot(const std::string& folder) {
  Snapshot files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    if (entry.is_regular_file()) {
      files[entry.path().lexically_relative(folder)] = read_file(entry.path());
    }
  }
  return files;
}

std::vector<std::string> differences(const Snapshot& a, const Snapshot& b) {
  std::vector<Snapshot::value_type> either;
  std::set_symmetric_difference(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(either));
  std::set<std::string> paths;
  for (const auto& [path, bytes] : either) {
    paths.insert(path);
  }
  return {paths.begin(), paths.end()};
}

std::vector<Json> findings_of(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"check", "--json"});
  return Json(run_courbe(std::move(arguments)).out)["files"][0]["findings"].items();
}

std::vector<std::string> digest_of(const std::vector<Json>& findings) {
  std::vector<std::string> lines;
  for (const Json& finding : findings) {
    lines.push_back(finding["outline"].text() + ' ' + finding["check"].text() + ' ' +
                    finding["level"].text());
  }
  std::ranges::sort(lines);
  return lines;
}

Outcome run_python(const std::string& script, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), {"/usr/bin/python3", "-c", script});
  return run_program(arguments);
}

}  // namespace courbe::test
