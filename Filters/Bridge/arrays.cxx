#include "Bridge/arrays.h"

#include "base/errors.h"

#include <vtkIdList.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <set>

namespace subdiv::bridge {
namespace {

/// VTK's arrays report a failed allocation by staying short.
void set_size(vtkAbstractArray* array, vtkIdType tuples, int components)
{
  array->SetNumberOfComponents(components);
  array->SetNumberOfTuples(tuples);
  if (array->GetNumberOfTuples() != tuples)
    throw std::bad_alloc();
}

/// Another array, which shares the values if they are numbers.
vtkSmartPointer<vtkAbstractArray> twin_of(vtkAbstractArray* array)
{
  auto twin = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(array->GetDataType()));
  if (auto* numbers = vtkDataArray::SafeDownCast(twin))
    numbers->ShallowCopy(vtkDataArray::SafeDownCast(array));
  else
    twin->DeepCopy(array);
  twin->SetName(array->GetName());
  return twin;
}

/// The arrays called `name` of all blocks, end to end. Null if one is missing or does not match.
vtkSmartPointer<vtkAbstractArray> concatenate(const Blocks& blocks, int association,
                                              const std::vector<NamedArrays>& arrays, const std::string& name)
{
  std::vector<vtkAbstractArray*> parts;
  vtkIdType tuples = 0;
  bool same_type = true;
  for (std::size_t block = 0; block < arrays.size(); ++block) {
    const vtkIdType count = blocks.items[block]->GetNumberOfElements(association);
    if (count == 0)
      continue;
    vtkAbstractArray* part = arrays[block].find(name);
    if (!part || part->GetNumberOfTuples() != count)
      return nullptr;
    parts.push_back(part);
    same_type &= part->GetDataType() == parts[0]->GetDataType();
    if (part->GetNumberOfComponents() != parts[0]->GetNumberOfComponents() ||
        !(same_type || (part->IsNumeric() && parts[0]->IsNumeric())))
      return nullptr;
    tuples += count;
  }
  if (parts.size() <= 1)
    return parts.empty() ? nullptr : twin_of(parts[0]);

  const int common_type = std::any_of(parts.begin(), parts.end(), is_floating_point) ? VTK_DOUBLE : VTK_LONG_LONG;
  auto whole = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(same_type ? parts[0]->GetDataType() : common_type));
  whole->SetName(name.c_str());
  set_size(whole, tuples, parts[0]->GetNumberOfComponents());
  whole->CopyComponentNames(parts[0]);
  vtkIdType start = 0;
  for (vtkAbstractArray* part : parts) {
    whole->InsertTuples(start, part->GetNumberOfTuples(), 0, part);
    start += part->GetNumberOfTuples();
  }
  return whole;
}

} // namespace

NamedArrays::NamedArrays(vtkFieldData* data) : data_(data)
{
  for (int index = 0; index < data->GetNumberOfArrays(); ++index)
    if (vtkAbstractArray* array = data->GetAbstractArray(index); array->GetName())
      arrays_.try_emplace(array->GetName(), array);
}

vtkAbstractArray* NamedArrays::find(const std::string& name) const
{
  const auto found = arrays_.find(name);
  return found == arrays_.end() ? nullptr : found->second;
}

void NamedArrays::add(vtkAbstractArray* array)
{
  const auto [entry, is_new] = arrays_.insert_or_assign(array->GetName(), array);
  // VTK searches for no array that has no name, and tells its ghosts by their name as they are added.
  if (is_new && entry->first != vtkDataSetAttributes::GhostArrayName())
    array->SetName(nullptr);
  data_->AddArray(array);
  array->SetName(entry->first.c_str());
}

vtkSmartPointer<vtkDataSetAttributes> shared_arrays(const Blocks& blocks, int association, Context& context,
                                                    std::set<std::string> skipped)
{
  const std::string kind = association == vtkDataObject::POINT ? "point" : "cell";
  auto shared = vtkSmartPointer<vtkDataSetAttributes>::New();
  std::set<std::string> seen = std::move(skipped);
  seen.insert({"", vtkDataSetAttributes::GhostArrayName()});
  if (association == vtkDataObject::CELL)
    seen.insert(sharpness_name);
  NamedArrays added(shared);
  std::vector<NamedArrays> of_blocks;
  of_blocks.reserve(blocks.items.size());
  for (vtkDataSet* block : blocks.items)
    of_blocks.emplace_back(block->GetAttributes(association));
  std::vector<std::string> normals, partial;
  for (vtkDataSet* block : blocks.items) {
    vtkDataSetAttributes* arrays = block->GetAttributes(association);
    for (int index = 0; index < arrays->GetNumberOfArrays(); ++index) {
      vtkAbstractArray* array = arrays->GetAbstractArray(index);
      const std::string name = array->GetName() ? array->GetName() : "";
      if (!seen.insert(name).second)
        continue;
      if (name == "Normals" || array == arrays->GetNormals())
        normals.push_back(name);
      else if (const auto whole = concatenate(blocks, association, of_blocks, name))
        added.add(whole);
      else
        partial.push_back(name);
    }
    copy_roles(arrays, shared);
  }
  if (!normals.empty())
    context.note("Left out the input's " + name_arrays(kind, normals) + ": the limit surface has its own normals.");
  if (!partial.empty())
    context.note("Left out the " + name_arrays(kind, partial) + ": not every " + kind + " of the input has a value.");
  return shared;
}

