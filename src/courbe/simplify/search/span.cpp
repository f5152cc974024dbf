#include "courbe/simplify/search/span.hpp"

#include <algorithm>

namespace courbe::detail {

Span::Span(const SampledPiece& sampled, std::size_t from, std::size_t to)
    : origin_(sampled.nodes()[from].source.at),
      tolerance_(sampled.tolerance()),
      scale_(1 / tolerance_),
      end_(local(sampled.nodes()[to].source.at)) {
  const Node& first = sampled.nodes()[from];
  const Node& last = sampled.nodes()[to];
  is_circular_ = last.circulars > first.circulars;
  length_ = sampled.apparent_length(from, to);
  if (last.segment == first.segment + 1) {
    only_segment_ = sampled.run(from, to).data();
  }
  // Samples are repeated to fill whole vectors, or passed over if there are too many. Curves are
  // sampled densely enough to spare some.
  const std::size_t steps = last.sample - first.sample;
  const bool is_curved = steps > 2 * (last.segment - first.segment);
  const std::size_t wanted = is_curved ? std::min(steps, (steps + sample_block) / 2) : steps;
  samples_.count = std::min(max_samples, (wanted + sample_block - 1) / sample_block * sample_block);
  constexpr unsigned point = 16;  // Positions are in fixed point.
  const std::size_t stride = (std::max<std::size_t>(steps - 1, 1) << point) / samples_.count;
  const Sample* inner = &sampled.samples()[first.sample + 1];
  // Along the source's own segment, the share is its parameter.
  const bool is_own = only_segment_ != nullptr;
  const double per_length = static_cast<double>(!is_own) / (last.travelled - first.travelled);
  const float per_step = static_cast<float>(is_own) / static_cast<float>(steps);
  for (std::size_t i = 0, position = stride / 2; i < samples_.count; ++i, position += stride) {
    const std::size_t index = position >> point;
    const Point p = local(inner[index].at);
    samples_.x[i] = static_cast<float>(p.x);
    samples_.y[i] = static_cast<float>(p.y);
    shares_[i] = static_cast<float>(static_cast<int>(index) + 1) * per_step +
                 static_cast<float>((inner[index].travelled - first.travelled) * per_length);
  }
}

Point Span::middle() const {
  const float* last = shares_.data() + samples_.count - 1;
  const auto i =
      static_cast<std::size_t>(std::lower_bound(shares_.data(), last, 0.5F) - shares_.data());
  const std::size_t nearer = i > 0 && shares_[i] + shares_[i - 1] > 1 ? i - 1 : i;
  return {samples_.x[nearer], samples_.y[nearer]};
}

}  // namespace courbe::detail
