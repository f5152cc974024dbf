#pragma once

// What the module asks of the JavaScript that runs it. npm/src/encodings.js has the other side.

#include <cstddef>

#ifdef __EMSCRIPTEN__
#define COURBE_IMPORT(name) __attribute__((import_name(#name))) host_##name
#else
#define COURBE_IMPORT(name) host_##name
#endif

extern "C" {
/// Whether the host can convert between the two encodings.
bool COURBE_IMPORT(knows)(const char* from, const char* to);
/// Converts as much as is valid, keeps it, and returns its size.
std::size_t COURBE_IMPORT(convert)(const char* from, const char* to, const char* bytes,
                                   std::size_t size);
/// Copies what was kept, and returns whether that is all of the text.
bool COURBE_IMPORT(take)(char* room);
}
