#pragma once

#include <graphmatch/propagators/store/image_set.hpp>

#include <gecode/int.hh>

/// Between integer variables and sets of images.
namespace graphmatch::internal {

/// The variable's values lie from `unmatched` to the last vertex.
template <class View>
ImageSet images_of(View view, int second_size) {
  ImageSet images(second_size);
  for (Gecode::Int::ViewRanges<View> range(view); range(); ++range) {
    images.insert_range(range.min(), range.max());
  }
  return images;
}

/// Takes all other values from the variable; these are in rising order. False if none is left.
template <class View>
bool keep_values(Gecode::Space& home, View view, std::span<const Vertex> values) {
  if (values.size() <= 1) return !values.empty() && !Gecode::me_failed(view.eq(home, values[0]));
  Gecode::Iter::Values::Array array(const_cast<int*>(values.data()), static_cast<int>(values.size()));
  Gecode::Iter::Values::ToRanges<Gecode::Iter::Values::Array> ranges(array);
  return !Gecode::me_failed(view.inter_r(home, ranges, false));
}

}  // namespace graphmatch::internal
