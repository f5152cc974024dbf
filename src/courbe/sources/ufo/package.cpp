#include "courbe/sources/ufo/package.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "courbe/geometry/area.hpp"
#include "courbe/sources/paths.hpp"
#include "courbe/sources/ufo/plist.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::sources::ufo {
namespace {

const std::string& plain_name(const Xml& xml, const Element& value) {
  const std::string& name = string_of(xml, value);
  if (!stays_inside(name) || name.find('/') != std::string::npos) {
    xml.fail(value, fmt::format("'{}' is not the name of something in the same folder", name));
  }
  return name;
}

CurveType curve_type_of(std::string_view mark) {
  return mark == "quadratic" ? CurveType::quadratic
         : mark == "mixed"   ? CurveType::mixed
                             : CurveType::cubic;
}

}  // namespace

template <class Work>
void Package::with_plist(const std::string& file, bool is_needed, const Work& work) const {
  naming(file, [&] {
    if (auto bytes = is_needed ? require_file(file) : read(file)) {
      work(Plist(std::move(*bytes)));
    }
  });
}

Package::Package(std::string path, const std::optional<std::string>& zipped, font::Files files)
    : path_(std::move(path)), files_(std::move(files)), root_(path_ + '/') {
  if (zipped) {
    archive_.emplace(*zipped);
    find_root();
  }
  require(read("metainfo.plist").has_value(), "there is no UFO here: metainfo.plist is missing");
  with_plist("metainfo.plist", true, [&](const Plist& plist) {
    const double version = required(plist.number("formatVersion"), "formatVersion is missing");
    if (version != 2 && version != 3) {
      throw Error(fmt::format("UFO version {:g} is not read, only 2 and 3", version));
    }
    version_ = static_cast<int>(version);
  });
  read_layer_names();
  read_info();
  read_lib();
}

void Package::find_root() {
  std::vector<std::string> roots;
  for (const Archive::Member& member : archive_->members()) {
    if (file_name_of(member.path) == "metainfo.plist" &&
        std::ranges::count(member.path, '/') <= 1) {
      roots.push_back(folder_of(member.path));
    }
  }
  require(roots.size() == 1, "a zipped UFO must hold one folder with a metainfo.plist");
  root_ = roots[0];
}

std::optional<std::string> Package::read(const std::string& file) const {
  if (!archive_) {
    require(static_cast<bool>(files_.read), "a UFO is a folder, and only this one file was given");
    return files_.read(root_ + file);
  }
  const std::string* bytes = archive_->find(root_ + file);
  return bytes == nullptr ? std::nullopt : std::optional(*bytes);
}

std::string Package::require_file(const std::string& file) const {
  auto bytes = read(file);
  require(bytes.has_value(), "the file is missing");
  return std::move(*bytes);
}

std::vector<std::string> Package::list() const {
  if (!archive_) {
    require(static_cast<bool>(files_.list), "the UFO's files cannot be listed");
    return files_.list(path_);
  }
  std::vector<std::string> paths;
  for (const Archive::Member& member : archive_->members()) {
    if (member.path.starts_with(root_) && !member.path.ends_with('/')) {
      paths.push_back(member.path.substr(root_.size()));
    }
  }
  return paths;
}

std::string Package::zipped(std::vector<std::pair<std::string, std::string>> changed,
                            const std::string& name) const {
  Archive archive = archive_.value_or(Archive{});
  const std::string root = archive_ ? root_ : name + '/';
  for (const std::string& file : archive_ ? std::vector<std::string>{} : list()) {
    archive.put(root + file, naming(file, [&] { return require_file(file); }));
  }
  for (auto& [file, bytes] : changed) {
    archive.put(root + file, std::move(bytes));
  }
  return archive.zipped();
}

void Package::read_layer_names() {
  if (version_ == 2) {
    layers_ = {{"public.default", "glyphs"}};
    return;
  }
  with_plist("layercontents.plist", true, [&](const Plist& plist) {
    const Xml& xml = plist.xml();
    for (const Element* item : array_of(xml, plist.top())) {
      const std::vector<const Element*> pair = array_of(xml, *item);
      if (pair.size() != 2) {
        xml.fail(*item, "a layer needs a name and a folder");
      }
      layers_.push_back({string_of(xml, *pair[0]), plain_name(xml, *pair[1])});
    }
    require(std::ranges::any_of(layers_, &LayerName::is_default),
            "no layer has the folder 'glyphs'");
  });
}

