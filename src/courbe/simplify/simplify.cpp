#include "courbe/simplify/simplify.hpp"

#include <algorithm>
#include <functional>

#include "courbe/drawing/distance.hpp"
#include "courbe/drawing/spelling.hpp"
#include "courbe/pathdata/write.hpp"
#include "courbe/preserve/detail.hpp"
#include "courbe/preserve/single_precision.hpp"
#include "courbe/simplify/borders/borders.hpp"
#include "courbe/simplify/contour_starts.hpp"
#include "courbe/simplify/drawn_contour.hpp"
#include "courbe/simplify/form/pieces.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe {
namespace {

using detail::no_index;
using detail::Tuning;

/// Of the tolerance: how far what is shared moves if it must stay.
constexpr double anchored_share = 0.02;
constexpr int max_rounds = 24;
constexpr int max_attempts = 4;  ///< at an outline that its neighbours hold back

/// A simplified path moves again if the tolerance is so many times `Outline::simplified_for`. The
/// automatic tolerance must have grown more, as it follows the page, which edits change.
constexpr double coarser_factor = 4, automatic_coarser_factor = 32;

bool is_done(const Drawing& drawing, const Outline& outline, double tolerance) {
  const double factor = drawing.keeps_detail ? automatic_coarser_factor : coarser_factor;
  return outline.simplified_for && tolerance / outline.stretch() < factor * *outline.simplified_for;
}

/// A dash moves with the curve and slides along it, and each gets half of the tolerance.
Constraints for_search(const Constraints& constraints) {
  Constraints stricter = constraints;
  stricter.tolerance /= constraints.keeps_length ? 2 : 1;
  return stricter;
}

/// The contour that the search has `found`, or else the shortest from stricter searches that meets
/// the constraints.
std::optional<Rewritten> settle_contour(const Contour& contour,
                                        std::optional<detail::SimplifiedPiece> found,
                                        const Constraints& constraints, const Tuning& tuning) {
  Constraints stricter = for_search(constraints);
  for (int i = 0; i < detail::max_tightenings; ++i) {
    if (i > 0) {
      stricter.tolerance /= detail::tightening;
      if (i > 1 && found && constraints.filled) {  // A speck may be far under the tolerance.
        stricter.tolerance = std::min(stricter.tolerance, tolerance_for_ink(contour));
      }
      found = detail::simplify_piece({contour.segments(), contour.closed()}, stricter, tuning);
    }
    if (found && found->slide <= constraints.slide_limit(found->deviation)) {
      Rewritten result{{}, found->decimals, found->deviation};
      result.path.emplace_back(found->segments, contour.closed() ? Closure::closed : Closure::open);
      if (!constraints.filled || keeps_ink(contour, result.path[0], constraints.tolerance)) {
        return detail::shorter_as_drawn(contour, result, constraints).value_or(std::move(result));
      }
    }
  }
  return round_contour(contour, constraints);
}

/// Dashes that are measured in shares of the whole length often fit a closed contour exactly. The
/// last digit of that length then decides whether a renderer draws a join at the start.
bool has_dashes_at_corner(const Outline& outline, const Constraints& constraints) {
  double reach = 0;
  for (const Placement& placement : outline.placements) {
    const auto& stroke = placement.stroke;
    if (outline.keep.whole_length && stroke && stroke->dashed && stroke->cap != LineCap::round) {
      reach = std::max(reach, stroke->width / 2);
    }
  }
  return reach > 0 && std::ranges::any_of(outline.path, [&](const Contour& contour) {
           if (!contour.closed() || contour.empty()) {
             return false;
           }
           const Joint start = joints_of(contour.segments(), true, constraints.negligible())[0];
           return reach * distance(start.in, start.out) > constraints.tolerance;
         });
}

/// Dashes may slide along an outline by as much as the tolerance. One that slides round a corner
/// gains or loses a whole join.
bool has_dash_near_corner(const Outline& outline, double tolerance) {
  return !outline.changed &&
         std::ranges::any_of(outline.placements, [&](const Placement& placement) {
           return placement.stroke && placement.stroke->dashed &&
                  placement.stroke->dash_clearance <= tolerance;
         });
}

/// The simplifying of one drawing. Contours that share nothing are done one by one. The others are
/// done in rounds, as one that comes out badly, or stays as it is, changes its neighbours' task.
class Simplifier {
 public:
  /// `wanted` says for each outline whether it is to be simplified.
  Simplifier(Drawing& drawing, double tolerance, Effort effort, const std::vector<bool>& wanted)
      : tuning_(detail::tuning_for(effort)),
        tolerance_(tolerance),
        tasks_(drawing.outlines.size()) {
    parallel_for_alike(tasks_.size(), [&](std::size_t i) {
      tasks_[i] = task_for(drawing, drawing.outlines[i], wanted[i]);
    });
    for (const Task& task : tasks_) {
      if (!task.obstacle.empty()) {
        drawing.warnings.push_back(left_alone(*task.outline, task.obstacle));
      }
    }
  }

