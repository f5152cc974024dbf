#include "courbe/render/libraries.hpp"

#include "courbe/render/picture.hpp"
#include "courbe/support/error.hpp"

namespace courbe::render {

const Cairo& cairo() {
  static const Cairo functions;
  return functions;
}

bool paints_documents() {
#if defined(COURBE_LOAD_ON_DEMAND) || defined(COURBE_LINKS_LIBRSVG)
  return true;
#else
  return false;
#endif
}

const Librsvg& librsvg() {
#if defined(COURBE_LOAD_ON_DEMAND) || defined(COURBE_LINKS_LIBRSVG)
  static const Librsvg functions;
  return functions;
#else
  throw Error("this needs librsvg 2.52 or later, which was missing when courbe was built");
#endif
}

}  // namespace courbe::render
