#include <graphmatch/propagators/cheapest/recurrence.hpp>

#include <algorithm>

namespace graphmatch::internal::cheapest {
namespace {

double least_option(const Recurrence::Entry& entry, const double* values) {
  return std::min(std::min(values[entry.options[0]], values[entry.options[1]]), values[entry.options[2]]);
}

}  // namespace

int Recurrence::add(const Entry& entry) {
  entries_.push_back(entry);
  return static_cast<int>(entries_.size()) - 1;
}

int Recurrence::sum(int one, int other) {
  if (one == never || other == never) return never;
  if (one == zero || other == zero) return std::max(one, other);
  return add({.addend = one, .options = {other, never, never}});
}

std::array<int, 3> Recurrence::at_most_three(std::vector<int>& options) {
  std::size_t next = 0;
  for (; options.size() - next > 3; next += 3)
    options.push_back(add({.options = {options[next], options[next + 1], options[next + 2]}}));
  std::array<int, 3> left = {never, never, never};
  for (std::size_t i = next; i < options.size(); ++i) left[i - next] = options[i];
  options.clear();
  return left;
}

int Recurrence::least(std::vector<int>& options) {
  const std::array<int, 3> left = at_most_three(options);
  return left[1] == never && left[2] == never ? left[0] : add({.options = left});
}

int Recurrence::place(Pair pair, double cost, std::vector<int>& options) {
  if (options.empty()) return never;
  return add({.cost = cost, .vertex = pair.first, .image = pair.second, .options = at_most_three(options)});
}

double Recurrence::evaluate(const std::vector<double>& multipliers, Table& values) const {
  if (values.size() < size()) values.resize(size());
  double* const value = values.data();
  const double* const multiplier = multipliers.data() + 1;
  value[zero] = 0;
  value[never] = infinity;
  for (std::size_t i = 2, end = size(); i < end; ++i) {
    const Entry& entry = entries_[i];
    value[i] = entry.cost + multiplier[entry.image] + value[entry.addend] + least_option(entry, value);
  }
  return value[size() - 1];
}

void Recurrence::trace(const Table& values, Mapping& solution) const {
  std::vector<int> waiting = {static_cast<int>(size()) - 1};
  while (!waiting.empty()) {
    int next = waiting.back();
    waiting.pop_back();
    while (next != zero) {
      const Entry& entry = entries_[next];
      if (entry.vertex != unmatched) solution.push_back({entry.vertex, entry.image});
      if (entry.addend != zero) waiting.push_back(entry.addend);
      next = std::ranges::min(entry.options, {}, [&](int option) { return values[option]; });
    }
  }
}

void Recurrence::find_slacks(double gap, const Table& values, Table& slacks) const {
  slacks.assign(size(), infinity);
  slacks.back() = 0;
  for (std::size_t i = size(); i-- > 2;) {
    const double slack = slacks[i];
    if (slack >= gap) continue;
    const Entry& entry = entries_[i];
    const double least = least_option(entry, values.data());
    slacks[entry.addend] = std::min(slacks[entry.addend], slack);
    for (const int option : entry.options) slacks[option] = std::min(slacks[option], slack + (values[option] - least));
  }
}

void Recurrence::prune(double gap, Table& values, Table& slacks) {
  find_slacks(gap, values, slacks);
  std::vector<int> moved(size(), never);
  moved[zero] = zero;
  int kept = 2;
  for (std::size_t i = 2, end = size(); i < end; ++i) {
    const double slack = slacks[i];
    if (slack >= gap) continue;
    Entry entry = entries_[i];
    entry.addend = moved[entry.addend];
    for (int& option : entry.options) option = moved[option];
    const double least = least_option(entry, values.data());
    int options_left = 0;
    for (int& option : entry.options) {
      option = slack + (values[option] - least) < gap ? option : never;
      options_left += option != never ? 1 : 0;
    }
    if (entry.vertex == unmatched && entry.addend == zero && options_left == 1 && i + 1 < end) {
      moved[i] = entry.options[0] + entry.options[1] + entry.options[2] - 2 * never;
      continue;
    }
    entries_[kept] = entry;
    values[kept] = values[i];
    slacks[kept] = slack;
    moved[i] = kept++;
  }
  entries_.resize(kept);
}

}  // namespace graphmatch::internal::cheapest