  void run() {
    if (std::ranges::all_of(tasks_, &Task::stays)) {
      return;
    }
    for (std::uint32_t i = 0; i < tasks_.size(); ++i) {
      add_parts(i);
    }
    borders_.emplace(detail::SegmentRow(placed_), tolerance_, constraints_, tuning_);
    for (Task& task : tasks_) {
      // Nodes and lengths cannot be kept border by border, so such an outline is only rounded.
      if (task.stays ||
          ((task.constraints.keeps_nodes || task.constraints.keeps_length) && shares(task))) {
        task.constraints = task.constraints.tightened(1 / anchored_share);
        anchor(task);
      }
    }
    simplify_lone_contours(0, parts_.size());
    for (int round = 1; round <= max_rounds; ++round) {
      if ((assemble_shared_contours() || round == max_rounds) && finish_outlines()) {
        break;
      }
    }
    for (Task& task : tasks_) {
      if (task.result && !task.stays) {
        task.outline->replace(std::move(task.result->path), task.result->deviation,
                              task.result->decimals);
        task.outline->single_precision = task.writing;
        task.outline->simplified_for = tolerance_ / task.outline->stretch();
      }
    }
  }

  /// Those that share a border and came out no shorter, if any other outline has changed.
  [[nodiscard]] std::vector<bool> outlines_held_back() const {
    std::vector<bool> held(tasks_.size());
    if (!std::ranges::all_of(tasks_, &Task::stays)) {
      std::transform(tasks_.begin(), tasks_.end(), held.begin(), std::mem_fn(&Task::is_held_back));
    }
    return held;
  }

 private:
  struct Task {
    Outline* outline = nullptr;
    Constraints constraints;
    std::optional<SinglePrecision> writing;
    std::vector<Detail> details;
    std::string_view obstacle;  ///< why it cannot be simplified, if the user should know
    std::size_t first_part = 0;
    bool is_sound = false;  ///< its numbers can be worked with
    bool stays = false;
    bool is_anchored = false;   ///< its borders are frozen
    bool is_held_back = false;  ///< it shares a border, and came out no shorter
    std::optional<Rewritten> result;
  };

  /// One for each contour of each outline.
  struct Part {
    std::uint32_t task;
    std::uint32_t placed;  ///< `no_index` if it is left out of the network
    std::optional<Rewritten> result;
  };

  Task task_for(const Drawing& drawing, Outline& outline, bool is_wanted) const {
    if (outline.keep.element_name && outline.form == Form::point_list && !outline.changed) {
      outline.form = Form::fixed_point_list;
    }
    const SinglePrecisionPlan plan = plan_single_precision(outline, tolerance_);
    Task task{&outline, plan.applied_to(constraints_of(outline, tolerance_)), plan.writing};
    const double own_tolerance = task.constraints.tolerance;
    task.is_sound =
        own_tolerance > 0 && own_tolerance < infinity &&
        Grid(decimals_for(anchored_share * own_tolerance)).holds(largest_number(outline.path));
    task.stays = !is_wanted || outline.keep.everything || outline.path.empty() ||
                 (outline.form == Form::shape && !outline.changed) ||
                 has_dash_near_corner(outline, own_tolerance);
    if (!task.stays && !task.is_sound) {
      task.obstacle = "the tolerance is finer than 15 digits of its numbers";
    } else if (!task.stays && !plan.is_possible &&
               // A tolerance finer than the eye needs is for readers in double precision.
               !plan_single_precision(outline, tolerance_on(drawing.page, std::nullopt))
                    .is_possible) {
      task.obstacle =
          "its coordinates are so large that browsers cannot read them to the tolerance";
    } else if (!task.stays && has_dashes_at_corner(outline, task.constraints)) {
      task.obstacle = "its dashes may end exactly at its first corner, where any change would show";
    }
    task.stays |= !task.obstacle.empty();
    task.details = task.stays ? std::vector<Detail>(outline.path.size())
                              : find_detail(drawing, outline, tolerance_);
    if (task.stays || task.constraints.keeps_nodes || task.constraints.keeps_length) {
      for (Detail& detail : task.details) {  // It cannot be cut at its hairlines.
        detail = {task.stays ? 1 : detail.least()};
      }
    }
    return task;
  }

