// A baseline's entries and the findings are paired one to one: first those that are surely the same
// fault, and then those that are less and less alike. A move of the whole outline changes a
// finding's point but not its offset, and a new start point changes its segment but neither of
// those.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include "courbe/api/check.hpp"
#include "courbe/support/encoding.hpp"
#include "courbe/support/error.hpp"

namespace courbe::api {
namespace {

// Lengths are in thousandths of the em or the page.
constexpr double same_place_reach = 10;     ///< how far a fault may move and be the same
constexpr double same_segment_reach = 100;  ///< the same, if it is on the same segment
constexpr double worse_factor = 2;
constexpr double least_added_length = 0.5;  ///< below which a doubling is not seen
constexpr double least_added_area = 25;

/// The `point` of these is one of a contour's, which its start decides.
constexpr std::array of_whole_contours{
    "overlap",      "direction",    "duplicate-contour", "redundant-contour", "tiny-contour",
    "open-contour", "incompatible", "contour-order",     "start-point",       "underweight"};
/// The `value` of these is how long, or how large in area, the fault is.
constexpr std::array measure_lengths{"near-axis",           "kink",       "alignment",
                                     "missing-extremum",    "inflection", "interpolation-kink",
                                     "coincident-segments", "double-cut"};
constexpr std::array measure_areas{"self-intersection", "inked-space"};
/// These are faults of the whole font, and are listed under any name.
constexpr std::array of_the_family{"designspace", "duplicate-character"};

bool is_among(std::string_view check, const auto& names) {
  return std::ranges::count(names, check) > 0;
}

std::string_view without_folder(std::string_view name) {
  return name.substr(name.find_last_of("/\\") + 1);
}

KnownFinding read_known(const nlohmann::json& entry) {
  const auto has = [&](const char* key) { return entry.contains(key) && !entry.at(key).is_null(); };
  const auto number = [](const nlohmann::json& value) {
    return value.is_null() ? infinity : value.get<double>();
  };
  const auto point = [&](const char* key) {
    return Point{number(entry.at(key).at(0)), number(entry.at(key).at(1))};
  };
  const auto level = entry.at("level").get<std::string>();
  KnownFinding known{.outline = entry.at("outline").get<std::string>(),
                     .check = entry.at("check").get<std::string>(),
                     .level = level == "error"     ? Level::error
                              : level == "warning" ? Level::warning
                                                   : Level::info,
                     .point = point("point"),
                     .value = has("value") ? number(entry.at("value")) : infinity,
                     .message = entry.value("message", ""),
                     .masters = entry.value("masters", std::vector<std::string>{}),
                     .is_in_every_master = entry.value("in_every_master", false)};
  if (has("contour")) {
    known.place = {entry.at("contour").get<std::uint32_t>(),
                   entry.at("segment").get<std::uint32_t>()};
  }
  if (has("other_contour")) {
    known.other_contour = entry.at("other_contour").get<std::uint32_t>();
  }
  if (entry.contains("offset")) {
    known.offset = has("offset") ? point("offset") : Point{};
  }
  if (has("location")) {
    entry.at("location").get_to(known.location);
  }
  return known;
}

/// An entry and a finding of the same check, in the same outline.
class Comparison {
 public:
  /// How surely they are one fault, the surest first.
  enum class Likeness : std::uint8_t {
    same_place,
    same_segment_and_height,
    same_height,
    near_place,
    same_segment,
    same_contour
  };
  static constexpr std::array likenesses{Likeness::same_place,   Likeness::same_segment_and_height,
                                         Likeness::same_height,  Likeness::near_place,
                                         Likeness::same_segment, Likeness::same_contour};

  Comparison(const KnownFinding& known, const Finding& found, double unit)
      : known_(known), found_(found), unit_(unit) {}

