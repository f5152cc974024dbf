#include <csignal>
#include <vector>

#include "commands/commands.hpp"

int main(int argc, char** argv) {
  using namespace courbe::cli;
  // Past a limit on the size of files, a write then fails as on a full disk, and is cleaned up.
  std::signal(SIGXFSZ, SIG_IGN);
  const std::vector<Command> commands{
      simplify_command(), run_command(),   filters_command(), measure_command(), fit_command(),
      curve_command(),    check_command(), render_command(),  diff_command(),
  };
  return static_cast<int>(run_command_line(commands, argc, argv));
}
