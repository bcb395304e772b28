#pragma once

#include <graphmatch/support/files/program.hpp>

namespace graphmatch::testing {

using Finished = internal::FinishedProgram;

/// The command that was built beside the tests.
std::string command_path();

/// Runs a program, found on the path, with `input` on its standard input.
Finished run_program(const std::vector<std::string>& words, const std::string& input = "");

/// Runs graphmatch with these arguments.
Finished run_command(std::vector<std::string> arguments, const std::string& input = "");

}  // namespace graphmatch::testing
