#include <graphmatch/search/align/guard.hpp>

#include <algorithm>

namespace graphmatch::internal::align {

// Decides the constrained vertices one by one, with propagation and without backtracking.
class Guard::Dive {
 public:
  Dive(Guard& guard, const Images& hint)
      : guard_(guard),
        job_(guard.job_),
        instance_(job_.instance),
        hint_(hint),
        images_(instance_.rows(), unmatched),
        taken_(instance_.columns()),
        space_(guard.root_ ? guard.root_->clone() : nullptr) {}

  // Gives these vertices the hint's images, the earlier ones first, and sets aside those that cannot have them.
  void keep(std::span<const Vertex> vertices) {
    if (vertices.empty() || job_.stopped() || settle(vertices, [&](Vertex a) { return hint_[a]; })) return;
    if (vertices.size() == 1) return set_aside(vertices.front());
    keep(vertices.first(vertices.size() / 2));
    keep(vertices.subspan(vertices.size() / 2));
  }

  void set_aside(Vertex a) { open_.push_back(a); }

  // The vertex that is left without a choice, or `unmatched` if all have one.
  Vertex place_the_rest(const std::vector<float>& losses) {
    const auto stuck = std::ranges::find_if(open_, [&](Vertex a) { return !place(a, losses); });
    return stuck == open_.end() ? unmatched : *stuck;
  }

  // The other vertices keep their images if those are still free.
  Images mapping() const {
    Images images = hint_;
    for (Vertex& x : images) x = x != unmatched && taken_[x] ? unmatched : x;
    for (const Vertex a : guard_.scope_) images[a] = images_[a];
    return images;
  }

 private:
  template <class ImageOf>
  bool settle(std::span<const Vertex> vertices, const ImageOf& image_of) {
    bool fits = true;
    for (const Vertex a : vertices) {
      images_[a] = image_of(a);
      fits = fits && (!guard_.in_space(a) || space_->allows({a, images_[a]})) && guard_.meets_conditions(images_, a);
    }
    if (fits && std::ranges::any_of(vertices, [&](Vertex a) { return guard_.in_space(a); })) {
      std::unique_ptr<SideSpace> next = guard_.told(*space_, vertices, images_);
      fits = next != nullptr;
      if (fits) space_ = std::move(next);
    }
    for (const Vertex a : vertices) {
      if (!fits) images_[a] = unmatched;
      if (images_[a] != unmatched) taken_[images_[a]] = true;
    }
    return fits;
  }

  bool place(Vertex a, const std::vector<float>& losses) {
    // Each may cost a propagation. Where so many fail, the fault lies with the pairs that were kept.
    constexpr int most_propagations = 32;
    std::vector<std::pair<float, Vertex>> choices;
    for (Vertex x = 0; x < instance_.columns(); ++x) {
      if (taken_[x] || (guard_.in_space(a) && !space_->allows({a, x}))) continue;
      images_[a] = x;
      const float gain = instance_.pair_gain(a, x);
      if (gain == barred || !guard_.meets_conditions(images_, a)) continue;
      choices.emplace_back(gain + instance_.links_at(a, x, hint_) - losses[x], x);
    }
    images_[a] = unmatched;
    job_.work += 5.0 * instance_.columns() + (20.0 + instance_.first().degree(a)) * static_cast<double>(choices.size());
    job_.random.shuffle(choices);
    std::ranges::stable_sort(choices, std::greater(), [](const auto& choice) { return choice.first; });
    choices.resize(std::min<std::size_t>(choices.size(), most_propagations));
    if (!instance_.needs_image(a)) {
      choices.insert(std::ranges::find_if(choices, [](const auto& choice) { return choice.first < 0; }),
                     {0, unmatched});
    }
    return std::ranges::any_of(choices, [&](const auto& choice) {
      return !job_.stopped() && settle({&a, 1}, [&](Vertex) { return choice.second; });
    });
  }

