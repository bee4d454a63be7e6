#include "Bridge/selection.h"

#include "Bridge/pieces.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkExtractSelection.h>
#include <vtkIdList.h>
#include <vtkInformation.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkSelection.h>
#include <vtkSelectionNode.h>
#include <vtkStaticPointLocator.h>

#include <cmath>
#include <set>

namespace subdiv::bridge {
namespace {

int association_of(vtkSelection* selection)
{
  if (selection->GetNumberOfNodes() == 0)
    return vtkDataObject::CELL;
  vtkSelectionNode* node = selection->GetNode(0);
  const bool of_cells = node->GetFieldType() == vtkSelectionNode::CELL ||
                        node->GetProperties()->Get(vtkSelectionNode::CONTAINING_CELLS()) != 0;
  return of_cells ? vtkDataObject::CELL : vtkDataObject::POINT;
}

struct Leaf
{
  /// Its flat index, which is the same on all ranks.
  unsigned int index;
  vtkDataSet* block;
};

std::vector<Leaf> leaves_of(vtkDataObject* data)
{
  if (auto* block = vtkDataSet::SafeDownCast(data))
    return {{0, block}};
  std::vector<Leaf> leaves;
  if (auto* tree = vtkCompositeDataSet::SafeDownCast(data)) {
    const auto leaf = vtk::TakeSmartPointer(tree->NewIterator());
    for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem())
      if (auto* block = vtkDataSet::SafeDownCast(leaf->GetCurrentDataObject()))
        leaves.push_back({leaf->GetCurrentFlatIndex(), block});
  }
  return leaves;
}

/// Makes `output` a copy of `input` whose leaves share their arrays with the input's, but can be given more.
std::vector<Leaf> copy_leaves(vtkDataObject* input, vtkDataObject* output)
{
  auto* tree = vtkCompositeDataSet::SafeDownCast(input);
  if (!tree) {
    output->ShallowCopy(input);
    return leaves_of(output);
  }
  auto* copy = vtkCompositeDataSet::SafeDownCast(output);
  copy->CopyStructure(tree);
  const auto leaf = vtk::TakeSmartPointer(tree->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem()) {
    const auto block = vtk::TakeSmartPointer(leaf->GetCurrentDataObject()->NewInstance());
    block->ShallowCopy(leaf->GetCurrentDataObject());
    copy->SetDataSet(leaf, block);
  }
  return leaves_of(output);
}

/// Returns the number of ones.
template <class IsMarked>
vtkIdType add_marks(vtkDataSet* block, int association, const std::string& name, const IsMarked& is_marked)
{
  const vtkNew<vtkIntArray> marks;
  marks->SetName(name.c_str());
  marks->SetNumberOfValues(block->GetNumberOfElements(association));
  vtkIdType marked = 0;
  for (vtkIdType index = 0; index < marks->GetNumberOfValues(); ++index) {
    marks->SetValue(index, is_marked(index));
    marked += marks->GetValue(index);
  }
  block->GetAttributes(association)->AddArray(marks);
  block->GetAttributes(association)->SetActiveScalars(name.c_str());
  return marked;
}

/// For each leaf, how many cells or points the lower ranks have of it.
std::map<unsigned int, vtkIdType> first_ids(const std::vector<Leaf>& leaves, int association, const Ranks& ranks)
{
  std::vector<double> sizes;
  for (const auto& [index, block] : leaves)
    sizes.insert(sizes.end(),
                 {static_cast<double>(index), static_cast<double>(block->GetNumberOfElements(association))});
  const auto all = ranks.all_gather(sizes);
  std::map<unsigned int, vtkIdType> firsts;
  for (int rank = 0; rank < ranks.rank(); ++rank)
    for (std::size_t entry = 0; entry < all[rank].size(); entry += 2)
      firsts[static_cast<unsigned int>(all[rank][entry])] += static_cast<vtkIdType>(all[rank][entry + 1]);
  return firsts;
}

/// Marks the points that are at the place of a marked one of the same leaf on another rank.
void mark_copies(const std::vector<Leaf>& leaves, const std::string& name, const Ranks& ranks)
{
  std::vector<double> own;
  for (const auto& [index, block] : leaves) {
    vtkDataArray* marks = block->GetPointData()->GetArray(name.c_str());
    for (vtkIdType point = 0; point < block->GetNumberOfPoints(); ++point)
      if (const double* place = block->GetPoint(point); marks->GetComponent(point, 0) != 0)
        own.insert(own.end(), {static_cast<double>(index), place[0], place[1], place[2]});
  }
  auto others = ranks.all_gather(own);
  others.erase(others.begin() + ranks.rank());
  for (const auto& [index, block] : leaves) {
    if (block->GetNumberOfPoints() == 0 || !std::isfinite(block->GetLength()))
      continue;
    const vtkNew<vtkStaticPointLocator> locator;
    locator->SetDataSet(block);
    locator->BuildLocator();
    const vtkNew<vtkIdList> near;
    for (const std::vector<double>& marked : others)
      for (std::size_t entry = 0; entry < marked.size(); entry += 4)
        if (marked[entry] == index) {
          locator->FindPointsWithinRadius(seam_tolerance * block->GetLength(), &marked[entry + 1], near);
          for (const vtkIdType point : *near)
            block->GetPointData()->GetArray(name.c_str())->SetComponent(point, 0, 1);
        }
  }
}

} // namespace

