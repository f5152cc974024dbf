#pragma once

#include <stdexcept>

namespace courbe {

/// Bad input or a wrong call. The message is written for the user: it gives the place and the
/// cause. Whoever knows the file's name puts it in front.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace courbe
