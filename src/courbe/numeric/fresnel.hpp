#pragma once

namespace courbe {

struct Fresnel {
  double cosine = 0, sine = 0;
};

/// The integrals of cos(u² / 2) and sin(u² / 2) from 0 to `x`, to about 1e-14.
[[nodiscard]] Fresnel fresnel(double x);

}  // namespace courbe