void Package::read_info() {
  constexpr double usual_ascender = 0.8;
  typeface = {.name = file_name_of(path_), .is_source = true};
  std::optional<double> ascender;
  std::optional<double> descender;
  with_plist("fontinfo.plist", false, [&](const Plist& plist) {
    em = plist.number("unitsPerEm").value_or(em);
    require(em >= 1, "unitsPerEm must be at least 1");
    if (const std::string family = plist.text({"familyName"}); !family.empty()) {
      typeface.name = trim(family + ' ' + plist.text({"styleName"}));
    }
    ascender = plist.number("ascender");
    descender = plist.number("descender");
    typeface.x_height = plist.number("xHeight");
    typeface.cap_height = plist.number("capHeight");
    typeface.italic_angle = plist.number("italicAngle").value_or(0);
  });
  typeface.ascender = ascender.value_or(usual_ascender * em);
  typeface.descender = descender.value_or(typeface.ascender - em);
}

void Package::read_lib() {
  with_plist("lib.plist", false, [&](const Plist& plist) {
    const Xml& xml = plist.xml();
    curve_type_ = curve_type_of(plist.text({curve_type_key}));
    colour_layers = colour_layers_in(xml, plist.top());
    unexported = unexported_in(xml, plist.top());
    if (const Element* order = plist.find({"public.glyphOrder"})) {
      for (const Element* name : array_of(xml, *order)) {
        glyph_order.push_back(name->text);
      }
    }
    if (const Element* selectors = plist.find({"public.unicodeVariationSequences"})) {
      for (const Entry& selector : entries_of(xml, *selectors)) {
        for (const Entry& base : entries_of(xml, *selector.value)) {
          sequences.push_back({font::parse_code_ranges(base.key->text).at(0).first,
                               font::parse_code_ranges(selector.key->text).at(0).first,
                               base.value->text});
        }
      }
    }
  });
}

const LayerName& Package::find_layer(const std::optional<std::string>& name) const {
  std::vector<std::string> names;
  for (const LayerName& layer : layers_) {
    if (name ? layer.name == *name : layer.is_default()) {
      return layer;
    }
    names.push_back(layer.name);
  }
  throw Error(unknown_name("layer", name.value_or(""), names));
}

Layer Package::read_layer(const LayerName& name) const {
  Layer layer{.label = file_name_of(path_) + (name.is_default() ? "" : " layer " + name.name),
              .is_default = name.is_default()};
  if (layer.is_default) {
    layer.x_height = typeface.x_height;
    layer.cap_height = typeface.cap_height;
  }
  std::vector<std::pair<std::string, std::string>> listed;  // Each glyph's name and file.
  const std::string folder = name.folder + '/';
  std::string own_type;
  with_plist(folder + "layerinfo.plist", false, [&](const Plist& plist) {
    own_type = plist.text({"lib", curve_type_key});
  });
  with_plist(folder + "contents.plist", true, [&](const Plist& plist) {
    const Xml& xml = plist.xml();
    std::unordered_set<std::string_view> names;
    std::unordered_set<std::string_view> files;
    const std::vector<Entry> entries = entries_of(xml, plist.top());

    for (const auto& [key, value] : entries) {
      if (!names.insert(key->text).second || !files.insert(plain_name(xml, *value)).second) {
        xml.fail(*key, fmt::format("the glyph '{}' or its file is listed twice", key->text));
      }
      listed.push_back({key->text, value->text});
    }
  });
  // The first fault in the list is the one reported, whichever thread meets one first.
  const std::string whole_folder = folder_of(path_) + file_name_of(path_) + '/' + folder;
  layer.glyphs.resize(listed.size());
  std::vector<std::optional<Error>> faults(listed.size());
  parallel_for_alike(layer.glyphs.size(), [&](std::size_t i) {
    const auto& [glyph, file] = listed[i];
    try {
      layer.glyphs[i] = read_glif(require_file(folder + file), file);
      layer.glyphs[i].name = glyph;
      layer.glyphs[i].start.file = whole_folder + file;
    } catch (const Error& error) {
      faults[i] = error.within(folder + file);
    }
  });
  for (const std::optional<Error>& fault : faults) {
    if (fault) {
      throw Error(*fault);
    }
  }
  // The font's own key does not say whether its other layers were converted with it.
  double area = 0;
  for (std::size_t i = 0;
       curve_type_ != CurveType::cubic && !name.is_default() && i < layer.glyphs.size(); ++i) {
    area += signed_area(layer.glyphs[i].path());
  }
  layer.curve_type = own_type.empty() && area <= 0 ? curve_type_ : curve_type_of(own_type);
  return layer;
}

}  // namespace courbe::sources::ufo
