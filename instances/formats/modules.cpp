#include <graphmatch/instances/formats/modules.hpp>
#include <graphmatch/support/files/module.hpp>

namespace graphmatch::internal {

void read_solids(Reading& reading) { load_module<IsolatingReader>("solids").read(reading, run_isolated); }
void read_meshes(Reading& reading) { load_module<IsolatingReader>("meshes").read(reading, run_isolated); }

}  // namespace graphmatch::internal