  void add_parts(std::uint32_t index) {
    Task& task = tasks_[index];
    const Outline& outline = *task.outline;
    const Constraints& constraints = task.constraints;
    task.first_part = parts_.size();
    // Only a fill can leave a gap, so a mere stroke is not held back by its neighbours.
    const bool is_placed = task.is_sound && !outline.placements.empty() &&
                           outline.to_page().inverse() &&
                           (constraints.filled ||
                            !(task.stays || constraints.keeps_nodes || constraints.keeps_length));
    for (const Contour& contour : outline.path) {
      const bool joins = is_placed && !contour.empty();
      const Detail* own_detail = &task.details[parts_.size() - task.first_part];
      parts_.push_back({index, joins ? static_cast<std::uint32_t>(placed_.size()) : no_index});
      if (joins) {
        placed_.push_back(
            {&contour, outline.to_page(), detail::SegmentRow(placed_).size(), index, own_detail});
        constraints_.push_back(&constraints);
      }
    }
  }

  [[nodiscard]] std::span<Part> parts_of(const Task& task) {
    return {parts_.data() + task.first_part, task.outline->path.size()};
  }
  [[nodiscard]] const Contour& contour_of(std::size_t part) const {
    const Task& task = tasks_[parts_[part].task];
    return task.outline->path[part - task.first_part];
  }
  [[nodiscard]] bool is_cut(const Part& part) const {
    return part.placed != no_index && borders_->holds(part.placed);
  }
  [[nodiscard]] bool is_assembled(const Part& part) const {
    return is_cut(part) && !tasks_[part.task].is_anchored;
  }
  [[nodiscard]] bool shares(const Task& task) {
    return std::ranges::any_of(parts_of(task), [this](const Part& part) { return is_cut(part); });
  }

  void anchor(Task& task) {
    task.is_anchored = true;
    for (const Part& part : parts_of(task)) {
      if (is_cut(part)) {
        borders_->freeze(part.placed);
      }
    }
  }

  /// For a contour by itself.
  [[nodiscard]] Constraints constraints_for(std::size_t part) const {
    const Task& task = tasks_[parts_[part].task];
    return task.constraints.tightened(1 / task.details[part - task.first_part].least());
  }

  /// Of the parts from `first` to `end`.
  void simplify_lone_contours(std::size_t first, std::size_t end) {
    std::vector<std::size_t> searched;
    std::vector<std::size_t> rounded;
    for (std::size_t i = first; i < end; ++i) {
      if (const Task& task = tasks_[parts_[i].task]; !task.stays && !is_assembled(parts_[i])) {
        const bool keeps_segments =
            is_cut(parts_[i]) || task.constraints.keeps_nodes || contour_of(i).empty();
        (keeps_segments ? rounded : searched).push_back(i);
      }
    }
    parallel_for_alike(rounded.size(), [&](std::size_t i) {
      Part& part = parts_[rounded[i]];
      part.result =
          round_contour(contour_of(rounded[i]),
                        is_cut(part) ? tasks_[part.task].constraints : constraints_for(rounded[i]));
    });
    const auto task_of = [&](std::size_t i) {
      const Contour& contour = contour_of(searched[i]);
      return detail::PieceTask{
          .piece = {contour.segments(), contour.closed()},
          .constraints = for_search(constraints_for(searched[i])),
          .follows = i > 0 && parts_[searched[i - 1]].task == parts_[searched[i]].task};
    };
    detail::simplify_pieces(searched.size(), task_of, tuning_,
                            [&](std::size_t i, std::optional<detail::SimplifiedPiece> found) {
                              parts_[searched[i]].result =
                                  settle_contour(contour_of(searched[i]), std::move(found),
                                                 constraints_for(searched[i]), tuning_);
                            });
  }