  Guard& guard_;
  Job& job_;
  const Instance& instance_;
  const Images& hint_;
  Images images_;
  std::vector<bool> taken_;
  std::unique_ptr<SideSpace> space_;
  std::vector<Vertex> open_;
};

Guard::Guard(Job& job, const SideRules& rules)
    : job_(job), conditions_(job.instance.rows(), rules.constraints()), root_(rules.side_space()) {
  for (const Vertex a : rules.scope()) {
    if (in_space(a) || !conditions_.on(a).empty()) scope_.push_back(a);
  }
}

bool Guard::is_needed(const SideRules& rules, bool has_extension) {
  return has_extension || rules.has_joint_conditions() || !rules.constraints().order.empty();
}

bool Guard::accepts(const Images& images) {
  return std::ranges::all_of(scope_, [&](Vertex a) { return meets_conditions(images, a); }) && space_accepts(images);
}

bool Guard::accepts_move(const Images& images, Vertex a, Vertex b) {
  if (b == unmatched) b = a;
  return meets_conditions(images, a) && meets_conditions(images, b) &&
         (!(in_space(a) || in_space(b)) || space_accepts(images));
}

bool Guard::meets_conditions(const Images& images, Vertex a) {
  job_.work += 30.0 * static_cast<double>(conditions_.on(a).size());
  return std::ranges::all_of(conditions_.on(a), [&](const SideRules::Condition* condition) {
    return std::ranges::any_of(condition->vertices, [&](Vertex b) { return images[b] == unmatched; }) ||
           holds(*condition, [&](Vertex b) { return images[b]; });
  });
}

bool Guard::space_accepts(const Images& images) { return !root_ || told(*root_, root_->scope(), images) != nullptr; }

std::unique_ptr<SideSpace> Guard::told(const SideSpace& space, std::span<const Vertex> vertices, const Images& images) {
  job_.work += static_cast<double>(root_->work());
  std::unique_ptr<SideSpace> next = space.clone();
  for (const Vertex a : vertices) next->choose({a, images[a]});
  return next->propagate() ? std::move(next) : nullptr;
}

// After each dead end the vertex that met it chooses earlier, and twice as many others let go of their images.
bool Guard::repair(Images& images) {
  const Instance& instance = job_.instance;
  std::vector<float> held(instance.rows());
  std::vector<float> losses(instance.columns());  // of a free vertex whose image is taken from it
  for (Vertex a = 0; a < instance.rows(); ++a) {
    if (images[a] == unmatched) continue;
    held[a] = instance.pair_gain(a, images[a]) + instance.links_at(a, images[a], images);
    if (!std::ranges::binary_search(scope_, a)) losses[images[a]] = held[a];
  }
  std::vector<Vertex> kept = scope_;
  job_.random.shuffle(kept);
  std::ranges::stable_sort(kept, std::greater(), [&](Vertex a) { return held[a]; });
  std::vector<Vertex> released;
  for (std::size_t more = 1; !job_.stopped(); more *= 2) {
    Dive dive(*this, images);
    for (const Vertex a : released) dive.set_aside(a);
    dive.keep(kept);
    const Vertex stuck = dive.place_the_rest(losses);
    if (stuck == unmatched) {
      Images repaired = dive.mapping();
      // Completing it may give an image to a vertex that must do without.
      Images completed = repaired;
      if (complete(job_, completed)) {
        for (const Vertex a : scope_) completed[a] = repaired[a] == unmatched ? unmatched : completed[a];
        if (accepts(completed)) {
          images = std::move(completed);
          return true;
        }
      }
    } else {
      std::erase(kept, stuck);
      std::erase(released, stuck);
      released.insert(released.begin(), stuck);
    }
    constexpr std::size_t for_tiny_scopes = 8;
    if (more > 2 * scope_.size() + for_tiny_scopes) break;
    for (std::size_t i = 0; i < more && !kept.empty(); ++i, kept.pop_back()) released.push_back(kept.back());
  }
  return false;
}

}  // namespace graphmatch::internal::align
