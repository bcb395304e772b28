#pragma once

#include <initializer_list>
#include <string_view>

namespace graphmatch::internal {

struct Redirection {
  std::string_view symbol;
  void* function;
};

/// Makes the loaded ELF libraries whose file names start so call other functions in place of some that they import.
/// The rest of the process is not affected. Throws an Error if the system forbids it.
void redirect_imports(std::string_view library, std::initializer_list<Redirection> redirections);

}  // namespace graphmatch::internal
