#pragma once

#include <string>

namespace courbe::api {

/// To be called before a file or a UFO is read from the disk. If it is a font source, or a glyph of
/// one, this undoes any write of it or of its masters that was killed half-way. Returns whether
/// there was one. Throws `Error` if it cannot be undone.
bool recover_source(const std::string& path);

}  // namespace courbe::api