bool is_floating_point(vtkAbstractArray* array)
{
  return array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE;
}

Matrix to_matrix(vtkDataArray* array)
{
  Matrix values(array->GetNumberOfTuples(), array->GetNumberOfComponents());
  if (auto* doubles = vtkAOSDataArrayTemplate<double>::FastDownCast(array))
    std::copy_n(doubles->GetPointer(0), values.size(), values.data());
  else if (auto* floats = vtkAOSDataArrayTemplate<float>::FastDownCast(array))
    std::copy_n(floats->GetPointer(0), values.size(), values.data());
  else
    for (vtkIdType row = 0; row < values.rows(); ++row)
      array->GetTuple(row, &values(row, 0));
  return values;
}

vtkSmartPointer<vtkDoubleArray> to_vtk(const std::string& name, const double* values, vtkIdType tuples, int components)
{
  auto array = vtkSmartPointer<vtkDoubleArray>::New();
  array->SetName(name.c_str());
  set_size(array, tuples, components);
  std::copy_n(values, tuples * components, array->GetPointer(0));
  return array;
}

vtkSmartPointer<vtkDoubleArray> to_vtk(const Array& array)
{
  return to_vtk(array.name, array.values.data(), array.values.rows(), static_cast<int>(array.values.cols()));
}

vtkSmartPointer<vtkDataArray> to_integers(const Array& array)
{
  auto integers = vtkSmartPointer<vtkIntArray>::New();
  integers->SetName(array.name.c_str());
  set_size(integers, array.values.rows(), static_cast<int>(array.values.cols()));
  std::transform(array.values.data(), array.values.data() + array.values.size(), integers->GetPointer(0),
                 [](double value) { return static_cast<int>(std::clamp<double>(value, VTK_INT_MIN, VTK_INT_MAX)); });
  return integers;
}

vtkSmartPointer<vtkAbstractArray> pick_tuples(vtkAbstractArray* array, const std::vector<Index>& rows)
{
  auto picked = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(array->GetDataType()));
  picked->SetName(array->GetName());
  set_size(picked, size_of(rows), array->GetNumberOfComponents());
  picked->CopyComponentNames(array);
  const vtkNew<vtkIdList> ids;
  ids->SetNumberOfIds(size_of(rows));
  std::copy(rows.begin(), rows.end(), ids->begin());
  array->GetTuples(ids, picked);
  return picked;
}

void copy_roles(vtkDataSetAttributes* from, vtkDataSetAttributes* to)
{
  for (const int role : {vtkDataSetAttributes::SCALARS, vtkDataSetAttributes::VECTORS, vtkDataSetAttributes::TCOORDS,
                         vtkDataSetAttributes::TENSORS}) {
    vtkDataArray* active = from->GetAttribute(role);
    vtkDataArray* namesake = active && active->GetName() ? to->GetArray(active->GetName()) : nullptr;
    if (namesake && namesake->GetNumberOfComponents() == active->GetNumberOfComponents())
      to->SetActiveAttribute(active->GetName(), role);
  }
}

std::string name_arrays(const std::string& kind, const std::vector<std::string>& names)
{
  std::string list = kind + (names.size() == 1 ? " array" : " arrays");
  for (size_t index = 0; index < names.size(); ++index)
    list += (index == 0 ? " " : ", ") + names[index];
  return list;
}

void add_field(vtkDataObject* data, const std::string& name, double value)
{
  add_field(data, name, std::vector<double>{value});
}

void add_field(vtkDataObject* data, const std::string& name, const std::vector<double>& values)
{
  data->GetFieldData()->AddArray(to_vtk(name, values.data(), size_of(values), 1));
}

void add_field(vtkDataObject* data, const std::string& name, const std::vector<std::string>& values)
{
  const vtkNew<vtkStringArray> array;
  array->SetName(name.c_str());
  for (const std::string& value : values)
    array->InsertNextValue(value);
  data->GetFieldData()->AddArray(array);
}

} // namespace subdiv::bridge
