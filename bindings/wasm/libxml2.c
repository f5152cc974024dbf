// The linker puts this in place of xmlSAXVersion, which gives each new parser the handlers that
// build libxml2's own tree. courbe sets every handler itself, so their code need not be in the
// module.

#include <libxml/parser.h>
#include <stdarg.h>
#include <stdio.h>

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

// Its messages hold no floating-point numbers.
int vsniprintf(char* text, size_t size, const char* format, va_list arguments);
int vfiprintf(FILE* file, const char* format, va_list arguments);

int __wrap_vfprintf(FILE* file, const char* format, va_list arguments) {
  return vfiprintf(file, format, arguments);
}

int __wrap_vsnprintf(char* text, size_t size, const char* format, va_list arguments) {
  return vsniprintf(text, size, format, arguments);
}

int __wrap_snprintf(char* text, size_t size, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = vsniprintf(text, size, format, arguments);
  va_end(arguments);
  return length;
}

// It makes addresses only of file names and for external entities. It is given neither.
xmlChar* __wrap_xmlBuildURI(const xmlChar* address, const xmlChar* base) {
  (void)address;
  (void)base;
  return NULL;
}

xmlChar* __wrap_xmlPathToURI(const xmlChar* path) {
  (void)path;
  return NULL;
}