  [[nodiscard]] bool is_one_fault(Likeness likeness) const {
    return known_.place.has_value() == found_.place.has_value() &&
           (found_.place ? are_alike(likeness) : say_the_same()) &&
           (is_at_same_location() || known_.masters.empty() || found_.masters.empty() ||
            new_masters() < found_.masters.size());
  }

  /// In what way the fault is much worse; empty if it is not.
  [[nodiscard]] std::string worsening() const {
    // The first release had as `info` some faults that are warnings.
    const bool is_regraded = !known_.offset && known_.level == Level::info &&
                             found_.level == Level::warning &&
                             (known_.check == "self-intersection" || known_.check == "flat-curve");
    if (found_.level > known_.level && !is_regraded) {
      return fmt::format("the baseline has it as {}", name_of(known_.level));
    }
    if (found_.level < known_.level) {
      return "";
    }
    // The first release gave the value in the first master that has the fault, not in the worst.
    if ((known_.offset || is_at_same_location()) && has_grown()) {
      return fmt::format("the baseline has the value {:.3g}", known_.value);
    }
    // It also held every master to the default's heights.
    if (!known_.offset && known_.check == "alignment") {
      return "";
    }
    const bool are_renamed = new_masters() == found_.masters.size();
    const bool has_spread =
        are_renamed ? found_.masters.size() > known_.masters.size() : new_masters() > 0;
    return has_spread && !known_.is_in_every_master && !known_.masters.empty()
               ? "the baseline has it in fewer masters"
               : "";
  }

 private:
  [[nodiscard]] bool is_at_same_location() const {
    return known_.location.size() == found_.location.size() &&
           std::ranges::all_of(found_.location, [&](const AxisPosition& axis) {
             const auto own = known_.location.find(axis.tag);
             return own != known_.location.end() && own->second == axis.value;
           });
  }

  [[nodiscard]] std::size_t new_masters() const {
    return static_cast<std::size_t>(
        std::ranges::count_if(found_.masters, [&](const std::string& master) {
          return std::ranges::count(known_.masters, master) == 0;
        }));
  }

  /// Of the checks that give no place, these can have several faults at once.
  [[nodiscard]] bool say_the_same() const {
    return (known_.check != "incompatible" && !is_among(known_.check, of_the_family)) ||
           found_.message.starts_with(known_.message);
  }

  [[nodiscard]] bool is_within(double reach) const {
    return (known_.offset && distance(*known_.offset, found_.offset) <= reach * unit_) ||
           distance(known_.point, found_.point) <= reach * unit_;
  }

  [[nodiscard]] bool are_alike(Likeness likeness) const {
    constexpr double rounding = 1e-6;
    const bool has_same_height = std::abs(known_.point.y - found_.point.y) <= rounding * unit_;
    const bool has_same_value =
        std::abs(known_.value - found_.value) <= rounding * std::abs(known_.value);
    switch (likeness) {
      case Likeness::same_place:
        return distance(known_.offset.value_or(known_.point),
                        known_.offset ? found_.offset : found_.point) <= rounding * unit_;
      // Without an offset, a fault that has moved sideways is known by what is left.
      case Likeness::same_segment_and_height:
        return !known_.offset && known_.place == found_.place && has_same_height && has_same_value;
      case Likeness::same_height:
        return !known_.offset && known_.place->contour == found_.place->contour &&
               has_same_height && has_same_value && is_at_same_location();
      case Likeness::near_place: return is_within(same_place_reach);
      case Likeness::same_segment:
        return known_.place == found_.place &&
               (!known_.offset || !is_at_same_location() || is_within(same_segment_reach));
      case Likeness::same_contour: break;
    }
    if (known_.place->contour != found_.place->contour) {
      return false;
    }
    if (is_among(known_.check, of_whole_contours)) {
      return !known_.other_contour || !found_.other ||
             *known_.other_contour == found_.other->contour;
    }
    // Of a contour's crossings one is reported, and which of two equal ones depends on its start.
    if (known_.check == "self-intersection" && (has_same_value || known_.level == Level::info)) {
      return true;
    }
    // The first release may have placed it in another master. Its masters are those at its level.
    return !known_.offset && !is_at_same_location() &&
           (known_.level != found_.level ||
            (new_masters() == 0 && known_.masters.size() == found_.masters.size()));
  }

