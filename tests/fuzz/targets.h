#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

/// Reads the bytes as a mesh file, an expression and an equation. Aborts if one breaks a promise; refusing is fine.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

/// How many inputs were accepted, so that a run can tell that it got past the readers.
extern int fuzz_meshes_accepted, fuzz_expressions_accepted, fuzz_equations_accepted;

namespace subdiv::fuzz {

void require(bool holds, const char* promise);
void try_equation(const std::string& bytes);

} // namespace subdiv::fuzz
