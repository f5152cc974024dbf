#include "courbe/mend/inspector.hpp"

#include <algorithm>
#include <utility>

namespace courbe::mending {

Inspector::Inspector(const Drawing& drawing, std::span<const Outline* const> masters)
    : drawing_(drawing),
      outline_{.placements = masters[0]->placements, .glyph = masters[0]->glyph} {
  if (outline_.glyph) {
    outline_.glyph->source.reset();
    vouched_.resize(outline_.glyph->components.size());
  }
  for (const Outline* master : masters) {
    sources_.push_back(checks::source_of(*master));
  }
  const double scale = outline_.to_page().max_stretch();
  limits_ = scale == 1 || !(scale > 0)
                ? checks::limits_for(drawing, {})
                : checks::limits_for({.page = {.size = drawing.page.size / scale}}, {});
  limits_.judges_as_font = true;
}

std::vector<Finding> Inspector::find(const Path& path, std::initializer_list<Check> checks) const {
  checks::Subject examined = subject(path);
  for (const Check run : checks) {
    run(examined);
  }
  return std::move(examined.findings);
}

bool Inspector::is_upright() const {
  const Affine map = outline_.to_page();
  return (map.b == 0 && map.c == 0) || (map.a == 0 && map.d == 0);
}

void Inspector::forget_components() {
  if (outline_.glyph) {
    outline_.glyph->components.clear();
  }
}

Inspection::Inspection(const Inspector& inspector, const WorkingCopy& copy)
    : inspector_(inspector) {
  for (std::size_t m = 0; m < copy.paths.size(); ++m) {
    checks::Subject& subject = inspector.add_subject(subjects_, copy.paths[m]);
    siblings_.push_back(&subject);
    if (inspector.source(m) == nullptr) {
      continue;
    }
    GlyphSource& source =
        sources_.emplace_back(GlyphSource{.component_ink = inspector.source(m)->component_ink});
    for (const std::vector<NodeOrigin>& origins : copy.origins[m]) {
      std::ranges::transform(origins, std::back_inserter(source.contours.emplace_back().nodes),
                             &NodeOrigin::source);
    }
    subject.source = &source;
  }
  for (checks::Subject& subject : subjects_) {
    subject.masters = siblings_;
  }
}

std::vector<Finding> Inspection::find(std::size_t master, Inspector::Check check) {
  checks::Subject& subject = subjects_[master];
  check(subject);
  std::erase_if(subject.findings, [&](const Finding& finding) {
    return !inspector_.may_change(subject.path()[finding.place->contour]);
  });
  return std::exchange(subject.findings, {});
}

std::vector<Finding> Inspection::warnings(std::size_t master, Inspector::Check check) {
  std::vector<Finding> findings = find(master, check);
  std::erase_if(findings, [](const Finding& finding) { return finding.level == Level::info; });
  return findings;
}

std::map<std::uint32_t, std::vector<bool>> Inspection::warned_in_all(Inspector::Check check) {
  struct Tally {
    std::size_t masters = 0;
    bool is_warning = false;
  };
  std::map<std::pair<std::uint32_t, std::uint32_t>, Tally> tallies;
  for (std::size_t m = 0; m < subjects_.size() && (m == 0 || !tallies.empty()); ++m) {
    for (const Finding& finding : find(m, check)) {
      Tally& tally = tallies[{finding.place->contour, finding.place->segment}];
      ++tally.masters;
      tally.is_warning |= finding.level > Level::info;
    }
  }
  std::map<std::uint32_t, std::vector<bool>> marks;
  for (const auto& [place, tally] : tallies) {
    if (tally.is_warning && tally.masters == subjects_.size()) {
      marks.try_emplace(place.first, subjects_[0].path()[place.first].size())
          .first->second[place.second] = true;
    }
  }
  return marks;
}

}  // namespace courbe::mending
