#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "courbe/chain/filter.hpp"
#include "courbe/chain/job.hpp"
#include "courbe/chain/option.hpp"

namespace courbe {

namespace detail {
/// Calls `set` with the position in `options` of each setting's name, and its value. Errors get the
/// names of the filter and the option.
void apply_settings(const std::string& filter, const std::vector<OptionHelp>& options,
                    const std::vector<Setting>& settings,
                    const std::function<void(std::size_t, const std::string&)>& set);
}  // namespace detail

/// The options of a filter that has none of its own.
struct NoOptions {};

/// Declares a filter once; its parsing, validation and help follow. `Options` is a struct whose
/// member initialisers are the defaults. End the declaration with one of the `for_` calls.
template <class Options = NoOptions>
class FilterBuilder {
 public:
  FilterBuilder(std::string name, std::string summary)
      : filter_{std::move(name), std::move(summary), {}, {}} {}

  /// An option of any type that `read_option` reads.
  template <class Value>
  FilterBuilder& option(std::string name, Value Options::*member, std::string help,
                        Range range = {}) {
    return add({std::move(name), option_text(Options{}.*member), std::move(help)},
               [member, range](const std::string& text, Options& options, Step& /*step*/) {
                 read_option(text, range, options.*member);
               });
  }

  /// An option of an enumeration, whose values from 0 up have these names.
  template <class Enum>
  FilterBuilder& choice(std::string name, Enum Options::*member,
                        const std::vector<std::string>& names, std::string help) {
    return add(
        {std::move(name), names[static_cast<std::size_t>(Options{}.*member)], std::move(help)},
        [member, names](const std::string& text, Options& options, Step& /*step*/) {
          options.*member = static_cast<Enum>(read_choice(text, names));
        });
  }

  /// Gives the filter the option `tolerance`.
  FilterBuilder& approximates() {
    traits_.approximates = true;
    return add({"tolerance", "the run's", "how far an outline may move"},
               [](const std::string& text, Options& /*options*/, Step& step) {
                 step.tolerance = Distance::parse(text);
               });
  }

  /// Has the result written with enough decimals to keep its curvature continuous.
  FilterBuilder& needs_curvature() {
    traits_.needs_curvature = true;
    return *this;
  }

  /// See `Step::reshapes`.
  FilterBuilder& reshapes() {
    traits_.reshapes = true;
    return *this;
  }

  /// See `Step::keeps_basic_shapes`.
  FilterBuilder& keeps_basic_shapes() {
    traits_.keeps_basic_shapes = true;
    return *this;
  }

  /// See `Step::removes_overlaps`.
  FilterBuilder& removes_overlaps(std::function<bool(const Options&)> when) {
    removes_overlaps_ = std::move(when);
    return *this;
  }

  /// See `Step::map`.
  FilterBuilder& maps(std::function<Affine(const Options&, const Page&)> map) {
    map_ = std::move(map);
    return *this;
  }

  /// `check` throws `Error` for options that do not go together.
  FilterBuilder& validate(std::function<void(const Options&)> check) {
    check_ = std::move(check);
    return *this;
  }

  /// `apply` gets the tolerance in page units, and sees to `Outline::keep` and the rounding itself.
  [[nodiscard]] Filter for_drawing(std::function<void(Drawing&, const Options&, double)> apply) {
    filter_.configure = [self = *this, apply](const std::vector<Setting>& settings) {
      Options options;
      Step step = self.traits_;
      detail::apply_settings(self.filter_.name, self.filter_.options, settings,
                             [&](std::size_t index, const std::string& text) {
                               self.setters_[index](text, options, step);
                             });
      if (self.check_) {
        self.check_(options);
      }
      step.removes_overlaps = self.removes_overlaps_ && self.removes_overlaps_(options);
      if (self.map_) {
        step.map = [map = self.map_, options](const Page& page) { return map(options, page); };
      }
      step.apply = [apply, options](Drawing& drawing, double tolerance) {
        apply(drawing, options, tolerance);
      };
      return step;
    };
    return filter_;
  }

  /// `change` is called as `Path(const Path&, const Options&, Job&)`.
  template <class Change>
  [[nodiscard]] Filter for_each_path(Change change) {
    return for_drawing([change](Drawing& drawing, const Options& options, double tolerance) {
      change_paths(drawing, tolerance,
                   [&](const Path& path, Job& job) { return change(path, options, job); });
    });
  }

  /// `change` is called as `Contour(const Contour&, const Options&, Job&)`.
  template <class Change>
  [[nodiscard]] Filter for_each_contour(Change change) {
    return for_drawing([change](Drawing& drawing, const Options& options, double tolerance) {
      change_contours(drawing, tolerance, [&](const Contour& contour, Job& job) {
        return change(contour, options, job);
      });
    });
  }

  /// `change` is called as `void(const Segment&, const Options&, Job&, std::vector<Segment>& out)`.
  template <class Change>
  [[nodiscard]] Filter for_each_segment(Change change) {
    return for_drawing([change](Drawing& drawing, const Options& options, double tolerance) {
      change_segments(drawing, tolerance,
                      [&](const Segment& segment, Job& job, std::vector<Segment>& out) {
                        change(segment, options, job, out);
                      });
    });
  }

 private:
  using Setter = std::function<void(const std::string&, Options&, Step&)>;

  FilterBuilder& add(OptionHelp help, Setter setter) {
    filter_.options.push_back(std::move(help));
    setters_.push_back(std::move(setter));
    return *this;
  }

  Filter filter_;
  std::vector<Setter> setters_;
  std::function<void(const Options&)> check_;
  std::function<Affine(const Options&, const Page&)> map_;
  std::function<bool(const Options&)> removes_overlaps_;
  Step traits_;  ///< all that does not depend on the options
};

}  // namespace courbe