  /// False if a border has been made stricter, so that another round is needed.
  bool assemble_shared_contours() {
    const std::vector<bool> affected = borders_->solve();
    std::vector<std::size_t> stale;
    for (std::size_t i = 0; i < parts_.size(); ++i) {
      if (is_assembled(parts_[i]) && affected[parts_[i].placed]) {
        stale.push_back(i);
        tasks_[parts_[i].task].result.reset();
      }
    }
    std::vector<std::vector<std::uint32_t>> at_fault(stale.size());
    parallel_for(stale.size(), [&](std::size_t i) {
      auto assembly = borders_->assemble(parts_[stale[i]].placed);
      parts_[stale[i]].result = std::move(assembly.result);
      at_fault[i] = std::move(assembly.at_fault);
    });
    bool is_settled = true;
    for (const auto& borders : at_fault) {
      is_settled &= !borders_->tighten(borders);
    }
    return is_settled;
  }

  /// The outline's new path, if it has one that is shorter.
  [[nodiscard]] std::optional<Rewritten> finish(Task& task) {
    const Outline& outline = *task.outline;
    const bool is_final = !shares(task);
    Rewritten whole{.decimals = decimals_for(task.constraints.tolerance)};
    whole.path.reserve(outline.path.size());
    for (Part& part : parts_of(task)) {
      if (!part.result) {
        return std::nullopt;
      }
      whole.add(is_final ? *std::exchange(part.result, std::nullopt) : *part.result);
    }
    if (task.constraints.keeps_bounds &&
        !keeps_proportions(bounds(outline.path), bounds(whole.path))) {
      if (!is_final) {
        return std::nullopt;
      }
      whole = round_path(outline.path, task.constraints.tightened(1 / least_share(task.details)));
    }
    bool is_good = whole.deviation <= task.constraints.tolerance &&
                   Grid(whole.decimals).holds(largest_number(whole.path));
    if (is_good && !task.constraints.keeps_start) {
      detail::choose_starts(whole.path, Grid(whole.decimals), tuning_.spells_out_starts);
    }
    if (is_good && !outline.changed && outline.source_bytes > 0) {
      is_good = spelled_size(whole.path, outline.form, whole.decimals, task.writing) <
                outline.source_bytes;
    }
    return is_good ? std::optional(std::move(whole)) : std::nullopt;
  }

  /// False if an outline that shares a border has turned out to stay as it is.
  bool finish_outlines() {
    std::vector<Task*> open;
    for (Task& task : tasks_) {
      if (!task.stays && !task.result) {
        open.push_back(&task);
      }
    }
    const auto finish_one = [&](std::size_t i) {
      Task& task = *open[i];
      task.result = finish(task);
      // As a copy of another outline it may be longer than by itself, which is how a later run
      // would take it.
      if (!task.result && tasks_.size() > 1 && !shares(task)) {
        simplify_lone_contours(task.first_part, task.first_part + task.outline->path.size());
        task.result = finish(task);
      }
    };
    parallel_for(open.size(), finish_one);
    bool is_settled = true;
    for (Task* task : open) {
      if (!task->result) {
        task->stays = true;
        task->is_held_back = shares(*task);
        is_settled &= !task->is_held_back;
        anchor(*task);
      }
    }
    return is_settled;
  }

  Tuning tuning_;
  double tolerance_;
  std::vector<Task> tasks_;
  std::vector<Part> parts_;
  std::vector<detail::PlacedContour> placed_;
  std::vector<const Constraints*> constraints_;  ///< for each of `placed_`
  std::optional<detail::Borders> borders_;
};

}  // namespace

void simplify(Drawing& drawing, double tolerance, Effort effort) {
  Simplifier(drawing, tolerance, effort, std::vector(drawing.outlines.size(), true)).run();
}

void simplify_once(Drawing& drawing, double tolerance, Effort effort) {
  std::vector<bool> wanted;
  for (Outline& outline : drawing.outlines) {
    outline.was_simplified = is_done(drawing, outline, tolerance);
    wanted.push_back(!outline.was_simplified);
  }
  // An outline may come out shorter once its neighbours stay. A later run must not find that.
  for (int attempt = 0; attempt < max_attempts && std::ranges::count(wanted, true) > 0; ++attempt) {
    Simplifier simplifier(drawing, tolerance, effort, wanted);
    simplifier.run();
    wanted = simplifier.outlines_held_back();
  }
}

}  // namespace courbe
