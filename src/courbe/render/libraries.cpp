#include "courbe/render/libraries.hpp"

namespace courbe::render {

const Cairo& cairo() {
  static const Cairo functions;
  return functions;
}

const Librsvg& librsvg() {
  static const Librsvg functions;
  return functions;
}

}  // namespace courbe::render
