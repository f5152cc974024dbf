#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "courbe/support/error.hpp"
#include "courbe/xml/text.hpp"

// Reads XML with libxml2, and tells where in the text each tag stands. Nothing outside the text is
// loaded.
namespace courbe::xml {

/// Has libxml2 make its tables, once for all threads.
void prepare_library();

struct QualifiedName {
  std::string_view prefix, name;
  std::optional<std::string_view> space;  ///< the namespace's address
};

struct Attribute : QualifiedName {
  std::string_view value;
  bool is_view_of_text = false;  ///< its value needed no decoding, and so outlasts the event
  bool is_default = false;       ///< it comes from the DTD
};

/// Its views last until the event returns.
struct StartTag : QualifiedName {
  std::span<const QualifiedName> declared_spaces;  ///< each with its prefix, and no name
  std::span<const Attribute> attributes;
  std::optional<Span> place;  ///< nothing if it comes from an entity
};

/// Takes the parts of a document in their order. An event may throw, which ends the parsing.
class Reader {
 public:
  Reader() = default;
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  virtual ~Reader() = default;

 protected:
  /// `text` must be UTF-8, whatever it declares; white space may come before its declaration.
  /// Throws `Error`, with the line, if it is not well formed.
  void parse(std::string_view text);

  /// These two are for events to call.
  [[nodiscard]] int line() const;
  [[noreturn]] void fail(std::string_view cause, Error::Code code = Error::Code::bad_input) const;

 private:
  class Session;

  virtual void start_element(const StartTag& tag) = 0;
  /// `tag` is nothing if the text has no end tag for it.
  virtual void end_element(std::optional<Span> tag) = 0;
  virtual void characters(std::string_view text) = 0;
  virtual void comment(std::string_view /*text*/) {}
  virtual void instruction(std::string_view /*target*/, std::string_view /*data*/) {}

  virtual void declare_entity() {}
  virtual void declare_attribute(bool /*has_default*/) {}
  /// Comes before each use of an entity. Nothing else limits what entities expand to.
  virtual void expand_entity(std::size_t bytes) = 0;

  const Session* session_ = nullptr;
};

}  // namespace courbe::xml
