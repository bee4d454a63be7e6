#include "Bridge/blocks.h"

#include "base/errors.h"

#include <vtkCompositeDataSet.h>

namespace subdiv::bridge {

Blocks blocks_of(vtkDataObject* data)
{
  Blocks blocks;
  if (!data)
    return blocks;
  for (vtkDataSet* leaf : vtkCompositeDataSet::GetDataSets(data))
    if (leaf->GetNumberOfPoints() > 0 || leaf->GetNumberOfCells() > 0)
      blocks.items.emplace_back(leaf);
  return blocks;
}

void require_data(const Blocks& blocks)
{
  if (blocks.items.empty())
    throw InputError("The input is empty. Give it a mesh of polygons, and check the filters before this one.");
}

} // namespace subdiv::bridge
