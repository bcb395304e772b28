#include <graphmatch/cli/options/expansion.hpp>
#include <graphmatch/support/errors.hpp>

namespace graphmatch::cli {

OptionTable expansion_part_options() {
  return {{"conflicts",
           "RULE",
           "Expansion: what to do with a candidate whose vertex is mapped (default discard).",
           {"discard", "replace", "fork"}},
          {"relevance",
           "KIND",
           "Expansion: rank vertices as seeds by size or by weight (default size).",
           {"size", "weight"}},
          {"edge-size", "ATTR",
           "Expansion: the attribute that holds an arc's size (by default the graphs' own choice, or 1 each)."},
          {"group-by", "ATTR", "Expansion: a seed's vertices must agree on this attribute."},
          {"groups", "N", "Expansion: cut the range of a numeric --group-by into N groups (default 3)."},
          {"geometry", "ATTR", "Expansion: a numeric vertex attribute for the distance to compare.", {}, true},
          {"structure",
           "KIND",
           "Expansion: compare structure by counts or by the spectrum (default counts).",
           {"counts", "spectrum"}},
          {"geometry-weight", "W", "Expansion: the weight of geometry in the distance, from 0 to 1 (default 1)."},
          {"structure-weight", "W", "Expansion: the weight of structure in the distance (default 1)."},
          {"size-weight", "W", "Expansion: the weight of size in the distance (default 1)."},
          {"exhaustive", "", "Expansion: go on to try every mapping, which proves the optimum in exponential time."}};
}

Expansion expansion_parts(const Arguments& arguments) {
  if (arguments.has("groups") && !arguments.has("group-by")) throw UsageError("--groups needs --group-by");
  Expansion parts;
  parts.size_attribute = arguments.text("edge-size").value_or("");
  parts.relevance = arguments.choice<Expansion::Relevance>("relevance").value_or(parts.relevance);
  parts.group_attribute = arguments.text("group-by").value_or("");
  parts.group_count = static_cast<int>(arguments.whole_number("groups", 1, 1'000'000).value_or(parts.group_count));
  parts.geometry_weight = arguments.number("geometry-weight").value_or(parts.geometry_weight);
  parts.structure_weight = arguments.number("structure-weight").value_or(parts.structure_weight);
  parts.size_weight = arguments.number("size-weight").value_or(parts.size_weight);
  parts.geometry_attributes = arguments.texts("geometry");
  parts.conflicts = arguments.choice<Expansion::Conflicts>("conflicts").value_or(parts.conflicts);
  parts.structure = arguments.choice<Expansion::Structure>("structure").value_or(parts.structure);
  parts.exhaustive = arguments.has("exhaustive");
  return parts;
}

}  // namespace graphmatch::cli
