#include "courbe/simplify/form/pieces.hpp"

#include <algorithm>
#include <map>

#include "courbe/simplify/form/adoption.hpp"
#include "courbe/simplify/form/copies.hpp"
#include "courbe/simplify/form/symmetric.hpp"
#include "courbe/simplify/search/byte_costs.hpp"
#include "courbe/support/parallel.hpp"

namespace courbe::detail {
namespace {

constexpr std::size_t batch_segments = 512;  ///< the work that is worth a task
constexpr double least_form_size = 8;        ///< in tolerances: a smaller piece shows no form

using TaskSource = std::function<PieceTask(std::size_t)>;
using ResultSink = std::function<void(std::size_t, std::optional<SimplifiedPiece>)>;

std::optional<Profile> profile_if_it_shows_form(const PieceTask& task) {
  const Piece& piece = task.piece;
  if (task.constraints.keeps_length || (piece.start && piece.segments.size() == 1 &&
                                        std::holds_alternative<Line>(piece.segments[0]))) {
    return std::nullopt;
  }
  const Profile profile = Profile::of(task);
  const Box& box = profile.summary.box;
  const bool is_held = norm(box.min) + norm(box.max) < max_steps * profile.tolerance / 100;
  return is_held && box.longer_side() >= least_form_size * profile.tolerance
             ? std::optional(profile)
             : std::nullopt;
}

class PieceSimplifier {
 public:
  PieceSimplifier(std::size_t count, const TaskSource& task_of, const Tuning& tuning,
                  const ResultSink& take)
      : task_of_(task_of), tuning_(tuning), take_(take), profiles_(count), sizes_(count) {
    parallel_for_alike(count, [&](std::size_t i) {
      const PieceTask task = task_of(i);
      profiles_[i] = profile_if_it_shows_form(task);
      sizes_[i] = task.piece.segments.size();
    });
  }

  void run() {
    find_copies();
    simplify_all_but_copies();
    parallel_for_alike(copies_.size(), [&](std::size_t i) { take_copy(copies_[i]); });
  }

 private:
  struct Copy {
    std::uint32_t piece, model;
    std::optional<Likeness> likeness;
  };
  struct Model {
    double tolerance = infinity;  ///< that leaves each copy room for its mismatch
    double float_step = 0;
    std::optional<SimplifiedPiece> result;
  };

  void find_copies() {
    const std::vector<std::uint32_t> model_of = likely_models(profiles_);
    for (std::uint32_t i = 0; i < model_of.size(); ++i) {
      if (model_of[i] != i) {
        copies_.push_back({i, model_of[i]});
      }
    }
    std::vector<Model> needs(copies_.size());
    parallel_for_alike(copies_.size(), [&](std::size_t i) {
      Copy& copy = copies_[i];
      const PieceTask task = task_of_(copy.piece);
      copy.likeness = find_likeness(task_of_(copy.model), profiles_[copy.model]->summary, task,
                                    profiles_[copy.piece]->summary);
      needs[i] = {usable_tolerance(task), task.constraints.float_step};
    });
    is_copy_.resize(profiles_.size());
    for (std::size_t i = 0; i < copies_.size(); ++i) {
      if (const Copy& copy = copies_[i]; copy.likeness) {
        is_copy_[copy.piece] = true;
        Model& model = models_[copy.model];
        model.tolerance = std::min(model.tolerance, needs[i].tolerance - copy.likeness->mismatch);
        model.float_step = std::max(model.float_step, needs[i].float_step);
      }
    }
    std::erase_if(copies_, [](const Copy& copy) { return !copy.likeness; });
  }

  /// What is left for a result that may have to be given its start again.
  [[nodiscard]] static double usable_tolerance(const PieceTask& task) {
    return (task.is_loop() && task.keeps_start() ? 1 - restart_share : 1) *
           task.constraints.tolerance;
  }

  void simplify_all_but_copies() {
    std::vector<std::size_t> batches;
    for (std::size_t i = 0, segments = 0; i < sizes_.size(); ++i) {
      if (i == 0 || segments >= batch_segments) {
        batches.push_back(i);
        segments = 0;
      }
      segments += is_copy_[i] ? 0 : sizes_[i];
    }
    batches.push_back(sizes_.size());
    parallel_for(batches.size() - 1, [&](std::size_t batch) {
      Point cursor;
      for (std::size_t i = batches[batch]; i < batches[batch + 1]; ++i) {
        if (is_copy_[i]) {
          cursor = {};
          continue;
        }
        PieceTask task = task_of_(i);
        task.piece.cursor = task.follows ? cursor : Point{};
        const auto model = models_.find(i);
        std::optional<SimplifiedPiece> result =
            simplify_one(i, std::move(task), model == models_.end() ? nullptr : &model->second);
        cursor = result ? end_point(result->segments.back()) : Point{};
        take_(i, std::move(result));
      }
    });
  }

  /// `model` is null unless the piece has copies.
  [[nodiscard]] std::optional<SimplifiedPiece> simplify_one(std::size_t index, PieceTask task,
                                                            Model* model) const {
    const Constraints own = task.constraints;
    const auto hold_to = [&](double tolerance) {
      task.constraints = own.tightened(
          own.tolerance / std::min(tolerance, model != nullptr ? model->tolerance : infinity));
      task.constraints.float_step = std::max(own.float_step, model ? model->float_step : 0);
    };
    hold_to(usable_tolerance(task));
    if (const auto symmetric = profiles_[index]
                                   ? simplify_symmetric(task, profiles_[index]->summary, tuning_)
                                   : std::nullopt) {
      task.constraints = own;
      if (auto result = adopted(*symmetric, task)) {
        if (model != nullptr) {
          model->result = symmetric;
        }
        return result;
      }
    }
    hold_to(own.tolerance);
    auto result = simplify_piece(std::move(task.piece), task.constraints, tuning_);
    if (model != nullptr) {
      model->result = result;
    }
    return result;
  }

  void take_copy(const Copy& copy) const {
    PieceTask task = task_of_(copy.piece);
    std::optional<SimplifiedPiece> result = models_.at(copy.model).result;
    if (result) {
      result->segments = image_of(result->segments, copy.likeness->map, copy.likeness->reversed);
      snap_points(*result, task.constraints.tolerance);
      result->deviation += copy.likeness->mismatch;
      result = adopted(std::move(*result), task);
    }
    take_(copy.piece,
          result ? std::move(result) : simplify_one(copy.piece, std::move(task), nullptr));
  }

  const TaskSource& task_of_;
  const Tuning& tuning_;
  const ResultSink& take_;
  std::vector<std::optional<Profile>> profiles_;
  std::vector<std::size_t> sizes_;  ///< in segments
  std::vector<Copy> copies_;
  std::vector<bool> is_copy_;
  std::map<std::size_t, Model> models_;  ///< the pieces that have copies
};

}  // namespace

void simplify_pieces(std::size_t count, const TaskSource& task_of, const Tuning& tuning,
                     const ResultSink& take) {
  PieceSimplifier(count, task_of, tuning, take).run();
}

}  // namespace courbe::detail
