#include "helpers/process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <stdexcept>

#include "courbe/support/files.hpp"

namespace courbe::test {

Outcome run_program(const std::vector<std::string>& words, std::string_view input) {
  const Scratch scratch;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, 0, scratch.write("in", input).c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 1, scratch.write("out", "").c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&actions, 2, scratch.write("err", "").c_str(), O_WRONLY, 0);
  std::vector<char*> argv;
  for (const std::string& word : words) {
    argv.push_back(const_cast<char*>(word.c_str()));
  }
  argv.push_back(nullptr);
  pid_t child = 0;
  const int error = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  if (error != 0 || waitpid(child, &status, 0) < 0) {
    throw std::runtime_error("cannot run " + words[0]);
  }
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          read_file(scratch / "out"), read_file(scratch / "err")};
}

Outcome run_courbe(std::vector<std::string> arguments, std::string_view input) {
  arguments.insert(arguments.begin(), courbe_executable());
  return run_program(arguments, input);
}

std::string courbe_executable() { return COURBE_EXECUTABLE; }

std::string source_file(std::string_view name) { return COURBE_SOURCE_DIR "/" + std::string(name); }

std::string fixture(std::string_view name) { return source_file("fixtures/" + std::string(name)); }

Scratch::Scratch() {
  std::string pattern = std::filesystem::temp_directory_path() / "courbe-test-XXXXXX";
  if (mkdtemp(pattern.data()) == nullptr) {
    throw std::runtime_error("cannot make " + pattern);
  }
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::operator/(std::string_view name) const { return folder_ / name; }

std::string Scratch::write(std::string_view name, std::string_view bytes) const {
  write_file(*this / name, bytes);
  return *this / name;
}

}  // namespace courbe::test
