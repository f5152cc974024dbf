#include "courbe/inspect/checks/examine.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>

#include "courbe/inspect/checks/master_pair.hpp"
#include "courbe/interpolate/blend.hpp"
#include "courbe/interpolate/model.hpp"

// A variable glyph is examined in each master, then each master is compared with its neighbours,
// and then the outlines half-way between them are examined for errors. Findings of the same check
// at the same place are one fault: the worst of them is reported, with all the masters that have
// it.
namespace courbe::checks {
namespace {

template <class Examined>
void take_findings(const Rule& rule, Examined& examined, std::vector<Finding>& all) {
  for (Finding& finding : examined.findings) {
    all.emplace_back(std::move(finding)).check = rule.help.name;
  }
  examined.findings.clear();
}

template <class Wanted>
std::vector<Finding> run_rules(Subject& subject, std::span<const Rule> rules,
                               const Wanted& wanted) {
  std::vector<Finding> all;
  for (const Rule& rule : rules) {
    if (rule.run != nullptr && wanted(rule)) {
      rule.run(subject);
      take_findings(rule, subject, all);
    }
  }
  if (!subject.is_complete()) {
    all.push_back({.check = "too-complex",
                   .level = subject.level(Level::error, Level::error, Level::warning),
                   .size = infinity,
                   .message = "its contours meet too often or too closely to be checked in full"});
  }
  for (Finding& finding : all) {
    subject.locate(finding);
  }
  return all;
}

bool any_rule(const Rule& /*rule*/) { return true; }

/// The faults of one group of masters.
class Faults {
 public:
  struct Fault {
    Finding finding;
    std::vector<std::string> masters;
    std::size_t sightings = 0;
  };

  /// Adds what has been found in one place of the design space, each finding with its `masters`.
  void add(std::vector<Finding> findings) {
    std::map<Key, std::size_t> repeats;
    for (Finding& finding : findings) {
      Key key = key_of(finding);
      std::get<4>(key) = repeats[key]++;
      const auto [entry, is_new] = places_.emplace(key, all.size());
      Fault& fault = is_new ? all.emplace_back() : all[entry->second];
      ++fault.sightings;
      finding.is_of_later_rule = fault.finding.is_of_later_rule =
          finding.is_of_later_rule && (is_new || fault.finding.is_of_later_rule);
      if (!is_new && finding.level < fault.finding.level) {
        continue;
      }
      if (finding.level > fault.finding.level) {
        fault.masters.clear();
      }
      // Sizes that differ only by rounding errors tie.
      const bool is_worst = fault.masters.empty() || static_cast<float>(finding.size) >
                                                         static_cast<float>(fault.finding.size);
      for (const std::string& master : finding.masters) {
        if (std::ranges::count(fault.masters, master) == 0) {
          fault.masters.push_back(master);
        }
      }
      if (is_worst) {
        std::stable_partition(fault.masters.begin(), fault.masters.end(),
                              [&](const std::string& master) {
                                return std::ranges::count(finding.masters, master) > 0;
                              });
        fault.finding = std::move(finding);
      }
    }
  }

  [[nodiscard]] const Fault* find(const Finding& finding) const {
    const auto found = places_.find(key_of(finding));
    return found == places_.end() ? nullptr : &all[found->second];
  }

  std::vector<Fault> all;

 private:
  /// The check, the contour, the segment, the other contour, and how many such came before.
  using Key =
      std::tuple<std::string_view, std::uint32_t, std::uint32_t, std::uint32_t, std::size_t>;

  /// Contours that meet may do so with other segments in another master.
  static Key key_of(const Finding& finding) {
    constexpr std::uint32_t none = UINT32_MAX;
    const SegmentIndex place = finding.place.value_or(SegmentIndex{none, none});
    return {finding.check, place.contour, finding.other ? none : place.segment,
            finding.other ? finding.other->contour : none, 0};
  }

  std::map<Key, std::size_t> places_;
};

class GroupExaminer {
 public:
  GroupExaminer(const Examination& examination, const Outline& outline,
                const std::vector<bool>& vouched, std::vector<Master> masters)
      : examination_(examination), outline_(outline), vouched_(vouched) {
    for (Master& master : masters) {
      if (is_usable(master)) {
        masters_.push_back(std::move(master));
      }
    }
    for (const Master& master : masters_) {
      siblings_.push_back(&subjects_.emplace_back(examination.drawing, outline, master.path,
                                                  examination.limits, vouched, &master));
    }
    for (Subject& subject : subjects_) {
      subject.masters = siblings_;
    }
  }

