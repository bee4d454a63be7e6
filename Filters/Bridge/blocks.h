#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <cstdint>
#include <optional>
#include <vector>

namespace subdiv::bridge {

/// The data sets that arrive on one input port.
struct Blocks
{
  std::vector<vtkSmartPointer<vtkDataSet>> items;
  /// Set in a copy, to that of the original. See fingerprint_of().
  std::optional<std::uint64_t> fingerprint;
  /// Whether they were gathered from several ranks, and so may be cut apart.
  bool split = false;
};

/// `data` itself, or its leaves if it is composite. Data sets without points or cells are left out.
Blocks blocks_of(vtkDataObject* data);

/// Throws InputError if there are no blocks.
void require_data(const Blocks& blocks);

} // namespace subdiv::bridge
