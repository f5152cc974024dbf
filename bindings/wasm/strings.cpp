// Emscripten's own copy of `std::string` is compiled so as to call a function for every step. The
// linker takes this one in its place, which is compiled for speed.

#include <string>

template class std::basic_string<char>;
