#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/sources/ufo/xml.hpp"

// Property lists, whole or inside a glyph. Each function throws `Error` if a value is of the wrong
// type.
namespace courbe::sources::ufo {

struct Entry {
  const Element* key;
  const Element* value;
};

[[nodiscard]] std::vector<Entry> entries_of(const Xml& xml, const Element& dictionary);
/// Null if the dictionary lacks the key.
[[nodiscard]] const Element* value_of(const Xml& xml, const Element& dictionary,
                                      std::string_view key);
[[nodiscard]] const std::string& string_of(const Xml& xml, const Element& value);
[[nodiscard]] std::vector<const Element*> array_of(const Xml& xml, const Element& value);

/// The glyphs that the dictionary of a `lib` says are not to be exported.
[[nodiscard]] std::vector<std::string> unexported_in(const Xml& xml, const Element& dictionary);

/// In the `lib` of a font or a glyph, ufo2ft's list of the layers that make up a colour glyph.
inline constexpr std::string_view colour_mapping_key =
    "com.github.googlei18n.ufo2ft.colorLayerMapping";

/// The names of the layers in that list, if the dictionary of a `lib` has one.
[[nodiscard]] std::vector<std::string> colour_layers_in(const Xml& xml, const Element& dictionary);

class Plist {
 public:
  explicit Plist(std::string bytes);
  Plist(const Plist&) = delete;
  Plist& operator=(const Plist&) = delete;

  [[nodiscard]] const Xml& xml() const { return xml_; }
  [[nodiscard]] const Element& top() const { return *top_; }

  /// The value under each key in turn; null if one is missing.
  [[nodiscard]] const Element* find(const std::vector<std::string_view>& keys) const;
  [[nodiscard]] std::string text(const std::vector<std::string_view>& keys) const;
  [[nodiscard]] std::optional<double> number(std::string_view key) const;

  /// The file with a string under these keys, and all else as it was. None may need escapes.
  [[nodiscard]] std::string with(const std::vector<std::string_view>& keys,
                                 std::string_view value) const;

  /// The bytes of a list with an empty dictionary.
  [[nodiscard]] static std::string blank();

 private:
  SavedFile file_;
  Xml xml_;
  const Element* top_ = nullptr;
};

}  // namespace courbe::sources::ufo