bool is_of_cells_or_points(vtkSelection* selection)
{
  const int type = selection->GetNumberOfNodes() > 0 ? selection->GetNode(0)->GetFieldType() : vtkSelectionNode::CELL;
  return type == vtkSelectionNode::CELL || type == vtkSelectionNode::POINT;
}

vtkIdType mark_selection(vtkDataObject* input, vtkSelection* selection, vtkExtractSelection* extract,
                         const std::string& name, vtkDataObject* output)
{
  const int association = association_of(selection);
  extract->PreserveTopologyOn();
  extract->SetInputDataObject(0, input);
  extract->SetInputDataObject(1, selection);
  extract->Update();
  // A leaf of which nothing is selected may be missing, or have no flags.
  std::map<unsigned int, vtkDataArray*> flags;
  for (const auto& [index, block] : leaves_of(extract->GetOutputDataObject(0)))
    flags[index] = block->GetAttributes(association)->GetArray("vtkInsidedness");

  vtkIdType marked = 0;
  for (const auto& [index, block] : copy_leaves(input, output))
    marked += add_marks(block, association, name,
                        [inside = flags[index]](vtkIdType id) { return inside && inside->GetComponent(id, 0) > 0; });
  return marked;
}

vtkIdType mark_ids(vtkDataObject* input, const std::vector<vtkIdType>& ids, bool of_cells, const std::string& name,
                   const Ranks& ranks, vtkDataObject* output, Context& context)
{
  const int association = of_cells ? vtkDataObject::CELL : vtkDataObject::POINT;
  const std::vector<Leaf> leaves = copy_leaves(input, output);
  std::map<unsigned int, vtkIdType> firsts = first_ids(leaves, association, ranks);
  const std::set<vtkIdType> wanted(ids.begin(), ids.end());
  vtkIdType marked = 0;
  bool continues = false;
  for (const auto& [index, block] : leaves) {
    const vtkIdType first = firsts[index];
    marked += add_marks(block, association, name, [&](vtkIdType id) { return wanted.count(first + id) > 0; });
    continues |= first > 0 && block->GetNumberOfElements(association) > 0;
  }
  if (ranks.any(continues)) {
    context.note("The input is split between ranks, so the ids run through its pieces in turn. A source or a reader "
                 "may number it otherwise on one rank.");
    if (!of_cells)
      mark_copies(leaves, name, ranks);
  }
  return marked;
}

} // namespace subdiv::bridge
