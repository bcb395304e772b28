#pragma once

#include <graphmatch/retrieval/query.hpp>

#include <iosfwd>
#include <limits>

namespace graphmatch::internal {

/// The distances between all graphs of a collection, as far as they are known. Rows are first graphs.
class DistanceMatrix {
 public:
  /// The true distance lies between the two.
  struct Cell {
    double bound = 0;
    double distance = std::numeric_limits<double>::infinity();

    bool proved() const { return bound >= distance; }
  };

  /// The options give the measure, and the limits and threads of each row.
  DistanceMatrix(std::vector<Graph> graphs, QueryOptions options);

  const std::vector<Graph>& graphs() const { return graphs_; }
  Cell at(std::size_t row, std::size_t column) const { return cells_[row * graphs_.size() + column]; }
  std::size_t open_count() const;

  /// Compares a graph with those whose distance from it is open, and gives the matches their columns as positions.
  QueryResult measure_row(std::size_t row) const;
  void add(std::size_t row, const QueryResult& measured);

  /// A cell that is not proved is `bound..distance`, without the parts that are not known.
  void write_csv(std::ostream& out, std::string_view corner) const;
  /// Takes over what write_csv() wrote for the same graphs and corner. Anything else gets an InputError.
  void read_csv(const std::string& path, std::string_view corner);

 private:
  void narrow(std::size_t row, std::size_t column, Cell known);
  std::string header(std::string_view corner) const;

  std::vector<Graph> graphs_;
  QueryOptions options_;
  bool symmetric_;
  std::vector<Cell> cells_;
};

}  // namespace graphmatch::internal
