#include "courbe/simplify/form/copies.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace courbe::detail {
namespace {

/// Pieces whose tolerances differ by more are not compared, as the model takes the least.
constexpr double tolerance_ratio = 2;
constexpr std::size_t most_models_compared = 32;

constexpr std::array<Affine, 8> grid_turns{{{1, 0, 0, 1},
                                            {-1, 0, 0, 1},
                                            {1, 0, 0, -1},
                                            {-1, 0, 0, -1},
                                            {0, 1, 1, 0},
                                            {0, -1, -1, 0},
                                            {0, 1, -1, 0},
                                            {0, -1, 1, 0}}};

double half_perimeter(const Summary& summary) { return summary.box.width() + summary.box.height(); }

/// Whether the turn takes one summary to the other, but for a shift.
bool turns_into(const Affine& turn, const Summary& a, const Summary& b, double tolerance) {
  const double slack = likeness_share * tolerance;
  const Point size = turn.linear({a.box.width(), a.box.height()});
  return std::abs(std::abs(size.x) - b.box.width()) <= slack &&
         std::abs(std::abs(size.y) - b.box.height()) <= slack &&
         distance(turn.linear(a.centroid - a.box.centre()), b.centroid - b.box.centre()) <=
             2 * slack;
}

bool may_be_alike(const Profile& a, const Profile& b) {
  const double tolerance = std::min(a.tolerance, b.tolerance);
  return a.is_loop == b.is_loop && a.has_seams == b.has_seams && a.only_points == b.only_points &&
         a.stroke_reach == b.stroke_reach &&
         std::max(a.tolerance, b.tolerance) <= tolerance_ratio * tolerance &&
         std::abs(std::abs(a.summary.area) - std::abs(b.summary.area)) <=
             likeness_share * tolerance * half_perimeter(a.summary) &&
         std::ranges::any_of(grid_turns, [&](const Affine& turn) {
           return turns_into(turn, a.summary, b.summary, tolerance);
         });
}

/// Of the corner of a piece's box.
int count_decimals(const Profile& profile) {
  constexpr double noise = 1e-3;  // in tolerances
  int count = 0;
  for (const double number : {profile.summary.box.min.x, profile.summary.box.min.y}) {
    for (int decimals = 0;
         std::abs(Grid(decimals).snap(number) - number) > noise * profile.tolerance; ++decimals) {
      ++count;
    }
  }
  return count;
}

/// A piece that lies on the grid hardly moves, and then nor do its copies.
void choose_plainest_models(std::span<const std::optional<Profile>> profiles,
                            std::vector<std::uint32_t>& model_of) {
  std::vector<std::uint32_t> plainest = model_of;
  for (std::uint32_t i = 0; i < model_of.size(); ++i) {
    std::uint32_t& best = plainest[model_of[i]];
    if (i != best && count_decimals(*profiles[i]) < count_decimals(*profiles[best])) {
      best = i;
    }
  }
  for (std::uint32_t& model : model_of) {
    model = plainest[model];
  }
}

/// The shift that must follow the turn. Seams decide it where there are any, as they cannot move.
Point shift_after(const Affine& turn, bool reversed, const PieceTask& model, Point model_centre,
                  const PieceTask& copy, Point copy_centre) {
  if (model.piece.start && copy.piece.start && copy.piece.end) {
    return (reversed ? copy.piece.end : copy.piece.start)->at - turn(model.piece.start->at);
  }
  return shortest_near(copy_centre - turn(model_centre), shift_share * copy.constraints.tolerance);
}

}  // namespace

Profile Profile::of(const PieceTask& task) {
  Profile profile{.summary = summary_of(task.piece),
                  .tolerance = task.constraints.tolerance,
                  .is_loop = task.is_loop(),
                  .has_seams = task.piece.start.has_value(),
                  .only_points = task.constraints.only_points};
  for (const StrokeGuard& guard : task.constraints.guards) {
    profile.stroke_reach = std::max(profile.stroke_reach, guard.reach());
  }
  return profile;
}

std::vector<std::uint32_t> likely_models(std::span<const std::optional<Profile>> profiles) {
  std::vector<std::uint32_t> model_of(profiles.size());
  std::iota(model_of.begin(), model_of.end(), 0);
  std::vector<std::pair<double, std::uint32_t>> by_size;
  for (const std::uint32_t i : model_of) {
    if (profiles[i]) {
      by_size.emplace_back(half_perimeter(profiles[i]->summary), i);
    }
  }
  std::ranges::sort(by_size);
  std::vector<std::pair<double, std::uint32_t>> models;
  for (const auto& [size, i] : by_size) {
    const double least = size - 2 * likeness_share * profiles[i]->tolerance;
    for (std::size_t k = models.size(); k > 0 && models.size() - k < most_models_compared &&
                                        models[k - 1].first >= least && model_of[i] == i;
         --k) {
      const std::uint32_t model = models[k - 1].second;
      model_of[i] = may_be_alike(*profiles[model], *profiles[i]) ? model : i;
    }
    if (model_of[i] == i) {
      models.emplace_back(size, i);
    }
  }
  choose_plainest_models(profiles, model_of);
  return model_of;
}

std::optional<Likeness> find_likeness(const PieceTask& model, const Summary& model_summary,
                                      const PieceTask& copy, const Summary& copy_summary) {
  const double tolerance = std::min(model.constraints.tolerance, copy.constraints.tolerance);
  const std::vector<Segment> source = model.segments();
  const std::vector<Segment> target = copy.segments();
  for (Affine map : grid_turns) {
    if (!turns_into(map, model_summary, copy_summary, tolerance)) {
      continue;
    }
    const Affine turn = map;
    const bool turns_back = turn.determinant() * model_summary.area * copy_summary.area < 0;
    for (const bool reversed : {turns_back, !turns_back}) {
      map = Affine::translation(shift_after(turn, reversed, model, model_summary.box.centre(), copy,
                                            copy_summary.box.centre())) *
            turn;
      const std::vector<Segment> image = image_of(source, map, reversed);
      const auto mismatch = mismatch_of(
          copy.is_loop() ? started_at(target, nearest_place(target, start_point(image.front())))
                         : target,
          image, tolerance);
      if (mismatch) {
        return Likeness{map, reversed, *mismatch};
      }
    }
  }
  return std::nullopt;
}

}  // namespace courbe::detail
