#pragma once

#include <cstddef>
#include <cstdint>

/// Reads the bytes as a mesh file and as an expression. Aborts if either breaks a promise; refusing them is fine.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size);

/// How many inputs were accepted, so that a run can tell that it got past the readers.
extern int fuzz_meshes_accepted, fuzz_expressions_accepted;