  /// `is_drawn` says that the first master is the outline that the drawing has.
  std::vector<Finding> across_the_space(bool is_drawn) {
    for (std::size_t i = 0; i < masters_.size(); ++i) {
      std::vector<Finding> findings = run_rules(subjects_[i], examination_.rules, any_rule);
      locate(findings, masters_[i], !(is_drawn && i == 0 && masters_[0].path == outline_.path));
      faults_.add(std::move(findings));
    }
    for (const auto& [a, b] : neighbours(masters_)) {
      MasterPair pair({masters_[a], subjects_[a]}, {masters_[b], subjects_[b]});
      between_.add(compare(pair, false));
      if (pair.is_sound() && masters_[a].path != masters_[b].path) {
        examine_middle(pair);
      }
    }
    for (auto& [finding, masters, sightings] : faults_.all) {
      if (sightings == masters_.size() || !needs_every_master(finding)) {
        finding.is_in_every_master = is_drawn && masters.size() == masters_.size();
        finding.message += finding.is_in_every_master ? "" : where(masters);
        results_.emplace_back(std::move(finding)).masters = std::move(masters);
      }
    }
    return finished();
  }

  /// The masters only confirm what is found in `chosen`.
  std::vector<Finding> at_one_position(Subject& chosen) {
    chosen.masters = siblings_;
    results_ = run_rules(chosen, examination_.rules, any_rule);
    const auto is_unconfirmed = [&](const Finding& finding) { return needs_every_master(finding); };
    if (std::ranges::any_of(results_, is_unconfirmed)) {
      for (Subject& subject : subjects_) {
        faults_.add(run_rules(subject, examination_.rules,
                              [](const Rule& rule) { return rule.scope == Scope::every_master; }));
      }
      std::erase_if(results_, [&](const Finding& finding) {
        const auto* fault = faults_.find(finding);
        return needs_every_master(finding) &&
               (fault == nullptr ? 0 : fault->sightings) < masters_.size();
      });
    }
    for (const auto& [a, b] : neighbours(masters_)) {
      MasterPair pair({masters_[a], subjects_[a]}, {masters_[b], subjects_[b]});
      between_.add(compare(pair, true));
    }
    return finished();
  }

 private:
  /// One that is damaged or blank is reported, and left out.
  bool is_usable(const Master& master) {
    const auto report = [&](std::string_view check, Level level, const std::string& message) {
      if (std::ranges::any_of(examination_.rules,
                              [&](const Rule& rule) { return rule.help.name == check; })) {
        results_.push_back({.check = check,
                            .level = level,
                            .message = message + where({label_of(master)}),
                            .location = master.location,
                            .masters = {label_of(master)},
                            .source = master.source->glyph.start});
      }
      return false;
    };
    if (master.source && master.source->damage) {
      return report("unreadable-glyph", Level::error,
                    "it cannot be read: " + *master.source->damage);
    }
    if (master.source && master.path.empty() && master.source->components.empty() &&
        !masters_.empty() && !masters_[0].path.empty()) {
      return report("incompatible", master.source->is_layer ? Level::info : Level::warning,
                    "it is blank, and so does not count as a master");
    }
    return true;
  }

  [[nodiscard]] bool needs_every_master(const Finding& finding) const {
    return std::ranges::any_of(examination_.rules, [&](const Rule& rule) {
      return rule.scope == Scope::every_master && rule.help.name == finding.check;
    });
  }

  static std::string where(const std::vector<std::string>& masters) {
    return ", at " + masters[0] +
           (masters.size() > 1 ? fmt::format(" and {} more", masters.size() - 1) : "");
  }

  static void locate(std::vector<Finding>& findings, const Master& master, bool needs_view) {
    const std::string label = findings.empty() ? "" : label_of(master);
    const auto view = needs_view && !findings.empty()
                          ? std::make_shared<const FindingView>(FindingView{label, master.path})
                          : nullptr;
    for (Finding& finding : findings) {
      finding.location = master.location;
      finding.masters = {label};
      finding.view = view;
    }
  }

  std::vector<Finding> compare(MasterPair& pair, bool only_kinks) const {
    std::vector<Finding> findings;
    for (const Rule& rule : examination_.rules) {
      if (rule.compare != nullptr && (!only_kinks || rule.compare == find_interpolation_kinks)) {
        rule.compare(pair);
        take_findings(rule, pair, findings);
      }
    }
    return findings;
  }

