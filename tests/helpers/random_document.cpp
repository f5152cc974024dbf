#include "helpers/random_document.hpp"

#include <fmt/format.h>

#include <initializer_list>
#include <random>

namespace courbe::test {
namespace {

// Each random choice is a statement of its own, as the order of a call's arguments is not fixed.
class DocumentMaker {
 public:
  explicit DocumentMaker(std::uint32_t seed) : random_(seed) {}

  std::string make() {
    add(R"(<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewBox="0 0 100 100")");
    add_properties();
    add(">\n<style>");
    for (std::uint32_t rules = one_in(2) ? below(5) : 0; rules > 0; --rules) {
      add_rule();
    }
    add("</style>\n<defs>");
    add_resources();
    for (; definitions_ < 3; ++definitions_) {
      const bool is_symbol = one_in(3);
      add(fmt::format(R"(<{} id="part{}")", is_symbol ? R"(symbol overflow="visible")" : "g",
                      definitions_));
      add_properties();
      add(">");
      add_elements(2);
      add(is_symbol ? "</symbol>" : "</g>");
    }
    add("</defs>\n");
    add_elements(0);
    add_elements(0);
    return text_ + "</svg>\n";
  }

 private:
  void add(std::string_view text) { text_ += text; }
  std::uint32_t below(std::size_t end) { return static_cast<std::uint32_t>(random_() % end); }
  bool one_in(std::size_t count) { return below(count) == 0; }
  std::string_view any_of(std::initializer_list<std::string_view> all) {
    return all.begin()[below(all.size())];
  }

  /// Adds the pattern with a random number for each letter after a `$`.
  void add_filled(std::string_view pattern) {
    for (std::size_t i = 0; i < pattern.size(); ++i) {
      if (pattern[i] != '$') {
        text_ += pattern[i];
        continue;
      }
      const char kind = pattern[++i];  // A position, a length, a step or a factor.
      const double share = below(1'000'000) / 1e6;
      const double value = kind == 'p'   ? 10 + 70 * share
                           : kind == 'l' ? 3 + 14 * share
                           : kind == 's' ? 30 * share - 15
                                         : 0.6 + 0.7 * share;
      add(fmt::format("{:.{}f}", value, one_in(3) && kind != 'f' ? 0 : 5));
    }
  }

  using Property = std::pair<std::string_view, std::string_view>;

  Property property() {
    switch (below(16)) {
      case 0:
      case 1:
      case 2:
        return {"fill", any_of({"red", "#0000FF", "rgb(10%,60%,20%)", "none", "none", "black",
                                "currentColor"})};
      case 3:
        return {"fill",
                any_of({"url(#linear)", "url(#radial)", "url(#boxed)", "url(#tiles)", "inherit"})};
      case 4:
      case 5:
      case 6: return {"stroke", any_of({"black", "black", "orange", "none", "url(#linear)"})};
      case 7:
      case 8: return {"stroke-width", any_of({"1", "2.000001", "3px"})};
      case 9: return {any_of({"fill-opacity", "stroke-opacity", "opacity"}), any_of({"0.5", "1"})};
      case 10: return {"fill-rule", any_of({"evenodd", "nonzero"})};
      case 11: return {"stroke-linecap", any_of({"round", "square", "butt"})};
      case 12: return {"stroke-linejoin", any_of({"round", "bevel", "miter"})};
      case 13: return {"color", any_of({"teal", "purple"})};
      case 14:
        return one_in(2) ? Property{"stroke-dasharray", any_of({"4 3", "none"})}
                         : Property{"marker-end", any_of({"url(#arrow)", "none"})};
      default:
        return one_in(2) ? Property{"visibility", any_of({"hidden", "visible", "visible"})}
                         : Property{"font-size", any_of({"8px", "14px"})};
    }
  }

  void add_declarations() {
    for (std::uint32_t count = 1 + below(3); count > 0; --count) {
      const auto [name, value] = property();
      // librsvg does not read an address that is important.
      const bool is_important = one_in(12) && !value.starts_with("url(");
      add(fmt::format("{}: {}{}; ", name, value, is_important ? " !important" : ""));
    }
  }

  void add_rule() {
    const bool is_conditional = one_in(8);
    add(is_conditional ? "@media (min-width: 1px) { " : "");
    add(any_of({".a", ".a", ".b", ".b, .unused", ".c", ".a .b", "g > .c", "circle", "text", "*",
                "[data-kind]", ".c:hover", "#part1"}));
    add(" { ");
    add_declarations();
    add(is_conditional ? "} }\n" : "}\n");
  }

  void add_properties() {
    std::string names;
    for (std::uint32_t count = below(4); count > 0; --count) {
      if (const auto [name, value] = property(); names.find(name) == std::string::npos) {
        add(fmt::format(R"( {}="{}")", name, value));
        names += name;
      }
    }
    if (one_in(5)) {
      add(R"( style=")");
      add_declarations();
      add("\"");
    }
    add(one_in(4)
            ? any_of({R"( class="a")", R"( class="b")", R"( class="c a")", R"( data-kind="x")"})
            : "");
  }

