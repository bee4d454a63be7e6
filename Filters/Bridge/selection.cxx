#include "Bridge/selection.h"

#include "base/errors.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkExtractSelection.h>
#include <vtkIdTypeArray.h>
#include <vtkInformation.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkSelection.h>
#include <vtkSelectionNode.h>

namespace subdiv::bridge {
namespace {

int association_of(vtkSelection* selection)
{
  if (selection->GetNumberOfNodes() == 0)
    return vtkDataObject::CELL;
  vtkSelectionNode* node = selection->GetNode(0);
  if (node->GetFieldType() != vtkSelectionNode::CELL && node->GetFieldType() != vtkSelectionNode::POINT)
    throw InputError("The selection is of neither cells nor points. Select faces or points of the input.");
  const bool of_cells = node->GetFieldType() == vtkSelectionNode::CELL ||
                        node->GetProperties()->Get(vtkSelectionNode::CONTAINING_CELLS()) != 0;
  return of_cells ? vtkDataObject::CELL : vtkDataObject::POINT;
}

/// `flagged` is what the extraction made of `block`. It may be null, or have no flags, if nothing there is selected.
vtkIdType mark_block(vtkDataObject* block, vtkDataObject* flagged, int association, const std::string& name)
{
  vtkDataSetAttributes* arrays = block->GetAttributes(association);
  if (!arrays)
    return 0;
  vtkDataArray* inside = flagged ? flagged->GetAttributes(association)->GetArray("vtkInsidedness") : nullptr;
  const vtkNew<vtkIntArray> marks;
  marks->SetName(name.c_str());
  marks->SetNumberOfValues(block->GetNumberOfElements(association));
  vtkIdType marked = 0;
  for (vtkIdType index = 0; index < marks->GetNumberOfValues(); ++index) {
    marks->SetValue(index, inside && inside->GetComponent(index, 0) > 0);
    marked += marks->GetValue(index);
  }
  arrays->AddArray(marks);
  arrays->SetActiveScalars(name.c_str());
  return marked;
}

} // namespace

vtkSmartPointer<vtkSelection> selection_of(const std::vector<vtkIdType>& ids, bool of_cells)
{
  const vtkNew<vtkIdTypeArray> list;
  for (const vtkIdType id : ids)
    list->InsertNextValue(id);
  const vtkNew<vtkSelectionNode> node;
  node->SetContentType(vtkSelectionNode::INDICES);
  node->SetFieldType(of_cells ? vtkSelectionNode::CELL : vtkSelectionNode::POINT);
  node->SetSelectionList(list);
  auto selection = vtkSmartPointer<vtkSelection>::New();
  selection->AddNode(node);
  return selection;
}

vtkIdType mark_selection(vtkDataObject* input, vtkSelection* selection, vtkExtractSelection* extract,
                         const std::string& name, vtkDataObject* output)
{
  const int association = association_of(selection);
  extract->PreserveTopologyOn();
  extract->SetInputDataObject(0, input);
  extract->SetInputDataObject(1, selection);
  extract->Update();
  vtkDataObject* flagged = extract->GetOutputDataObject(0);

  auto* input_tree = vtkCompositeDataSet::SafeDownCast(input);
  if (!input_tree) {
    output->ShallowCopy(input);
    return mark_block(output, flagged, association, name);
  }
  auto* output_tree = vtkCompositeDataSet::SafeDownCast(output);
  auto* flagged_tree = vtkCompositeDataSet::SafeDownCast(flagged);
  output_tree->CopyStructure(input_tree);
  vtkIdType marked = 0;
  const auto leaf = vtk::TakeSmartPointer(input_tree->NewIterator());
  for (leaf->InitTraversal(); !leaf->IsDoneWithTraversal(); leaf->GoToNextItem()) {
    const auto block = vtk::TakeSmartPointer(leaf->GetCurrentDataObject()->NewInstance());
    block->ShallowCopy(leaf->GetCurrentDataObject());
    output_tree->SetDataSet(leaf, block);
    marked += mark_block(block, flagged_tree ? flagged_tree->GetDataSet(leaf) : nullptr, association, name);
  }
  return marked;
}

} // namespace subdiv::bridge