  /// Lesser faults there only echo those of the masters, or come of numbers that are not whole.
  void examine_middle(MasterPair& pair) {
    const auto is_wanted = [](const Rule& rule) { return rule.scope == Scope::half_way_too; };
    if (std::ranges::none_of(examination_.rules, is_wanted) ||
        pair.middle().path.size() != pair.first.master.path.size()) {
      return;
    }
    Subject middle(examination_.drawing, outline_, pair.middle().path, examination_.limits,
                   vouched_, &pair.first.master);
    middle.masters = siblings_;
    for (Finding& finding : run_rules(middle, examination_.rules, is_wanted)) {
      const auto* known = faults_.find(finding);
      if (finding.level == Level::error &&
          (known == nullptr || known->finding.level != Level::error)) {
        finding.message += ", half-way between " + pair.names();
        pair.report(std::move(finding), true);
      }
    }
    between_.add(std::move(pair.findings));
  }

  std::vector<Finding> finished() {
    for (Faults::Fault& fault : between_.all) {
      results_.emplace_back(std::move(fault.finding)).masters = std::move(fault.masters);
    }
    return std::move(results_);
  }

  const Examination& examination_;
  const Outline& outline_;
  const std::vector<bool>& vouched_;
  std::vector<Master> masters_;
  std::deque<Subject> subjects_;
  std::vector<Subject*> siblings_;
  Faults faults_;   ///< in masters
  Faults between_;  ///< of pairs of them
  std::vector<Finding> results_;
};

/// A fault that every master of every group has is one fault.
void add_group(std::vector<Finding>& all, std::vector<Finding> more, std::size_t group_size) {
  const std::size_t earlier = all.size();
  for (Finding& finding : more) {
    const auto end = all.begin() + static_cast<std::ptrdiff_t>(earlier);
    const auto same = std::find_if(all.begin(), end, [&](const Finding& known) {
      return known.is_in_every_master && known.check == finding.check &&
             known.level == finding.level && known.place == finding.place &&
             std::ranges::count(known.masters, finding.masters[0]) == 0;
    });
    if (same != end && finding.masters.size() == group_size) {
      std::ranges::move(finding.masters, std::back_inserter(same->masters));
    } else {
      all.push_back(std::move(finding));
    }
  }
}

}  // namespace

std::vector<Finding> examine(const Examination& examination, const Outline& outline,
                             const std::vector<bool>& vouched) {
  const auto& typeface = examination.drawing.typeface;
  // Once a filter has changed the outline, its segments are no longer the masters'.
  std::vector<Master> masters = typeface && typeface->variable() && outline.glyph &&
                                        !outline.changed && !outline.glyph->damage
                                    ? typeface->masters(outline.glyph->index)
                                    : std::vector<Master>{};
  if (masters.empty() || !typeface->chosen_location.empty()) {
    const bool is_moved = outline.to_page() != Affine{};
    const Path moved = is_moved ? transformed(outline.path, outline.to_page()) : Path{};
    Subject subject(examination.drawing, outline, is_moved ? moved : outline.path,
                    examination.limits, vouched);
    std::vector<Finding> findings =
        masters.empty() ? run_rules(subject, examination.rules, any_rule)
                        : GroupExaminer(examination, outline, vouched, std::move(masters))
                              .at_one_position(subject);
    for (Finding& finding : findings) {
      if (typeface && finding.location.empty()) {
        finding.location = typeface->chosen_location.empty() ? typeface->default_location
                                                             : typeface->chosen_location;
      }
    }
    return findings;
  }
  std::vector<Finding> all;
  for (auto first = masters.begin(); first != masters.end();) {
    const auto end = std::find_if(
        first, masters.end(),
        [group = first->group](const Master& master) { return master.group != group; });
    GroupExaminer group(examination, outline, vouched,
                        {std::make_move_iterator(first), std::make_move_iterator(end)});
    add_group(all, group.across_the_space(first == masters.begin()),
              static_cast<std::size_t>(end - first));
    first = end;
  }
  for (Finding& finding : all) {
    if (finding.is_in_every_master && masters.front().group != masters.back().group &&
        finding.masters.size() < masters.size()) {
      finding.is_in_every_master = false;
      finding.message += fmt::format(", at {} and its group", finding.masters[0]);
    }
  }
  return all;
}

}  // namespace courbe::checks
