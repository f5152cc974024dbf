#include "file_states.hpp"

#include <sys/stat.h>

#include "courbe/support/error.hpp"

namespace courbe::cli {

std::optional<FileIdentity> identity_of(const std::filesystem::path& name) {
  struct stat status {};
  if (stat(name.c_str(), &status) != 0 || !(S_ISREG(status.st_mode) || S_ISDIR(status.st_mode))) {
    return std::nullopt;
  }
  return FileIdentity{status.st_dev, status.st_ino};
}

FilesRead::State FilesRead::state_of(const std::string& name) {
  struct stat status {};
  if (stat(name.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) {
    return {};
  }
#ifdef __APPLE__
  const timespec changed = status.st_mtimespec;
#else
  const timespec changed = status.st_mtim;
#endif
  return {{status.st_dev, status.st_ino}, status.st_size, changed.tv_sec, changed.tv_nsec};
}

void FilesRead::note(const std::string& name) {
  const State state = state_of(name);
  const std::scoped_lock lock(mutex_);
  states_.try_emplace(name, state);
}

void FilesRead::note_again(const std::string& name) {
  const std::scoped_lock lock(mutex_);
  states_[name] = state_of(name);
}

void FilesRead::require_unchanged() const {
  for (const auto& [name, state] : states_) {
    if (state_of(name) != state) {
      throw Error((states_.size() > 1 ? name : "it") +
                  " was changed during the run, and is left alone");
    }
  }
}

}  // namespace courbe::cli
