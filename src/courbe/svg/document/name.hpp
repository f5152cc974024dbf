#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "courbe/svg/document/keywords.hpp"

namespace courbe::svg {

/// The name of an element, an attribute or a CSS property, as a view of its text.
///
/// The passes ask for the same few names at every element. So a name is looked up in `keywords`
/// once, when it is made, and is then compared by its index there.
class Name {
 public:
  constexpr Name() = default;
  constexpr Name(std::string_view text)
      : data_(text.data()),
        size_(static_cast<std::uint32_t>(text.size())),
        index_(keyword_index(text)) {}
  /// A literal is looked up by the compiler, which refuses one that is no keyword.
  template <std::size_t size>
  consteval Name(const char (&text)[size]) : Name(std::string_view(text)) {
    if (index_ == no_keyword) {
      add_this_name_to_the_keywords();
    }
  }

  /// It equals no name that is made from a text.
  [[nodiscard]] static constexpr Name none() {
    Name name;
    name.index_ = no_keyword + 1;
    return name;
  }

  constexpr operator std::string_view() const { return text(); }
  [[nodiscard]] constexpr std::string_view text() const { return {data_, size_}; }
  [[nodiscard]] constexpr KeywordIndex index() const { return index_; }
  [[nodiscard]] constexpr bool empty() const { return size_ == 0; }
  [[nodiscard]] constexpr std::size_t size() const { return size_; }

  // One letter rules out most names.
  [[nodiscard]] constexpr bool starts_with(const char* part) const {
    return !empty() && data_[0] == part[0] && text().starts_with(part);
  }
  template <std::size_t size>
  [[nodiscard]] constexpr bool ends_with(const char (&part)[size]) const {
    return !empty() && data_[size_ - 1] == part[size - 2] && text().ends_with(part);
  }

  /// Beside a literal, this comes to one instruction.
  [[gnu::always_inline]] friend constexpr bool operator==(const Name& a, const Name& b) {
    return a.index_ == b.index_ && (a.index_ != no_keyword || a.text() == b.text());
  }
  friend constexpr bool operator==(const Name& a, std::same_as<std::string_view> auto b) {
    return a.text() == b;
  }

 private:
  /// It is not defined, and only its name shows in the compiler's error.
  static void add_this_name_to_the_keywords();

  const char* data_ = nullptr;
  std::uint32_t size_ = 0;
  KeywordIndex index_ = 0;
};

/// Whether the name is one of these. A pack of parameters would not turn literals into names.
[[nodiscard, gnu::always_inline]] constexpr bool is_named(
    const Name& name, Name a, Name b, Name c = Name::none(), Name d = Name::none(),
    Name e = Name::none(), Name f = Name::none(), Name g = Name::none(), Name h = Name::none(),
    Name i = Name::none(), Name j = Name::none()) {
  return name == a || name == b || name == c || name == d || name == e || name == f || name == g ||
         name == h || name == i || name == j;
}

}  // namespace courbe::svg
