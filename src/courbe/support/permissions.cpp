#include "courbe/support/permissions.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <string>

#include "courbe/support/text.hpp"

#ifdef __linux__
#include <sys/xattr.h>
#elif defined(__APPLE__)
#include <copyfile.h>
#include <fcntl.h>

#include "courbe/support/descriptor.hpp"
#endif

namespace courbe {
namespace {

#ifdef __linux__

/// What a function of the `getxattr` family gives; empty if it fails.
template <class Query>
std::string queried(const Query& query) {
  const auto size_of = [](ssize_t size) {
    return static_cast<std::size_t>(std::max<ssize_t>(size, 0));
  };
  std::string bytes(size_of(query(nullptr, 0)), '\0');
  bytes.resize(bytes.empty() ? 0 : size_of(query(bytes.data(), bytes.size())));
  return bytes;
}

/// Only the access list is vital. Others, such as security labels, may not be ours to set.
int copy_attributes(const char* from, int descriptor) {
  constexpr const char* access_list = "system.posix_acl_access";
  fremovexattr(descriptor, access_list);  // The folder may have handed one down.
  const std::string names =
      queried([&](char* to, std::size_t size) { return listxattr(from, to, size); });
  for (const std::string_view name : split(names, '\0')) {
    const std::string value =
        queried([&](char* to, std::size_t size) { return getxattr(from, name.data(), to, size); });
    if (!name.empty() && fsetxattr(descriptor, name.data(), value.data(), value.size(), 0) != 0 &&
        name == access_list) {
      return -1;
    }
  }
  return 0;
}

#elif defined(__APPLE__)

int copy_attributes(const char* from, int descriptor) {
  const Descriptor old(open(from, O_RDONLY | O_CLOEXEC));
  return fcopyfile(old.number, descriptor, nullptr, COPYFILE_ACL | COPYFILE_XATTR);
}

#else

int copy_attributes(const char* /*from*/, int /*descriptor*/) { return 0; }

#endif

}  // namespace

int copy_permissions(const std::filesystem::path& from, int descriptor) {
  struct stat old {};
  if (stat(from.c_str(), &old) != 0 || copy_attributes(from.c_str(), descriptor) != 0) {
    return -1;
  }
  // Only root may give a file away. Anyone else becomes its owner, and may still keep its group.
  const bool keeps_group = fchown(descriptor, old.st_uid, old.st_gid) == 0 ||
                           fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) == 0;
  mode_t mode = old.st_mode & ~mode_t{S_IFMT};
  if (!keeps_group) {  // Another group gets no more than everyone has.
    mode &= ~mode_t{S_IRWXG} | (mode & S_IRWXO) << 3U;
  }
  return fchmod(descriptor, mode);
}

}  // namespace courbe