  void add_attributes() {
    add_properties();
    if (one_in(3)) {
      add_filled(any_of({R"x( transform="translate($s $s)")x", R"x( transform="translate(5 5)")x",
                         R"x( transform="scale($f)")x", R"x( transform="rotate($s $p $p)")x",
                         R"x( transform="matrix(1 0 0 -1 0 90)")x",
                         R"x( transform="scale($f $f) skewX($s)")x"}));
    }
    add(one_in(7) ? any_of({R"x( clip-path="url(#window)")x", R"x( clip-path="url(#window)")x",
                            R"x( clip-path="url(#wide)")x", R"x( clip-path="url(#half)")x",
                            R"x( mask="url(#veil)")x", R"x( filter="url(#shift)")x",
                            R"( display="none")"})
                  : "");
  }

  void add_resources() {
    add_filled(
        R"x(<linearGradient id="stops"><stop offset="0%" stop-color="yellow"/><stop offset="100%" stop-color="navy"/></linearGradient>
<linearGradient id="linear" xlink:href="#stops" gradientUnits="userSpaceOnUse" x1="$l" y1="$l" x2="90" y2="$p" gradientTransform="scale($f $f) rotate($s)"/>
<radialGradient id="radial" xlink:href="#stops" gradientUnits="userSpaceOnUse" cx="$p" cy="$p" r="$p" gradientTransform="scale($f $f)"/>
<linearGradient id="boxed" xlink:href="#stops" x2="$f" y2="$f"/>
<pattern id="tiles" patternUnits="userSpaceOnUse" width="20" height="20"><circle cx="10" cy="10" r="7" fill="green" stroke="none"/></pattern>
<clipPath id="window"><rect x="$l" y="$l" width="60" height="60"/></clipPath>
<clipPath id="wide"><path d="M-400-400H500V500H-400z"/></clipPath>
<clipPath id="half" clipPathUnits="objectBoundingBox"><rect width=".6" height="1"/></clipPath>
<mask id="veil"><rect width="70" height="100" fill="#ccc" stroke="none"/></mask>
<filter id="shift"><feOffset dx="1"/></filter>
<marker id="arrow" overflow="visible" orient="auto"><path d="M0-1.5L3 0L0 1.5z" marker-end="none" stroke="none"/></marker>
)x");
  }

  /// All but the end of the start tag.
  void add_shape() {
    const std::size_t start = text_.size();
    if (one_in(5) && !last_shape_.empty()) {
      add(last_shape_);
      return;
    }
    add_filled(any_of(
        {R"(<path d="M$p $p l$l 0 l0 $l z")", R"(<path d="M$p $p l$l $s")",
         R"(<path d="M$p $p c5 -9 12 -9 16 $s")",
         R"(<path d="M$p $p h14 v14 h-14z m4 4 h6 v6 h-6z")",
         R"(<path d="M$p $p a5 5 0 0 1 10 0 a5 5 0 0 1 -10 0z")",
         R"(<path d="M$p $p c2 -5 6 -5 8 0 c5 -2 9 2 5 7 c4 4 0 9 -5 6 c-1 6 -7 6 -8 0 c-5 3 -9 -2 -5 -6 c-4 -5 0 -9 5 -7z")",
         R"(<rect x="$p" y="$p" width="$l" height="$l")",
         R"(<rect x="$p" y="$p" width="$l" height="$l" rx="1.5")",
         R"(<circle cx="$p" cy="$p" r="$l")", R"(<ellipse cx="$p" cy="$p" rx="$l" ry="$l")",
         R"(<line x1="$p" y1="$p" x2="$p" y2="$p")", R"(<polygon points="10,$p 50,$p 90,$p")"}));
    last_shape_ = text_.substr(start);
  }

  void add_elements(int depth) {
    for (std::uint32_t count = 1 + below(4); count > 0; --count) {
      const std::uint32_t kind = below(12);
      if (kind < 3 && depth < 3) {
        add("<g");
        add_attributes();
        add(one_in(10) ? "><title>a group</title>" : ">");
        add_elements(depth + 1);
        add("</g>\n");
      } else if (kind == 3 && definitions_ > 0) {
        add(fmt::format(R"(<use xlink:href="#part{}")", below(definitions_)));
        add_filled(one_in(2) ? R"( x="$s" y="$s")" : "");
        add_attributes();
        add("/>\n");
      } else {
        add_shapes();
      }
    }
  }

  /// Neighbours are often painted alike, which is what merging and grouping look for.
  void add_shapes() {
    add_shape();
    const std::size_t start = text_.size();
    add_attributes();
    const std::string paint = text_.substr(start) + "/>\n";
    for (add("/>\n"); one_in(2); add(paint)) {
      add_shape();
    }
  }

  std::mt19937 random_;
  std::string text_, last_shape_;
  std::uint32_t definitions_ = 0;
};

}  // namespace

std::string random_document(std::uint32_t seed) { return DocumentMaker(seed).make(); }

}  // namespace courbe::test
