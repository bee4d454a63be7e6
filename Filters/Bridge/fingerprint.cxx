#include "Bridge/fingerprint.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include <cstring>

namespace subdiv::bridge {
namespace {

class Hash
{
public:
  std::uint64_t value() const { return state_; }

  /// A step of SplitMix64, in which each bit of `word` reaches all of the state.
  void add_word(std::uint64_t word)
  {
    state_ = (state_ ^ word) + 0x9e3779b97f4a7c15;
    state_ = (state_ ^ state_ >> 30) * 0xbf58476d1ce4e5b9;
    state_ = (state_ ^ state_ >> 27) * 0x94d049bb133111eb;
    state_ ^= state_ >> 31;
  }
  void add_number(double number)
  {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &number, sizeof bits);
    add_word(bits);
  }
  void add_text(const std::string& text) { add_word(std::hash<std::string>()(text)); }

  void add_array(vtkAbstractArray* array)
  {
    const int components = array->GetNumberOfComponents();
    add_text(array->GetName() ? array->GetName() : "");
    add_word(array->GetDataType());
    add_word(components);
    add_word(array->GetNumberOfTuples());
    for (int component = 0; array->HasAComponentName() && component < components; ++component)
      add_text(array->GetComponentName(component) ? array->GetComponentName(component) : "");
    // A double cannot tell all 64-bit integers apart.
    const bool long_integers = array->GetDataTypeSize() == 8 && array->GetDataType() != VTK_DOUBLE;
    auto* numbers = vtkDataArray::SafeDownCast(array);
    for (vtkIdType index = 0; index < array->GetNumberOfValues(); ++index)
      if (!numbers)
        add_text(array->GetVariantValue(index).ToString());
      else if (long_integers)
        add_word(array->GetVariantValue(index).ToTypeUInt64());
      else
        add_number(numbers->GetComponent(index / components, static_cast<int>(index % components)));
  }

  void add_attributes(vtkDataSetAttributes* arrays)
  {
    add_word(arrays->GetNumberOfArrays());
    for (int index = 0; index < arrays->GetNumberOfArrays(); ++index) {
      add_array(arrays->GetAbstractArray(index));
      add_word(arrays->IsArrayAnAttribute(index));
    }
  }

  void add_geometry(vtkDataSet* block)
  {
    add_word(block->GetNumberOfPoints());
    for (vtkIdType point = 0; point < block->GetNumberOfPoints(); ++point) {
      double position[3];
      block->GetPoint(point, position);
      for (const double coordinate : position)
        add_number(coordinate);
    }
    const vtkNew<vtkIdList> points;
    for (vtkIdType cell = 0; cell < block->GetNumberOfCells(); ++cell) {
      block->GetCellPoints(cell, points);
      add_word(block->GetCellType(cell));
      add_word(points->GetNumberOfIds());
      for (const vtkIdType point : *points)
        add_word(point);
    }
  }

private:
  std::uint64_t state_ = 0;
};

} // namespace

std::uint64_t fingerprint_of(const Blocks& blocks)
{
  if (blocks.fingerprint)
    return *blocks.fingerprint;
  Hash hash;
  hash.add_word(blocks.split);
  for (vtkDataSet* block : blocks.items) {
    hash.add_geometry(block);
    hash.add_attributes(block->GetPointData());
    hash.add_attributes(block->GetCellData());
    // Text names groups. Numbers there are figures and times, which no filter reads.
    for (int index = 0; index < block->GetFieldData()->GetNumberOfArrays(); ++index)
      if (vtkAbstractArray* array = block->GetFieldData()->GetAbstractArray(index); !array->IsNumeric())
        hash.add_array(array);
  }
  return hash.value();
}

} // namespace subdiv::bridge