  [[nodiscard]] bool has_grown() const {
    const auto doubles = [](double before, double after, double least) {
      return after >= worse_factor * before && after - before >= least;
    };
    if (is_among(known_.check, measure_lengths)) {
      return doubles(known_.value, found_.value, least_added_length * unit_);
    }
    if (is_among(known_.check, measure_areas)) {
      return doubles(known_.value, found_.value, least_added_area * square(unit_));
    }
    return known_.check == "underweight" && doubles(1 - known_.value, 1 - found_.value, 0);
  }

  const KnownFinding& known_;
  const Finding& found_;
  double unit_;
};

/// The outline and the check.
using FaultKey = std::pair<std::string_view, std::string_view>;

FaultKey key_of(std::string_view outline, std::string_view check) {
  return {is_among(check, of_the_family) ? "" : outline, check};
}

}  // namespace

Baseline::Baseline(std::string_view json) {
  try {
    const auto report = nlohmann::json::parse(decode_text(json));
    for (const auto& entry : report.at("files")) {
      File& file = files_.emplace_back(File{entry.at("input").get<std::string>()});
      for (const auto& finding : entry.at("findings")) {
        file.findings.push_back(read_known(finding));
      }
    }
  } catch (const nlohmann::json::exception& error) {
    const std::string cause = error.what();
    throw Error("not a report of 'courbe check --json': " + cause.substr(cause.find("] ") + 2));
  }
}

void Baseline::take_out(CheckResult& result) const {
  const bool is_named = std::ranges::count(files_, result.input, &File::input) > 0;
  std::multimap<FaultKey, const KnownFinding*> unpaired;
  for (const File& file : files_) {
    if (is_named
            ? file.input == result.input
            : files_.size() == 1 || without_folder(file.input) == without_folder(result.input)) {
      for (const KnownFinding& known : file.findings) {
        unpaired.emplace(key_of(known.outline, known.check), &known);
      }
    }
  }
  const bool is_of_first_release = !unpaired.empty() && !unpaired.begin()->second->offset;
  const double unit = result.page_size / 1000;
  std::vector<const KnownFinding*> partners(result.findings.size());
  for (const Comparison::Likeness likeness : Comparison::likenesses) {
    for (std::size_t i = 0; i < partners.size(); ++i) {
      const Finding& finding = result.findings[i];
      if (partners[i] != nullptr) {
        continue;
      }
      const FaultKey key = key_of(result.outlines[finding.outline], finding.check);
      for (auto entry = unpaired.lower_bound(key); entry != unpaired.end() && entry->first == key;
           ++entry) {
        if (Comparison(*entry->second, finding, unit).is_one_fault(likeness)) {
          partners[i] = entry->second;
          unpaired.erase(entry);
          break;
        }
      }
    }
  }
  std::vector<Finding> left;
  for (std::size_t i = 0; i < partners.size(); ++i) {
    Finding& finding = result.findings[i];
    if (partners[i] == nullptr) {
      if (is_of_first_release && finding.is_of_later_rule) {
        finding.level = Level::info;
        finding.message += "; the baseline is older than this rule";
      }
      left.push_back(std::move(finding));
    } else if (const std::string change = Comparison(*partners[i], finding, unit).worsening();
               !change.empty()) {
      left.emplace_back(std::move(finding)).message += "; " + change;
    } else {
      result.accepted_findings.push_back(std::move(finding));
    }
  }
  result.accepted = partners.size() - left.size();
  std::ranges::stable_sort(left, std::greater{}, &Finding::level);
  result.findings = std::move(left);
  for (const auto& [key, known] : unpaired) {
    result.gone.push_back(*known);
  }
}

}  // namespace courbe::api
