#pragma once

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <climits>

#include "courbe/support/shared_library.hpp"

namespace courbe::svg {

/// libxml2's functions. Loading it and the ICU that it brings would add a tenth to the time of
/// measuring a font, so that waits for the first SVG file.
struct Libxml {
  Libxml() { xmlInitParser(); }

#ifdef COURBE_LIBXML2_FILE
  SharedLibrary library{COURBE_LIBXML2_FILE, "libxml2"};
#define COURBE_LIBXML(name) decltype(&::name) name = library.find(#name)
#else  // The build found no shared library, and links what it found.
#define COURBE_LIBXML(name) decltype(&::name) name = &::name
#endif
  // Deprecated from 2.15 on, but nothing else tells a tag's place in the text in every version.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wdeprecated-declarations"
  COURBE_LIBXML(xmlByteConsumed);
#pragma GCC diagnostic pop
  COURBE_LIBXML(xmlCreateMemoryParserCtxt);
  COURBE_LIBXML(xmlCtxtUseOptions);
  COURBE_LIBXML(xmlFreeDoc);
  COURBE_LIBXML(xmlFreeEnumeration);
  COURBE_LIBXML(xmlFreeParserCtxt);
  COURBE_LIBXML(xmlGetDocEntity);
  COURBE_LIBXML(xmlGetParameterEntity);
  COURBE_LIBXML(xmlInitParser);
  COURBE_LIBXML(xmlParseDocument);
  COURBE_LIBXML(xmlSAX2EntityDecl);
  COURBE_LIBXML(xmlSAX2InternalSubset);
  COURBE_LIBXML(xmlSAX2StartDocument);
  COURBE_LIBXML(xmlStopParser);
#undef COURBE_LIBXML

  /// From 2.12 on, libxml2 bounds what entities expand to by a limit of its own. The library that
  /// runs may be newer than the headers that this was built with.
  void lift_amplification_limit([[maybe_unused]] xmlParserCtxt* parser) const {
#ifdef COURBE_LIBXML2_FILE
    void (*set)(xmlParserCtxt*, unsigned) = library.find_optional("xmlCtxtSetMaxAmplification");
    if (set != nullptr) {
      set(parser, UINT_MAX);
    }
#elif LIBXML_VERSION >= 21200
    xmlCtxtSetMaxAmplification(parser, UINT_MAX);
#endif
  }
};

/// Throws `Error` if the library is missing.
[[nodiscard]] inline const Libxml& libxml() {
  static const Libxml functions;
  return functions;
}

}  // namespace courbe::svg
