#include "arguments.hpp"

#include <CLI/CLI.hpp>

#include <filesystem>

#include "advice.hpp"
#include "console.hpp"
#include "courbe/chain/option.hpp"
#include "courbe/support/parallel.hpp"
#include "courbe/support/require.hpp"
#include "courbe/support/text.hpp"

namespace courbe::cli {
namespace {

constexpr double max_jobs = 1024;

std::string examples_footer(std::string_view examples) {
  std::string text = "Examples:";
  for (const std::string_view line : split(examples, '\n')) {
    text.append("\n  ").append(line);
  }
  return text;
}

/// Throws if CLI11 set any argument aside, with the nearest name that `app` knows.
void refuse_unknown(const CLI::App& app, const std::vector<std::string>& words) {
  for (const std::string& word : app.remaining()) {
    const auto next = std::ranges::find(words, word);
    const std::string following = words.end() - next > 1 ? next[1] : "";
    if (word == "--") {
      continue;
    }
    if (const std::string advice = advice_for(app.get_name(), word, following); !advice.empty()) {
      throw Error(advice);
    }
    std::vector<std::string> known;
    if (word.starts_with('-')) {
      for (const CLI::Option* option : app.get_options()) {
        for (const std::string& name : option->get_lnames()) {
          known.push_back("--" + name);
        }
      }
      throw Error(unknown_name("option", word.substr(0, word.find('=')), known));
    }
    for (const CLI::App* command : app.get_subcommands({})) {
      known.push_back(command->get_name());
    }
    if (!known.empty() &&
        (word.find_first_of("./") != std::string::npos || std::filesystem::exists(word))) {
      throw Error("a command must come first, as in: courbe simplify " + word);
    }
    throw Error(known.empty() ? "unexpected argument '" + word + "'"
                              : unknown_name("command", word, known));
  }
}

struct Common {
  bool quiet = false;
  bool no_colour = false;
  int jobs = 0;

  void declare(CLI::App& app) {
    Arguments arguments(app);
    arguments.flag("-q,--quiet", quiet, "Print no summary, progress or warnings");
    arguments.flag("--no-color", no_colour, "Use no colours on a terminal");
    arguments.option("-j,--jobs", "N", "Threads to use (default: one for each core)",
                     [this](const std::string& text) {
                       read_option(text, {0, max_jobs}, jobs);
                     });
    app.set_version_flag("--version", "courbe " COURBE_VERSION, "Print the version and exit");
    app.allow_extras();
  }
};

Status parse_and_run(std::span<const Command> commands, int argc, char** argv) {
  std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  if (!words.empty() && words.front() == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  CLI::App app("Simplify, measure and draw SVG and font outlines.", "courbe");
  Common common;
  common.declare(app);
  app.require_subcommand(0, 1);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  std::string first_examples;
  std::function<Status()> chosen;
  for (const Command& command : commands) {
    first_examples += command.examples.substr(0, command.examples.find('\n')) + '\n';
    CLI::App& sub = *app.add_subcommand(command.name, command.summary)->group("Commands");
    // Declaring the options of all the commands takes longer than simplifying an icon.
    if (std::ranges::find(words, command.name) != words.end()) {
      sub.footer(examples_footer(command.examples));
      Arguments arguments(sub);
      sub.callback([&chosen, run = command.declare(arguments)] { chosen = run; });
      common.declare(sub);
    }
  }
  app.footer(examples_footer(trim(first_examples)));
  try {
    app.parse(std::vector(words.rbegin(), words.rend()));  // CLI11 takes them from the back.
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Status::done;
  }
  refuse_unknown(app, words);
  if (!chosen) {
    std::cerr << app.help();
    return Status::failed;
  }
  refuse_unknown(*app.get_subcommands().front(), words);
  set_quiet(common.quiet);
  if (common.no_colour) {
    refuse_colour();
  }
  Status status = Status::failed;
  with_threads(static_cast<std::size_t>(common.jobs), [&] { status = chosen(); });
  return status;
}

}  // namespace

void Arguments::flag(const std::string& names, bool& value, const std::string& help) {
  app_.add_flag(names, value, help);
}

void Arguments::accept(const std::string& names) { app_.add_flag(names)->group(""); }

void Arguments::option(const std::string& names, const std::string& placeholder,
                       const std::string& help,
                       const std::function<void(const std::string&)>& read) {
  const auto read_all = [names, read](const std::vector<std::string>& texts) {
    try {
      std::ranges::for_each(texts, read);
    } catch (const Error& error) {
      throw error.within(split(names, ',').back(), Error::Code::bad_option);
    }
    return true;
  };
  app_.add_option(names, read_all, help)->type_name(placeholder)->take_all();
}

void Arguments::option(const std::string& names, const std::string& placeholder,
                       const std::string& help, std::optional<std::string>& value) {
  option(names, placeholder, help, [&value](const std::string& text) {
    // An unset variable in a script must not come to mean the current folder.
    require(!text.empty(), "the name is empty");
    value = text;
  });
}

void Arguments::option(const std::string& names, const std::string& placeholder,
                       const std::string& help, std::vector<std::string>& values) {
  option(names, placeholder, help, [&values](const std::string& text) { values.push_back(text); });
}

void Arguments::options(std::span<const api::OptionInfo> all, std::vector<Setting>& settings) {
  for (const api::OptionInfo& info : all) {
    const std::string name(info.name);
    const std::string names =
        (info.letter != 0 ? std::string{'-', info.letter, ','} : "") + "--" + name;
    if (info.value.empty()) {
      app_.add_flag_function(
          names,
          [&settings, name](std::int64_t count) {
            settings.push_back({name, count > 0 ? "true" : "false"});
          },
          info.help);
    } else {
      option(names, std::string(info.value), info.help, [&settings, name](const std::string& text) {
        settings.push_back({name, text});
      });
    }
  }
}

void Arguments::positional(const std::string& name, const std::string& help,
                           std::optional<std::string>& value) {
  const auto take = [&value](const std::vector<std::string>& texts) {
    value = texts.front();
    return true;
  };
  app_.add_option(name, take, help)->type_name("");
}

void Arguments::positional(const std::string& name, const std::string& help,
                           std::vector<std::string>& values) {
  const auto take = [&values](const std::vector<std::string>& texts) {
    values = texts;
    return true;
  };
  app_.add_option(name, take, help)->type_name("")->expected(1, -1)->allow_extra_args();
}

std::string_view version() { return COURBE_VERSION; }

Status run_command_line(std::span<const Command> commands, int argc, char** argv) {
  try {
    return parse_and_run(commands, argc, argv);
  } catch (const std::bad_alloc&) {
    print_error("out of memory");
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return Status::failed;
}

}  // namespace courbe::cli
