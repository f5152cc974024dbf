#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "courbe/api/check.hpp"
#include "courbe/api/diff.hpp"
#include "courbe/api/measure.hpp"
#include "courbe/api/rewrite.hpp"
#include "courbe/support/error.hpp"

// The options of each job, as users write them. The command, its help and the packages all take
// their names, values and checks from here.
namespace courbe::api {

struct OptionInfo {
  std::string_view name;   ///< of its flag, without the dashes
  std::string_view value;  ///< the word for its value in the help; empty for a switch
  std::string help;
  char letter = 0;       ///< of its short flag, if it has one
  bool repeats = false;  ///< each value adds to the others; else the last one counts
};

template <class Options>
struct OptionTable {
  struct Row {
    OptionInfo info;
    /// Throws `Error` for a bad value.
    std::function<void(Options&, const std::string&)> read;
  };

  std::vector<Row> rows;
  /// If set, it completes the options, and throws `Error` if they do not go together.
  std::function<void(Options&)> finish;

  [[nodiscard]] std::vector<OptionInfo> describe() const {
    std::vector<OptionInfo> all;
    for (const Row& row : rows) {
      all.push_back(row.info);
    }
    return all;
  }

  /// Settings that name no row are passed over. An `Error` names the option, after `dashes`.
  [[nodiscard]] Options read(std::span<const Setting> settings,
                             std::string_view dashes = "") const {
    Options options;
    std::string place;
    try {
      for (const Setting& setting : settings) {
        for (const Row& row : rows) {
          if (row.info.name == setting.name) {
            place = std::string(dashes) + setting.name;
            row.read(options, setting.value);
          }
        }
      }
      place.clear();
      if (finish) {
        finish(options);
      }
    } catch (const Error& error) {
      throw error.within(place, Error::Code::bad_option);
    }
    return options;
  }
};

/// The options of `simplify`, before its step is made of `search`.
struct SimplifyOptions : RewriteOptions {
  std::vector<Setting> search;
};

[[nodiscard]] const OptionTable<SimplifyOptions>& simplify_options();
[[nodiscard]] const OptionTable<RewriteOptions>& run_options();
[[nodiscard]] const OptionTable<MeasureOptions>& measure_options();
[[nodiscard]] const OptionTable<CheckJobOptions>& check_options();
[[nodiscard]] const OptionTable<DiffOptions>& diff_options();
/// `--filter` and `--tolerance`, for any other job.
[[nodiscard]] const OptionTable<Chain>& chain_options();
/// Which glyphs of a font are read. It has no rows in a build without fonts.
[[nodiscard]] const OptionTable<font::Selection>& selection_options();

}  // namespace courbe::api
