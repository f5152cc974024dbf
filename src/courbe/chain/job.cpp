#include "courbe/chain/job.hpp"

#include <algorithm>

#include "courbe/pathdata/write.hpp"
#include "courbe/preserve/detail.hpp"
#include "courbe/preserve/single_precision.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe {

Job::Job(const Page& page, const Outline& outline, double page_tolerance)
    : page_(page),
      outline_(outline),
      page_tolerance_(page_tolerance),
      tolerance_(outline.own_tolerance((1 - rounding_share) * page_tolerance) -
                 plan_single_precision(outline, page_tolerance).reserve) {}

double Job::length(const Distance& on_page) const { return on_page.on(page_) / outline_.stretch(); }

void Job::moved_by(double bound) { deviation_ = std::max(deviation_, bound); }

void Job::warn(Warning::Code code, std::string_view what) {
  warn(warning_on(outline_, code, what));
}

void Job::warn(Warning warning) {
  if (std::ranges::find(warnings_, warning) == warnings_.end()) {
    warnings_.push_back(std::move(warning));
  }
}

namespace {

using DetailedChange = std::function<Path(const Path&, const std::vector<Detail>&, Job&)>;

void change_outlines(Drawing& drawing, double tolerance, const DetailedChange& change) {
  std::vector<std::vector<Warning>> warnings(drawing.outlines.size());
  parallel_for(drawing.outlines.size(), [&](std::size_t index) {
    Outline& outline = drawing.outlines[index];
    if (outline.keep.everything) {
      return;
    }
    Job job(drawing.page, outline, tolerance);
    Path path = change(outline.path, find_detail(drawing, outline, tolerance), job);
    if (!is_finite(path)) {
      job.warn(Warning::Code::left_alone,
               "left alone: the result would hold numbers that are not finite");
    } else if (path != outline.path) {
      if (outline.form == Form::fixed_point_list && !is_point_list(path)) {
        job.warn(Warning::Code::left_alone, "left alone: it must stay a list of points");
      } else {
        outline.replace(std::move(path), job.deviation());
      }
    }
    warnings[index] = job.warnings();
  });
  for (const auto& some : warnings) {
    drawing.warnings.insert(drawing.warnings.end(), some.begin(), some.end());
  }
}

}  // namespace

void change_paths(Drawing& drawing, double tolerance, const PathChange& change) {
  change_outlines(drawing, tolerance,
                  [&](const Path& path, const std::vector<Detail>& details, Job& job) {
                    job.set_share(least_share(details));
                    return change(path, job);
                  });
}

void change_contours(Drawing& drawing, double tolerance, const ContourChange& change) {
  change_outlines(drawing, tolerance,
                  [&](const Path& path, const std::vector<Detail>& details, Job& job) {
                    Path result;
                    result.reserve(path.size());
                    for (const Contour& contour : path) {
                      job.set_share(details[result.size()].least());
                      result.push_back(contour.empty() ? contour : change(contour, job));
                    }
                    return result;
                  });
}

void change_segments(Drawing& drawing, double tolerance, const SegmentChange& change) {
  change_contours(drawing, tolerance, [&](const Contour& contour, Job& job) {
    std::vector<Segment> segments;
    for (const Segment& segment : contour) {
      change(segment, job, segments);
    }
    return segments.empty() ? contour : Contour(segments, contour.closure());
  });
}

}  // namespace courbe
