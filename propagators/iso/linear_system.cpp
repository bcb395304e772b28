#include <graphmatch/propagators/iso/linear_system.hpp>

namespace graphmatch::internal::iso {

void LinearSystem::add_row(Row& row, const Row& other) {
  for (std::size_t i = 0; i < other.size(); ++i) row[i] ^= other[i];
  steps_ += other.size();
}

bool LinearSystem::add(std::span<const int> variables, bool sum) {
  Row row(bits::words_for(std::ranges::max(variables) + 2), 0);
  if (sum) bits::insert(row.data(), 0);
  for (const int variable : variables) bits::insert(row.data(), variable + 1);
  while (!row.empty()) {
    const std::size_t pivot = 64 * (row.size() - 1) + std::bit_width(row.back()) - 1;
    if (pivot == 0) return false;
    if (rows_[pivot].empty()) {
      rows_[pivot] = std::move(row);
      break;
    }
    add_row(row, rows_[pivot]);
    while (!row.empty() && row.back() == 0) row.pop_back();
  }
  return true;
}

// The earlier rows hold no pivots but their own, so adding one brings no new pivot in.
void LinearSystem::solve() {
  for (int pivot = 1; pivot < rows_.size(); ++pivot) {
    Row& row = rows_[pivot];
    bits::for_each(row.data(), static_cast<int>(row.size()), [&](int column) {
      if (column < pivot) add_row(row, rows_[column]);
    });
  }
}

bool LinearSystem::is_determined(int variable) const {
  const Row& row = rows_[variable + 1];
  return bits::next(row.data(), static_cast<int>(row.size()), 1) == variable + 1;
}

}  // namespace graphmatch::internal::iso
