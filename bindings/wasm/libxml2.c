// The linker puts this in place of xmlSAXVersion, which gives each new parser the handlers that
// build libxml2's own tree. courbe sets every handler itself, so their code need not be in the
// module.

#include <libxml/parser.h>

int __wrap_xmlSAXVersion(xmlSAXHandler* handlers, int version) {
  *handlers = (xmlSAXHandler){.initialized = version == 2 ? XML_SAX2_MAGIC : 1};
  return 0;
}

// Likewise for sscanf, which libxml2 calls only for two variables of the environment. There are
// none.
int __wrap_sscanf(const char* text, const char* format, ...) {
  (void)text;
  (void)format;
  return 0;
}
