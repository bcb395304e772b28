#include <graphmatch/search/align/ensemble.hpp>

#include <cmath>
#include <utility>

namespace graphmatch::internal::align {
namespace {

// Shares of the time. The method that found the best mapping gets a multiple of its share.
constexpr float growing_share = 1;
constexpr float relaxing_share = 0.4F;
constexpr float improving_share = 1.5F;
constexpr float leaders_multiple = 3;
// In nanoseconds. A growth or a relaxation that would take longer is not begun.
constexpr double longest_growth = 3e9;
constexpr double longest_relaxation = 1e10;

// A growth that has gone wrong often has a part right, from which the next one gets further. So most start from a part
// of the last one or of the best mapping, and many keep the style that found that.
constexpr int growths_a_fresh_start = 8;
constexpr float chance_of_the_best = 0.4F;
constexpr float chance_of_a_region = 0.6F;
constexpr float chance_of_the_best_style = 0.4F;

// Fewer steps miss noisy copies that more would find; later relaxations take up to so many times as many.
constexpr int relaxation_steps = 30;
constexpr int most_multiple_of_steps = 4;
// Signatures lead a relaxation to a noisy copy, but astray between unrelated graphs, so every other one ignores them.
constexpr float trust_in_signatures = 0.2F;
constexpr float next_to_no_trust = 0.001F;
constexpr float relaxation_noise = 3;

// Tabu walks start at so many moves for each vertex, and double with each generation.
constexpr float moves_a_vertex = 3;
// In usual gains of an edge. A mapping keeps its shape at the one, and mostly melts at the other.
constexpr float mild_heat = 0.2F;
constexpr float strong_heat = 0.6F;
// In nanoseconds, enough for annealing to mend single vertices.
constexpr float polish_of_a_dart = 300;
// Longer annealings do better, but one that a limit cuts short is lost. Each takes up to this part of those before it.
constexpr float annealing_growth = 0.4F;

}  // namespace

Ensemble::Ensemble(Job& job, Guard* guard, double most_bytes, Offer offer)
    : job_(job),
      instance_(job.instance),
      guard_(guard),
      offer_(std::move(offer)),
      annealing_(job),
      population_(job),
      dense_(RobustTabu::suits(instance_, most_bytes)) {
  constexpr double work_of_a_mark = 30;
  const double marks = instance_.first().count() * instance_.second().mean_degree();
  const bool can_relax = Relaxation::bytes_for(instance_) <= most_bytes &&
                         relaxation_steps * Relaxation::work_of_a_step(instance_) <= longest_relaxation;
  accounts_[growing].share = !dense_ && work_of_a_mark * marks <= longest_growth ? growing_share : 0;
  accounts_[relaxing].share = can_relax ? relaxing_share : 0;
  accounts_[improving].share = improving_share;
}

void Ensemble::take_turn() {
  // So that a run which stops early has a mapping.
  if (!std::exchange(begun_, true) && !has_mapping() && guard_ == nullptr) {
    if (Images images = instance_.pins(); complete(job_, images)) submit(std::move(images));
  }
  current_ = next_method();
  Account& account = accounts_[current_];
  const double before = job_.work;
  const int turn = account.turns++;
  current_ == growing ? grow(turn) : current_ == relaxing ? relax(turn) : improve(turn);
  constexpr double least_work = 1000;
  job_.work += least_work;
  account.work += job_.work - before;
}

Ensemble::Method Ensemble::next_method() const {
  constexpr std::array methods{growing, relaxing, improving};
  return *std::ranges::max_element(methods, {}, [&](Method method) {
    const Account& account = accounts_[method];
    if (account.share == 0) return no_move;
    // On large sparse graphs a relaxation takes as long as dozens of growths, so some of those go first.
    const bool waits = method == relaxing && accounts_[growing].share > 0;
    const double wait = waits ? relaxation_steps * Relaxation::work_of_a_step(instance_) / 4 : 0;
    return -(account.work + wait) / (account.share * (method == leader_ ? leaders_multiple : 1));
  });
}

void Ensemble::adopt(const Images& images) {
  const double value = instance_.value(images);
  if (value <= best_value_) return;
  best_ = images;
  best_value_ = value;
  if (dense_) population_.add(images, value);
}

const Signatures& Ensemble::signatures() { return signatures_ ? *signatures_ : signatures_.emplace(job_); }

Growth& Ensemble::growth() { return growth_ ? *growth_ : growth_.emplace(job_, signatures()); }

RobustTabu& Ensemble::tabu() { return tabu_ ? *tabu_ : tabu_.emplace(job_, guard_ != nullptr); }

void Ensemble::grow(int turn) {
  Random& random = job_.random;
  Images seeds = instance_.pins();
  if (turn % growths_a_fresh_start != 0) {
    const Images& source = has_mapping() && random.chance(chance_of_the_best) ? best_ : last_grown_;
    const double share = random.real();
    seeds = random.chance(chance_of_a_region) ? growth().region(source, share * share * share)
                                              : growth().surest_part(source, share);
  }
  const bool keeps_style = turn == 0 || random.chance(chance_of_the_best_style);
  const Growth::Style style = keeps_style ? best_style_ : Growth::Style::drawn(random);
  const double before = best_value_;
  last_grown_ = growth().grow(seeds, style);
  polish(last_grown_);
  if (best_value_ > before) best_style_ = style;
}

void Ensemble::relax(int turn) {
  if (!relaxation_) relaxation_.emplace(job_, signatures());
  const Images images = relaxation_->solve({.steps = relaxation_steps * std::min(1 + turn / 2, most_multiple_of_steps),
                                            .trust = turn % 2 == 0 ? trust_in_signatures : next_to_no_trust,
                                            .noise = turn == 0 ? 0 : relaxation_noise});
  polish(images);
  if (accounts_[growing].share == 0 || job_.stopped()) return;
  polish(growth().grow(growth().surest_part(images, job_.random.real()), best_style_));
}

void Ensemble::improve(int turn) {
  if (!has_mapping()) return polish(instance_.pins());
  // Asking Gecode at each move is dear, and a free search with a repair after it may get further.
  constexpr int turns_a_free_search = 3;
  Guard* guard = guard_binds_ && turn % turns_a_free_search != 0 ? guard_ : nullptr;
  if (dense_) {
    const double moves = std::ldexp(double{moves_a_vertex} * instance_.rows(), population_.generation());
    return submit(tabu().run(population_.breed(guard), moves * tabu().work_of_a_move(), guard));
  }
  // A hot annealing needs longer.
  const auto boldness = static_cast<float>(job_.random.real());
  const double work = polish_work() + boldness * annealing_growth * accounts_[improving].work;
  submit(annealing_.run(best_, std::lerp(mild_heat, strong_heat, boldness), work, guard));
}

double Ensemble::polish_work() const {
  // Denser graphs leave fewer vertices in doubt.
  constexpr double most_darts_a_vertex = 32;
  return polish_of_a_dart * instance_.rows() * std::min(1 + instance_.first().mean_degree(), most_darts_a_vertex);
}

void Ensemble::polish(Images images) {
  if (complete(job_, images)) submit(search_briefly(images, nullptr));
}

Images Ensemble::search_briefly(const Images& start, Guard* guard) {
  if (job_.stopped()) return start;
  if (!dense_) return annealing_.run(start, mild_heat, polish_work(), guard);
  return tabu().run(start, instance_.rows() * tabu().work_of_a_move(), guard);
}

void Ensemble::submit(Images images) {
  if (guard_ != nullptr && !guard_->accepts(images)) {
    guard_binds_ = true;
    if (!guard_->repair(images)) return;
    images = search_briefly(images, guard_);
  }
  const double value = instance_.value(images);
  job_.work += 2.0 * (instance_.first().count() + instance_.second().count()) + 10.0 * instance_.rows();
  if (value > best_value_) {
    job_.work += 30.0 * instance_.first().count();
    if (!offer_(images)) return;
    leader_ = current_;
  }
  if (dense_) population_.add(images, value);
  // Taking an equally good mapping lets the search drift along a plateau.
  if (value < best_value_) return;
  best_ = std::move(images);
  best_value_ = value;
}

}  // namespace graphmatch::internal::align
